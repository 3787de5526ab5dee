import fc from "fast-check";
import { getEventListeners } from "node:events";
import { PassThrough } from "node:stream";
import { describe, afterEach, beforeEach, expect, test, vi } from "vitest";
import { call, entry, EventLog } from "../../src/event-log";
import { Query } from "../../src/event-log/matching/query";
import { build, chains, record, solutions, words } from "../support/brute-force";
import { logOf, textsOf } from "../support/logs";
import { fail, withCode } from "../support/probes";
import { check } from "../support/seeded";

// With the clock stopped, a wait that polled would never end.
beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  expect(vi.getTimerCount()).toBe(0);
  vi.useRealTimers();
});

const microtasks = async () => {
  for (let i = 0; i < 5; i++) await undefined;
};

test("resolves at the first entry that makes the log match", async () => {
  const property = fc.asyncProperty(words, chains, async (list, steps) => {
    const [log, controller] = [new EventLog(), new AbortController()];
    const waiting = log.waitFor(build(steps), { signal: controller.signal }).then(
      () => log.size,
      () => -1,
    );
    for (const word of list) {
      record(log, word);
      await microtasks();
    }
    controller.abort();
    const sizes = Array.from({ length: list.length + 1 }, (_, size) => size);
    expect(await waiting).toBe(sizes.findIndex((size) => !solutions(list.slice(0, size), steps).next().done));
    expect(getEventListeners(controller.signal, "abort")).toEqual([]);
  });
  await check(property, 3000);
});

test("resolves at once if the log matches already, with a chain to go on from", async () => {
  const found = await logOf("a", "b").waitFor("a", { timeout: 0 });
  expect(textsOf(found.before("b").entries)).toEqual(["a", "b"]);
});

test("rejects with the report after a second, or with the reason of an abort", async () => {
  const waiting = logOf("a")
    .waitFor("b")
    .catch((error) => error);
  await vi.advanceTimersByTimeAsync(1000);
  expect(await waiting).toEqual(withCode("EVENT_LOG_MISMATCH"));
  await expect(logOf("a").waitFor("a", { signal: AbortSignal.abort("no") })).rejects.toBe("no");
});

test.each([true, false])("tests each entry once (in a burst: %s)", async (burst) => {
  const log = new EventLog();
  const [isStart, isEnd] = ["start", "end"].map((text) => vi.fn((each) => each.text === text));
  const waiting = log.waitFor(entry(isStart).before(isEnd), { timeout: Infinity });
  for (const text of ["end", ...Array(2000).fill("start"), "end"]) {
    log.event(text);
    if (!burst) await microtasks();
  }
  await waiting;
  expect(Math.max(isStart.mock.calls.length, isEnd.mock.calls.length)).toBeLessThanOrEqual(log.size);
});

test("follows the log through clear, joinInto and addAttrib", async () => {
  const [log, other] = [logOf("a"), new EventLog()];
  const waiting = log.waitFor(entry("a").before("b").key("done"));
  log.clear().joinInto(other);
  other.event("b").addAttrib("done", 1).event("a").event("b");
  await microtasks();
  other.addAttrib("done", 2);
  expect((await waiting).entries[1].attributes).toEqual({ done: 2 });
});

test("a predicate that throws rejects the wait, not the code that records", async () => {
  const log = new EventLog();
  const waiting = log.waitFor(fail("broken"));
  log.event("a");
  await expect(waiting).rejects.toBe("broken");
  expect(() => log.waitFor("a", { timeout: -1 })).toThrow(RangeError);
});

test("rejects by the real clock if the fake one is never advanced", async () => {
  await expect(logOf("a").waitFor("x", { timeout: 20 })).rejects.toThrow("after waiting 20 ms");
});

describe("with one entry for each tick, the log is searched only when it may match", () => {
  const note = (log, msg, id) => log.note("job", { msg, id });
  test.each([
    ["times", entry("tick").times(300), (log) => log.event("tick")],
    [
      "times after a step",
      entry("go").before("tick").times(149),
      (log, i) => log.event(i === 150 ? "go" : "tick"),
    ],
    ["outcomes", call("f").returns().times(300), (log) => log.fn("f")()],
    [
      "same",
      entry({ msg: "start" }).before({ msg: "done" }).same("id"),
      (log, i) => (i % 2 ? note(log, "done", i < 299 ? -i : 0) : note(log, "start", i)),
    ],
  ])("%s", async (_, pattern, recordNext) => {
    const [log, searches] = [new EventLog(), vi.spyOn(Query.prototype, "first")];
    const waiting = log.waitFor(pattern, { timeout: Infinity });
    for (let i = 0; i < 300; i++) await (recordNext(log, i), microtasks());
    await waiting;
    expect(searches.mock.calls.length).toBeLessThan(5);
    searches.mockRestore();
  });

  test.each([false, true])("continues (fromNow: %s)", async (fromNow) => {
    const [log, stdout, stderr] = [new EventLog(), new PassThrough(), new PassThrough()];
    log.attach({ stdout, stderr }, { continues: /^ / });
    const isTraced = vi.fn(({ text }) => text.includes("at"));
    const waiting = log.waitFor(entry(isTraced).times(200), { timeout: Infinity, fromNow });
    for (let i = 0; i < 200; i++) {
      for (const [stream, text] of [
        [stderr, "Error\n"],
        [stdout, "up\n"],
        [stderr, " at\n"],
      ]) {
        stream.emit("data", text);
        await microtasks();
      }
    }
    expect((await waiting).entries).toHaveLength(200);
    expect(isTraced.mock.calls.length).toBeLessThanOrEqual(4 * 200);
  });
});

test("sees an event that is put before entries it has looked at", async () => {
  const [log, target] = [new EventLog(), new EventTarget()];
  target.addEventListener("ping", () => log.event("pong").verify("pong"));
  log.listen(target, "ping");
  const chain = log.event("start").verify("start");
  const waiting = log.waitFor(entry("ping").before("pong"));
  target.dispatchEvent(new Event("ping"));
  expect([textsOf((await waiting).entries), textsOf(chain.immediatelyBefore("ping").entries)]).toEqual([
    ["ping", "pong"],
    ["start", "ping"],
  ]);
});
