import fc from "fast-check";
import { getEventListeners } from "node:events";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { entry, EventLog } from "../../src/event-log";
import { build, chains, record, solutions, words } from "../support/brute-force";
import { runModule } from "../support/child";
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

test("so it does under timers that were faked before the library was loaded", async () => {
  const output = await runModule(
    `import fakeTimers from "@sinonjs/fake-timers";
     const clock = fakeTimers.install({ toNotFake: ["nextTick"] });
     const { EventLog } = await import("iter-explorer/event-log");
     const error = await new EventLog().waitFor("x", { timeout: 20 }).catch((reason) => reason);
     console.log(error.code, clock.countTimers());`,
  );
  expect(output).toBe("EVENT_LOG_MISMATCH 0");
});
