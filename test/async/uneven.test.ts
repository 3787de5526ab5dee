import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { exploreAsync } from "../../src/async";
import { forbidUnhandledRejections } from "../support/leaks";
import { sleep } from "../support/probes";
import { timed } from "../support/timed";

forbidUnhandledRejections();
beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date"] }));
afterEach(() => void vi.useRealTimers());

test("100 calls, every tenth slow, take as long as with p-map", async () => {
  const input = Array.from({ length: 100 }, (_, i) => (i % 10 === 0 ? 1000 : 10));
  const ours = await timed((work) => exploreAsync(input).map(work, { concurrency: 10 }).toArray());
  expect(ours).toMatchObject({ result: input, took: 1260, mostRunning: 10 });
});

test("before a terminal with a callback, or one that keeps nothing, no more than concurrency elements are held", async () => {
  const input = [1000, ...Array(20).fill(1)];
  for (const finish of [(e, note) => e.groupBy(note), (e, note) => e.tap(note).count()]) {
    const { mostHeld } = await timed((work, note) =>
      finish(exploreAsync(input).map(work, { concurrency: 3 }), note),
    );
    expect(mostHeld).toBe(3);
  }
});

test("no call starts once one has failed, although an earlier one is slow", async () => {
  const work = vi.fn((ms) => sleep(ms).then(() => ms === 2 && Promise.reject("failed")));
  const result = exploreAsync([1000, 1, 2, 1, 1])
    .map(work, { concurrency: 2 })
    .toArray()
    .catch((error) => error);
  await vi.runAllTimersAsync();
  expect([await result, work.mock.calls.length]).toEqual(["failed", 3]);
});

test("mapSettled gives what Promise.allSettled gives", async () => {
  const work = (n) => (n === 1 ? JSON.parse("{") : n === 2 ? Promise.reject(n) : n);
  const expected = await Promise.allSettled([0, 1, 2, 3].map(async (n) => work(n)));
  for (const concurrency of [1, 3])
    expect(await exploreAsync([0, 1, 2, 3]).mapSettled(work, { concurrency }).toArray()).toEqual(expected);
});

test.each([
  [(e) => e.buffer(0), RangeError],
  [(e) => e.buffer(1.5), RangeError],
  [(e) => e.debounce(-1), RangeError],
  [(e) => e.debounce(Infinity), RangeError],
  [(e) => e.debounce(), TypeError],
  [(e) => e.tee(2, { maxLag: 0 }), RangeError],
  [(e) => e.tee(2, { maxLag: "1" }), TypeError],
  [(e) => e.tee({ maxLag: 1 }), TypeError],
  [(e) => e.map(String, { abortRunning: 1 }), TypeError],
  [(e) => e.mapSettled("nope"), TypeError],
  [(e) => e.mapSettled(String, { concurrency: 0 }), RangeError],
])("%s throws at the call", async (misuse, type) => {
  const explorer = exploreAsync([1]);
  expect(() => misuse(explorer)).toThrow(type);
  expect(await explorer.toArray()).toEqual([1]);
});
