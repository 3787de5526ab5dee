import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { exploreAsync } from "../../src/async";
import { deferred, forbidUnhandledRejections } from "../support/leaks";
import { asyncProbe, fail, never, probe, sleep } from "../support/probes";
import { check } from "../support/seeded";

forbidUnhandledRejections();

test("an endless source with both calls blocked is pulled twice", async () => {
  const { source, counts } = asyncProbe();
  const explorer = exploreAsync(source).transform(never, { concurrency: 2 });
  const next = explorer.next();
  await sleep(5);
  expect(counts.pulls).toBe(2);
  await explorer.close();
  expect([(await next).done, counts.closes]).toEqual([true, 1]);
});

test("what is pulled and not delivered reaches the concurrency, and never exceeds it", async () => {
  const settings = fc.record({ concurrency: fc.integer({ min: 1, max: 5 }), ordered: fc.boolean() });
  const property = fc.asyncProperty(
    fc.scheduler(),
    fc.nat(12),
    settings,
    async (scheduler, length, options) => {
      const values = [...Array(length).keys()];
      const [delivered, finished] = [[], []];
      let widest = 0;
      const work = async (n, index) => {
        widest = Math.max(widest, index + 1 - delivered.length);
        await scheduler.schedule(Promise.resolve());
        return finished[finished.push(n) - 1];
      };
      await scheduler.waitFor(
        exploreAsync(values)
          .transform(work, options)
          .forEach((n) => (delivered.push(n), scheduler.schedule(Promise.resolve()))),
      );
      expect(delivered).toEqual(options.ordered ? values : finished);
      expect(widest).toBe(Math.min(length, options.concurrency));
    },
  );
  await check(property, 300);
});

test.each([
  [true, ["first"]],
  [false, []],
])("a failure stops new calls, and comes in its turn (ordered: %s)", async (ordered, before) => {
  const calls = [deferred(), deferred(), deferred()];
  const [source, seen] = [probe(), []];
  const result = exploreAsync(source)
    .map((n) => calls[n].promise, { concurrency: 3, ordered })
    .forEach((value) => seen.push(value))
    .catch((error) => error);
  calls[1].reject("second");
  await sleep();
  calls[0].resolve("first");
  expect([await result, seen, source.pulls, source.closes]).toEqual(["second", before, 3, 1]);
  calls[2].reject("too late to matter");
});

test("results come before the error of the source", async () => {
  const seen = [];
  async function* source() {
    yield* [1, 2];
    throw "broken";
  }
  const slow = exploreAsync(source()).map((n) => sleep(2).then(() => n), { concurrency: 5 });
  await expect(slow.forEach((n) => seen.push(n))).rejects.toBe("broken");
  expect(seen).toEqual([1, 2]);
});

test("a callback that throws at once, or aborts, starts no further call", async () => {
  const throwing = vi.fn(fail("at once"));
  await expect(exploreAsync(probe()).map(throwing, { concurrency: 9 }).count()).rejects.toBe("at once");
  const controller = new AbortController();
  const aborting = vi.fn(() => controller.abort("enough"));
  const explorer = exploreAsync(probe(), { signal: controller.signal }).map(aborting, {
    concurrency: Infinity,
  });
  await expect(explorer.count()).rejects.toBe("enough");
  expect([throwing.mock.calls.length, aborting.mock.calls.length]).toEqual([1, 1]);
});
