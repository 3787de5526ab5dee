import { EventEmitter } from "node:events";
import { PassThrough } from "node:stream";
import { describe, expect, test } from "vitest";
import { anyOrder, emitted, EventLog } from "../../src/event-log";
import { verdict } from "../support/logs";

describe("an event that is a value", () => {
  const values = [0, -0, 7, 7n, "7", false, NaN, null, undefined, { a: [1] }, { a: [2] }, [7], Symbol("s")];

  test.each(values.map((value) => [value]))("%o is found by emitted, and no other", (value) => {
    const log = new EventLog().event(value);
    expect(values.filter((each) => log.matches(emitted(structuredCloneOf(each))))).toEqual([value]);
  });
  const structuredCloneOf = (value) => (typeof value === "symbol" ? value : structuredClone(value));

  test("is matched by a number, bigint or boolean, and is kept as it was", () => {
    const [log, action] = [new EventLog(), { type: "ADD", n: 1 }];
    log.event(0).event(7).event(true).event(1n).event(action);
    action.n = 2;
    log.verifyExactly(0, 7, anyOrder(1n, true), emitted({ type: "ADD", n: 1 }));
    log.verify(7).before(emitted(expect.objectContaining({ type: "ADD" })));
    expect([...log][1]).toEqual({ type: "event", text: "7", attributes: {}, args: [7] });
    expect(() => log.verifyExactly(0, 70, true, 1n, /ADD/)).toThrow("value: wanted 70, got 7");
    expect([17, 70, false].map((value) => verdict(log, value))).toEqual(["no match", "no match", "no match"]);
  });

  test("a negation of a value is refused where the log has it in another place", () => {
    const logs = [
      new EventLog().event("status", 404),
      EventLog.fromText("GET / 404."),
      EventLog.fromText("4040 404.5"),
    ];
    expect(logs.map((log) => verdict(log, 404))).toEqual(["refused", "refused", "no match"]);
    expect(verdict(new EventLog().event("a"), emitted(undefined))).toBe("refused");
    expect(() => emitted()).toThrow("give the name");
  });
});

test("an event has arguments, and two strings are a classifier and a text", () => {
  const log = new EventLog().event("close", 1000, "bye").event("move", "a", "b").event("net", "up");
  expect([...log]).toEqual([
    { type: "event", text: "close", attributes: {}, args: [1000, "bye"] },
    { type: "event", text: "move", attributes: {}, args: ["a", "b"] },
    { type: "event", text: "up", attributes: { id: "net" }, args: [] },
  ]);
  log.verify(emitted("close").arg(1000, "bye"));
});

describe("listen without names", () => {
  test("records all that is emitted, before its effects, until it is undone", () => {
    const [log, emitter, tick] = [new EventLog(), new EventEmitter(), Symbol("tick")];
    emitter.on("open", () => log.event("handled"));
    const stop = log.listen(emitter);
    emitter.emit("open", 1);
    emitter.emit(tick);
    stop();
    emitter.emit("close");
    log.verifyExactly(emitted("open").arg(1).on(emitter), "handled", emitted(tick));
    expect(Object.hasOwn(emitter, "emit")).toBe(false);
  });

  test("neither handles an error nor makes a stream flow", () => {
    const [log, stream] = [new EventLog(), new PassThrough()];
    log.listen(stream);
    expect(() => stream.emit("error", new Error("unhandled"))).toThrow("unhandled");
    expect([stream.readableFlowing, String(log)]).toEqual([null, "error(Error: unhandled)"]);
  });

  class Sending extends EventEmitter {
    emit() {
      return true;
    }
  }
  test.each([
    new EventTarget(),
    new Sending(),
    { on() {}, off() {}, emit() {} },
    Object.freeze(new EventEmitter()),
  ])("is refused where not all events can be known (%#)", (emitter) => {
    expect(() => new EventLog().listen(emitter)).toThrow("name at least one event");
  });
});
