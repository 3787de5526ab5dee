import fc from "fast-check";
import pMap, { pMapIterable } from "p-map";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { exploreAsync } from "../../src/async";
import { forbidUnhandledRejections } from "../support/leaks";
import { sleep } from "../support/probes";
import { check } from "../support/seeded";
import { latencies, timed } from "../support/timed";

forbidUnhandledRejections();
beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date"] }));
afterEach(() => void vi.useRealTimers());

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
