import { EventEmitter } from "node:events";
import { describe, expect, test } from "vitest";
import { EventLog } from "../../src/event-log";
import { textsOf } from "../support/logs";

/** An emitter with the least that `listen` takes. */
function smallEmitter() {
  const inner = new EventEmitter();
  return { on: inner.on.bind(inner), off: inner.off.bind(inner), emit: inner.emit.bind(inner) };
}
const byEmit = (emitter) => [
  emitter,
  (name, listener) => emitter.on(name, listener),
  (name) => emitter.emit(name),
];
const byDispatch = (target, Class) => [
  target,
  (name, listener) => target.addEventListener(name, listener),
  (name) => target.dispatchEvent(new Class(name)),
];

test.each([
  ["an EventEmitter", () => byEmit(new EventEmitter())],
  ["a small emitter", () => byEmit(smallEmitter())],
  ["an EventTarget", () => byDispatch(new EventTarget(), Event)],
])("an event of %s comes before its effects, and the emitter is left as it was", (_, make) => {
  const [emitter, on, emit] = make();
  const log = new EventLog();
  let depth = 0;
  on("a", () => {
    log.event("handled");
    emit(depth++ === 0 ? "a" : "b");
  });
  const before = Object.getOwnPropertyDescriptors(emitter);
  const stops = [log.listen(emitter, "a"), log.listen(emitter, "b")];
  emit("a");
  emit("b");
  for (const stop of stops) stop();
  emit("b");
  expect(textsOf(log)).toEqual(["a", "handled", "a", "handled", "b", "b"]);
  expect(Object.getOwnPropertyDescriptors(emitter)).toEqual(before);
});

test("an emit that only sends elsewhere records nothing", () => {
  const [log, socket] = [new EventLog(), { ...smallEmitter(), emit() {} }];
  log.listen(socket, "message");
  socket.emit("message");
  expect(log.size).toBe(0);
});

test("a listener that is prepended later comes after the event, and removeAllListeners ends nothing", () => {
  const [log, emitter] = [new EventLog(), new EventEmitter()];
  const stop = log.listen(emitter, "close");
  emitter.prependListener("close", () => log.event("handled")).emit("close");
  emitter.removeAllListeners().emit("close");
  stop();
  emitter.emit("close");
  expect(textsOf(log)).toEqual(["close", "handled", "close"]);
});

describe("an event that several calls of listen cover", () => {
  test.each([
    [[], ["error"]],
    [["error"], []],
    [["error"], ["error", "open"]],
  ])("is recorded once, until both have stopped: %j and %j", (...lists) => {
    for (const first of [0, 1]) {
      const [log, other, emitter] = [new EventLog(), new EventLog(), new EventEmitter()];
      other.listen(emitter, "error");
      const stops = lists.map((names) => log.listen(emitter, ...names));
      emitter.emit("error", 1);
      stops[first]();
      emitter.emit("error", 2);
      stops[1 - first]();
      emitter.emit("error", 3);
      expect(log.toJSON()).toEqual(["error(1)", "error(2)"]);
      expect(other.size).toBe(3);
    }
  });

  test("is recorded once of an EventTarget, and each time that it is sent", () => {
    const [log, target] = [new EventLog({ values: false }), new EventTarget()];
    log.listen(target, "a");
    log.listen(target, "a", "b");
    for (const type of "aab") target.dispatchEvent(new Event(type));
    expect(log.toJSON()).toEqual(["a", "a", "b"]);
  });
});
