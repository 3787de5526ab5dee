import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { repeat } from "../../src";
import { merge } from "../../src/async";
import { AsyncIteratorSource } from "../../src/async/sources/async-iterator-source";
import { runModule } from "../support/child";
import { forbidUnhandledRejections } from "../support/leaks";
import { asyncProbe, never, sleep } from "../support/probes";
import { check } from "../support/seeded";
import { testInTwoSizes } from "../support/sizes";

forbidUnhandledRejections();

test("delivers every element, each source's in order, and reads at most one ahead in each", async () => {
  const property = fc.asyncProperty(
    fc.scheduler(),
    fc.array(fc.nat(5), { maxLength: 4 }),
    async (scheduler, lengths) => {
      const seen = lengths.map(() => []);
      const sources = lengths.map(async function* (length, id) {
        for (let i = 0; i < length; i++) {
          expect(seen[id]).toHaveLength(i);
          yield scheduler.schedule(Promise.resolve([id, i]));
        }
      });
      await scheduler.waitFor(merge(...sources).forEach(([id, i]) => seen[id].push(i)));
      expect(seen).toEqual(lengths.map((length) => [...Array(length).keys()]));
    },
  );
  await check(property, 300);
});

test("a source that yields once and then fails, under take(1), leaves no orphan", async () => {
  async function* flaky() {
    yield 1;
    throw new Error("later");
  }
  const failing = {
    [Symbol.asyncIterator]: () => ({ next: () => sleep(2).then(() => Promise.reject("later")) }),
  };
  expect(await merge(flaky(), flaky(), failing).take(1).toArray()).toEqual([1]);
  await sleep(10);
});

test("a failing source closes the others, even a silent one", async () => {
  const silent = { [Symbol.asyncIterator]: () => silent, next: never, return: vi.fn(never) };
  const { source, counts } = asyncProbe();
  await expect(merge(silent, source, Promise.reject("broken")).count()).rejects.toBe("broken");
  expect([silent.return.mock.calls.length, counts.closes]).toEqual([1, 1]);
});

test("a source that is always ready does not starve one that waits", async () => {
  expect(await merge(repeat("busy"), asyncProbe().source).includes(3)).toBe(true);
});

testInTwoSizes(
  ({ length, heap }) =>
    `${length} elements fit a ${heap} MB heap, also beside a silent source and under a signal`,
  { small: { length: 1e6, heap: 12 }, full: { length: 5e6, heap: 32 }, codegenMatters: false },
  async ({ length, heap }) => {
    const output = await runModule(
      `import { exploreAsync, merge } from "iter-explorer/async";
     async function* busy() { for (let i = 0; i < ${length}; i++) yield i; }
     async function* silent() { await new Promise(() => {}); }
     const { signal } = new AbortController();
     console.log(await merge(silent(), busy()).take(${length}).count());
     console.log(await exploreAsync(busy(), { signal }).map(async (n) => n, { concurrency: 4 }).batches({ size: 50, maxWaitMs: 1e6 }).count());`,
      [`--max-old-space-size=${heap}`],
    );
    expect(output).toBe(`${length}\n${length / 50}`);
  },
);

test("a wake-up pulls only the source that it is for", async () => {
  const pull = vi.spyOn(AsyncIteratorSource.prototype, "pull");
  const sources = Array.from({ length: 600 }, async function* (_, i) {
    yield await sleep(i % 5);
  });
  expect(await merge(...sources).count()).toBe(600);
  expect(pull.mock.calls.length).toBe(4 * 600);
  pull.mockRestore();
});
