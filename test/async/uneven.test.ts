import fc from "fast-check";
import pMap, { pMapIterable } from "p-map";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { exploreAsync } from "../../src/async";
import { forbidUnhandledRejections } from "../support/leaks";
import { sleep } from "../support/probes";
import { check } from "../support/seeded";

forbidUnhandledRejections();
beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date"] }));
afterEach(() => void vi.useRealTimers());

const latencies = fc.array(
  fc.oneof({ weight: 6, arbitrary: fc.integer({ min: 1, max: 20 }) }, fc.integer({ min: 100, max: 2000 })),
  {
    maxLength: 30,
    size: "max",
  },
);

/** Runs a job on the fake clock. `job` gets the callback, and a function to call for each result that it has been given. */
async function timed(job) {
  const counts = { running: 0, mostRunning: 0, held: 0, mostHeld: 0 };
  async function work(ms) {
    counts.mostRunning = Math.max(counts.mostRunning, ++counts.running);
    counts.held++;
    await sleep(ms);
    // By now a result that was on its way to the consumer has arrived.
    counts.mostHeld = Math.max(counts.mostHeld, counts.held);
    counts.running--;
    return ms;
  }
  const start = Date.now();
  const done = job(work, () => counts.held--).then((result) => ({
    result,
    took: Date.now() - start,
    ...counts,
  }));
  await vi.runAllTimersAsync();
  return done;
}

test("100 calls, every tenth slow, take as long as with p-map", async () => {
  const input = Array.from({ length: 100 }, (_, i) => (i % 10 === 0 ? 1000 : 10));
  const ours = await timed((work) => exploreAsync(input).map(work, { concurrency: 10 }).toArray());
  expect(ours).toMatchObject({ result: input, took: 1260, mostRunning: 10 });
});

test.each([
  ["toArray", (e) => e.toArray()],
  ["toSet", (e) => e.toSet()],
  ["join", (e) => e.join()],
  ["an endless buffer", (e) => e.buffer(Infinity).count()],
])("before %s, a concurrent stage ends when p-map does", async (_, finish) => {
  const methods = fc.constantFrom("map", "mapSettled", "filter", "tap");
  const property = fc.asyncProperty(
    latencies,
    fc.integer({ min: 2, max: 6 }),
    methods,
    async (input, concurrency, method) => {
      const ours = await timed((work) => finish(exploreAsync(input)[method](work, { concurrency })));
      const theirs = await timed((work) => pMap(input, work, { concurrency }));
      expect([ours.took, ours.mostRunning]).toEqual([theirs.took, theirs.mostRunning]);
    },
  );
  await check(property, 25);
});

test("through a buffer it ends no later than pMapIterable, and holds no more", async () => {
  const sizes = fc.tuple(
    fc.integer({ min: 2, max: 5 }),
    fc.integer({ min: 1, max: 8 }),
    fc.constantFrom(0, 5, 60),
  );
  const property = fc.asyncProperty(latencies, sizes, async (input, [concurrency, size, pause]) => {
    const reading = (start) => async (work, onDelivery) => {
      const results = [];
      for await (const result of start(work)) {
        onDelivery();
        results.push(result);
        if (pause > 0) await sleep(pause);
      }
      return results;
    };
    const ours = await timed(reading((work) => exploreAsync(input).map(work, { concurrency }).buffer(size)));
    const theirs = await timed(
      reading((work) => pMapIterable(input, work, { concurrency, backpressure: concurrency + size })),
    );
    expect(ours.result).toEqual(input);
    expect(ours.took).toBeLessThanOrEqual(theirs.took);
    expect(ours.mostRunning).toBeLessThanOrEqual(concurrency);
    expect(ours.mostHeld).toBeLessThanOrEqual(concurrency + size);
  });
  await check(property, 100);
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
