import { describe, expect, test, vi } from "vitest";
import { explore } from "../../src";
import { exploreAsync, merge, mergeSortedAsync, unfoldAsync } from "../../src/async";
import { runModule } from "../support/child";
import { deferred, forbidUnhandledRejections } from "../support/leaks";
import { asyncProbe, never, sleep } from "../support/probes";
import { testInTwoSizes } from "../support/sizes";

forbidUnhandledRejections();

const hundreds = [...Array(500).keys()];

describe("after an abort", () => {
  test.each([
    ["sorted", (e, call) => e.sorted(call(1))],
    ["a flatMap of nothing", (e, call) => e.flatMap(call([]))],
    ["a concurrent flatMap of nothing", (e, call) => e.flatMap(call([]), { concurrency: 3 })],
    ["a filter that drops all", (e, call) => e.filter(call(false))],
    ["mergeSortedAsync", (e, call) => mergeSortedAsync([e, hundreds, hundreds], call(1))],
  ])("%s makes no further call", async (_, use) => {
    for (const wrap of [(result) => result, (result) => Promise.resolve(result)]) {
      const controller = new AbortController();
      let calls = 0;
      const call = (result) => () => (++calls === 5 && controller.abort("enough"), wrap(result));
      await expect(use(exploreAsync(hundreds, { signal: controller.signal }), call).count()).rejects.toBe(
        "enough",
      );
      await sleep();
      expect(calls).toBe(5);
    }
  });

  test("a loop can be left, and the explorer closed", async () => {
    const controller = new AbortController();
    const explorer = exploreAsync(asyncProbe().source, { signal: controller.signal });
    async function first() {
      for await (const value of explorer) return (controller.abort(), value);
    }
    expect(await first()).toBe(0);
    await expect(explorer.close()).resolves.toBeUndefined();
  });
});

describe("awaitRunning", () => {
  test.each([
    ["a failure", (e, work, options) => e.forEach((n) => (n === 0 ? Promise.reject("no") : work()), options)],
    ["an early exit", (e, work, options) => e.map((n) => n && work(), options).first()],
  ])("%s settles after the calls under way only with it", async (_, run) => {
    for (const awaitRunning of [true, false]) {
      const [slow, settled] = [deferred(), vi.fn()];
      const result = run(exploreAsync([0, 1]), () => slow.promise, { concurrency: 2, awaitRunning });
      result.then(settled, settled);
      await sleep();
      expect(settled.mock.calls.length).toBe(awaitRunning ? 0 : 1);
      slow.reject("late");
      await sleep();
      expect(settled.mock.calls).toEqual([[expect.toBeOneOf(["no", 0])]]);
    }
  });

  test("an abort does not wait", async () => {
    const explorer = exploreAsync([1], { signal: AbortSignal.timeout(1) });
    await expect(explorer.forEach(never, { concurrency: 2, awaitRunning: true })).rejects.toThrow("timeout");
  });
});

describe("a work queue ends only when no call is under way", () => {
  const linksOf = async (page) => (await sleep(), page < 31 ? [1, 2, 3, 4, 5].map((i) => 5 * page + i) : []);
  const eight = { concurrency: 8 };

  test.each([
    ["map", (e, visit) => e.map(visit, eight).count()],
    ["forEach", (e, visit) => e.forEach(visit, eight)],
    [
      "after other steps",
      (e, visit) =>
        e
          .unique()
          .map((n) => n)
          .tap(visit, eight)
          .count(),
    ],
    [
      "the later of two",
      (e, visit) =>
        e
          .map(async (n) => n, eight)
          .map(visit, eight)
          .count(),
    ],
    ["buffer", (e, visit) => e.buffer(3).forEach(visit)],
    ["promised", (_, visit, queue) => exploreAsync(Promise.resolve(queue)).forEach(visit, eight)],
  ])("%s", async (_, run) => {
    for (const queue of [[0], new Set([0])]) {
      const visited = [];
      await run(
        exploreAsync(queue),
        async (page) => {
          visited.push(page);
          for (const link of await linksOf(page)) (queue.push ?? queue.add).call(queue, link);
        },
        queue,
      );
      expect(visited.sort((a, b) => a - b)).toEqual(hundreds.slice(0, 156));
    }
  });
});

test("forEach has as many calls under way as it may, also behind a slow one", async () => {
  const [slow, started] = [deferred(), []];
  const done = exploreAsync(hundreds).forEach((n) => (started.push(n), n < 3 && slow.promise), {
    concurrency: 4,
  });
  await sleep();
  expect(started).toEqual(hundreds);
  slow.resolve();
  await done;
});

test("buffer reads ahead while the consumer works, and no further than its size", async () => {
  const { source, counts } = asyncProbe();
  const explorer = exploreAsync(source).buffer(3);
  await explorer.next();
  await sleep();
  expect(counts.pulls).toBe(4);
  await explorer.close();
  expect(counts.closes).toBe(1);
});

test("a source that blocks does not make a batch late", async () => {
  let now = 0;
  const clock = vi.spyOn(Date, "now").mockImplementation(() => now);
  const blocking = explore(hundreds.slice(0, 60)).tap(() => (now += 5));
  const sizes = await exploreAsync(blocking)
    .batches({ maxWaitMs: 20 })
    .map(({ length }) => length)
    .toArray();
  clock.mockRestore();
  expect(sizes).toEqual(Array(12).fill(5));
});

test("10,000 merges, one in the other, do not overflow the stack", async () => {
  let explorer = exploreAsync([]);
  for (let i = 0; i < 10_000; i++) explorer = i % 2 ? merge(explorer, [i]) : merge([i], explorer);
  expect((await explorer.toSet()).size).toBe(10_000);
});

test("unfoldAsync asks for a page only when it is needed, and refuses a wrong result", async () => {
  const load = vi.fn(async (page) => (page < 3 ? [[page, -page], page + 1] : undefined));
  expect(
    await unfoldAsync(1, load)
      .flatMap((items) => items)
      .take(2)
      .toArray(),
  ).toEqual([1, -1]);
  expect(load.mock.calls).toEqual([[1, 0]]);
  expect(await unfoldAsync(1, load).count()).toBe(2);
  await expect(unfoldAsync(1, async () => 5).count()).rejects.toThrow("[value, nextState]");
});

describe.each([
  [
    "a concurrent flatMap with an inner take",
    `unfoldAsync(0, async (n) => (n < length / 2 ? [n, n + 1] : null))
      .flatMap((n) => exploreAsync(endless(n)).take(2), { concurrency: 4 })`,
  ],
  [
    "one inner source",
    "exploreAsync([0]).flatMap((n) => exploreAsync(endless(n)).take(length), { concurrency: 4 })",
  ],
  ["buffer", "exploreAsync(endless(0)).buffer(100).take(length)"],
  ["unfoldAsync", "unfoldAsync(0, async (n) => (n < length ? [[n, n], n + 1] : null))"],
])("%s", (_, pipeline) => {
  testInTwoSizes(
    ({ length, heap }) => `${length} elements fit a heap of ${heap} MB`,
    { small: { length: 200_000, heap: 12 }, full: { length: 5e6, heap: 64 }, codegenMatters: false },
    async ({ length, heap }) => {
      const code = `
        import { exploreAsync, unfoldAsync } from "iter-explorer/async";
        async function* endless(n) { for (;;) yield [n, n++]; }
        const length = ${length};
        console.log(await ${pipeline}.count());`;
      // On a busy machine, the garbage from a young generation of the default size can alone overflow so small a heap.
      const flags = [`--max-old-space-size=${heap}`, "--max-semi-space-size=1"];
      expect(await runModule(code, flags)).toBe(String(length));
    },
  );
});

test.each([1, 4])("close() ends a terminal that is running (concurrency %d)", async (concurrency) => {
  const { source, counts } = asyncProbe();
  const explorer = exploreAsync(source);
  const callback = vi.fn((n) => n === 2 && explorer.close());
  await explorer.forEach(callback, { concurrency });
  expect([callback.mock.calls.length, counts.closes]).toEqual([3, 1]);
});

test("the end of an await using block leaves a terminal running", async () => {
  const explorer = exploreAsync(asyncProbe(hundreds).source);
  const count = explorer.count();
  await explorer[Symbol.asyncDispose]();
  expect(await count).toBe(500);
});

test("awaitRunning waits for the inner sources of a flatMap", async () => {
  let running = 0;
  async function* slowly(ms) {
    running++;
    try {
      yield await sleep(ms);
    } finally {
      running--;
    }
  }
  await exploreAsync([0, 30, 30]).flatMap(slowly, { concurrency: 3, awaitRunning: true }).first();
  expect(running).toBe(0);
});
