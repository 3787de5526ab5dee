import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { range } from "../../src";
import { exploreAsync, walkAsync } from "../../src/async";
import { runModule } from "../support/child";
import { countPendingPromises, forbidUnhandledRejections } from "../support/leaks";
import { asyncProbe, fail, never, sleep } from "../support/probes";
import { check } from "../support/seeded";
import { testInTwoSizes } from "../support/sizes";
import { scheduleOf, useVirtualClock } from "../support/timed";

forbidUnhandledRejections();

const parity = (n) => n % 2;

/** The durations are such that no two calls end at the same moment. */
const jobs = fc
  .array(fc.tuple(fc.constantFrom("a", "a", "b", "c", NaN, undefined), fc.integer({ min: 1, max: 9 })), {
    maxLength: 14,
    size: "max",
  })
  .map((all) => all.map(([group, length], id) => ({ id, group, ms: length * 2 ** 15 + 2 ** id })));

const STEPS = {
  forEach: (e, work, options) => e.forEach(work, options),
  "an ordered map": (e, work, options) => e.map(work, options).toArray(),
  "an unordered flatMap": (e, work, options) =>
    e
      .flatMap(
        async function* (job) {
          yield await work(job);
        },
        { ...options, ordered: false },
      )
      .toArray(),
};

describe.each(Object.entries(STEPS))("on a virtual clock, %s", (name, step) => {
  test("starts each call as soon as a worker, its group and maxWaiting let it", async () => {
    useVirtualClock();
    const limits = fc.constantFrom(1, 2, (group) => (group === "a" ? 2 : 1));
    const property = fc.asyncProperty(
      jobs,
      fc.integer({ min: 1, max: 4 }),
      limits,
      fc.constantFrom(0, 1, 3, 1000),
      fc.boolean(),
      async (all, concurrency, groupConcurrency, maxWaiting, isAsync) => {
        const [start, starts] = [Date.now(), []];
        const work = (job) => ((starts[job.id] = Date.now() - start), sleep(job.ms).then(() => job));
        const group = isAsync ? async (job) => job.group : (job) => job.group;
        const done = step(exploreAsync(all), work, { concurrency, group, groupConcurrency, maxWaiting });
        await vi.runAllTimersAsync();
        if (name === "an ordered map") expect(await done).toEqual(all);
        expect(starts).toEqual(
          scheduleOf(all, { concurrency, groupConcurrency, most: concurrency + maxWaiting }),
        );
      },
    );
    await check(property, 150);
  });
});

test("an ordered step gives what it gives without group, up to a failure, and holds no more than it may", async () => {
  useVirtualClock();
  const property = fc.asyncProperty(
    jobs,
    fc.integer({ min: 1, max: 4 }),
    fc.nat(3),
    fc.nat(20),
    fc.constantFrom("map", "flatMap"),
    async (all, concurrency, maxWaiting, failing, method) => {
      async function outcomeWith(options) {
        const seen = [];
        let [read, mostHeld] = [0, 0];
        async function work({ id, ms }, index) {
          await sleep(ms);
          if (id === failing) throw id;
          return [[id, index]];
        }
        const counted = exploreAsync(all).tap(() => (mostHeld = Math.max(mostHeld, ++read - seen.length)));
        const step = counted[method](work, { concurrency, ...options });
        const done = step.forEach((value) => seen.push(value)).catch((error) => seen.push(error));
        await vi.runAllTimersAsync();
        await done;
        expect(mostHeld).toBeLessThanOrEqual(concurrency + maxWaiting);
        return seen;
      }
      expect(await outcomeWith({ group: (job) => job.group, maxWaiting })).toEqual(await outcomeWith({}));
    },
  );
  await check(property, 300);
});

test("a slow reader holds the source back, although there is room to wait", async () => {
  const { source, counts } = asyncProbe();
  const results = exploreAsync(source).map(async (n) => n, { concurrency: 3, group: (n) => n });
  await results
    .tap(() => sleep(1))
    .take(20)
    .count();
  expect(counts.pulls).toBeLessThan(30);
});

test.each([true, false])(
  "what was read before the source failed still runs (ordered: %s)",
  async (ordered) => {
    const source = exploreAsync(range(20)).concat(exploreAsync([0]).map(fail("broken")));
    const work = vi.fn(() => sleep());
    await expect(source.forEach(work, { concurrency: 2, group: () => "one", ordered })).rejects.toBe(
      "broken",
    );
    expect(work).toHaveBeenCalledTimes(20);
  },
);

test("after a failure of an unordered step, nothing that waits starts", async () => {
  const work = vi.fn(async (n) => n === 1 && Promise.reject("failed"));
  const options = { concurrency: 2, group: () => "one", awaitRunning: true };
  await expect(exploreAsync(range(9)).forEach(work, options)).rejects.toBe("failed");
  expect(work).toHaveBeenCalledTimes(2);
});

test.each([
  ["group", { group: (n) => (n === 2 ? fail("broken")() : 0) }],
  ["an async group", { group: async (n) => (n === 2 ? fail("broken")() : 0) }],
  ["groupConcurrency", { group: (n) => n >> 1, groupConcurrency: (group) => (group ? fail("broken")() : 1) }],
])("%s that throws fails the step, after the results before it", async (_, options) => {
  const [{ source, counts }, seen] = [asyncProbe(), []];
  const step = exploreAsync(source).map((n) => sleep(1).then(() => n), { concurrency: 4, ...options });
  await expect(step.forEach((n) => seen.push(n))).rejects.toBe("broken");
  expect([seen, counts.closes]).toEqual([[0, 1], 1]);
});

test.each([
  [{ group: "customer" }, "group must be a function"],
  [{ group: parity, groupConcurrency: 0 }, "groupConcurrency must be a positive integer"],
  [{ group: parity, maxWaiting: -1 }, "maxWaiting must be a non-negative integer"],
  [{ groupConcurrency: 2 }, "groupConcurrency has no effect without group"],
  [{ maxWaiting: 2 }, "maxWaiting has no effect without group"],
  [{ priority: parity }, 'no option "priority"'],
])("%o is refused before anything is read", async (options, message) => {
  const { source, counts } = asyncProbe([1]);
  const explorer = exploreAsync(source);
  expect(() => explorer.map(String, options)).toThrow(message);
  expect(() => explorer.forEach(String, options)).toThrow(message);
  expect([counts.pulls, await explorer.toArray()]).toEqual([0, [1]]);
});

test("a bad answer of groupConcurrency is an error, and a walk has no groups", async () => {
  const options = { group: parity, groupConcurrency: () => undefined };
  await expect(exploreAsync([1]).forEach(String, options)).rejects.toThrow("groupConcurrency must be");
  expect(() => walkAsync(0, () => null, { concurrency: 2, group: parity })).toThrow('no option "group"');
});

test("a queue that grows stays open for the elements that wait", async () => {
  const queue = [1];
  const visit = async (n) => (await sleep(), n < 8 && queue.push(2 * n, 2 * n + 1));
  await exploreAsync(queue).forEach(visit, { concurrency: 3, group: parity });
  expect(queue).toHaveLength(15);
});

test("an early exit leaves no promise pending", async () => {
  const first = () =>
    exploreAsync(range(99))
      .map(async (n) => n, { concurrency: 3, group: parity })
      .first();
  expect(await countPendingPromises(first)).toBe(0);
});

test("behind one call that never ends, an endless source is read up to maxWaiting", async () => {
  const { source, counts } = asyncProbe();
  const step = exploreAsync(source).map(never, { concurrency: 4, group: () => "slow" });
  onTestFinished(() => step.close());
  void step.next();
  await sleep(5);
  expect(counts.pulls).toBe(1004);
});

testInTwoSizes(
  (length) => `${length} distinct groups, beside a slow one, fit a heap of 16 MB`,
  { small: 300_000, full: 3e6, codegenMatters: false },
  async (length) => {
    const code = `
      import { range } from "iter-explorer";
      import { exploreAsync } from "iter-explorer/async";
      const work = (n) => (n % 50 ? undefined : new Promise(setImmediate));
      const options = { concurrency: 8, group: (n) => (n % 50 ? "customer " + n : "slow") };
      console.log(await exploreAsync(range(${length})).tap(work, options).count());`;
    expect(await runModule(code, ["--max-old-space-size=16"])).toBe(String(length));
  },
);
