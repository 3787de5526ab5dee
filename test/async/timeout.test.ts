import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { repeat } from "../../src";
import { exploreAsync, merge } from "../../src/async";
import { never, sleep, withCode } from "../support/probes";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  const left = vi.getTimerCount();
  vi.useRealTimers();
  expect(left).toBe(0);
});

/** Each element is how long it takes to come, and the source falls silent after the last. */
function slowSource(...delays) {
  const source = {
    [Symbol.asyncIterator]: () => source,
    next: () => (delays.length > 0 ? sleep(delays[0]).then(() => ({ value: delays.shift() })) : never()),
    return: vi.fn(),
  };
  return source;
}

/** What arrives, then the error's code, and when the run has ended. */
async function outcomeOf(explorer, pause = 0) {
  const [start, seen] = [Date.now(), []];
  async function run() {
    for await (const value of explorer) if (seen.push(value) && pause > 0) await sleep(pause);
  }
  const ended = run().then(
    () => Date.now() - start,
    (error) => (seen.push(error.code), Date.now() - start),
  );
  await vi.runAllTimersAsync();
  return [seen, await ended];
}

test("each element has its own time, and a silent source is closed", async () => {
  const source = slowSource(90, 90, 90);
  expect(await outcomeOf(exploreAsync(source).timeout(100))).toEqual([[90, 90, 90, "ITER_TIMEOUT"], 370]);
  expect(source.return).toHaveBeenCalledTimes(1);
});

test("the time covers all steps before it, and none after it", async () => {
  const slow = (n) => sleep(60).then(() => n);
  const before = exploreAsync(slowSource(60)).map(slow).timeout(100);
  expect(await outcomeOf(before)).toEqual([["ITER_TIMEOUT"], 100]);
  const dropping = exploreAsync(slowSource(60, 60)).filter(() => false);
  expect(await outcomeOf(dropping.timeout(100))).toEqual([["ITER_TIMEOUT"], 100]);
  const after = exploreAsync(slowSource(60)).timeout(100).map(slow).take(1);
  expect(await outcomeOf(after)).toEqual([[60], 120]);
});

test.each([
  ["directly", (e) => e],
  ["behind a buffer", (e) => e.buffer(1)],
  ["behind a concurrent map", (e) => e.map((n) => n, { concurrency: 2 })],
  ["in a merge", (e) => merge(e, [])],
  ["behind timed batches", (e) => e.batches({ maxWaitMs: 5 }).flatMap((batch) => batch)],
])("a slow reader causes none: %s", async (_, read) => {
  for (const pause of [95, 1000]) {
    const inTwoSteps = exploreAsync(slowSource(40, 40, 40, 40)).map((n) => sleep(40).then(() => n));
    const [seen] = await outcomeOf(read(inTwoSteps.take(4).timeout(100)), pause);
    expect(seen).toEqual([40, 40, 40, 40]);
  }
});

test("a silent member of a merge times out beside a busy one, however slow the reader is", async () => {
  const [seen] = await outcomeOf(merge(repeat(1), exploreAsync(slowSource()).timeout(100)), 70);
  expect(seen.at(-1)).toBe("ITER_TIMEOUT");
  expect(seen.length).toBeLessThan(6);
});

test("with catchError before batches, all that came before the silence arrives", async () => {
  const explorer = exploreAsync(slowSource(1, 2, 3))
    .timeout(100)
    .catchError(() => [])
    .batches({ size: 2 });
  expect(await outcomeOf(explorer)).toEqual([[[1, 2], [3]], 106]);
});

test("calls under way are told why they must stop", async () => {
  let given;
  const call = (_, __, signal) => ((given = signal), never());
  await outcomeOf(exploreAsync([1]).map(call, { abortRunning: true }).timeout(5));
  expect(given.reason).toEqual(withCode("ITER_TIMEOUT"));
});

test("a borrower's timeout loses nothing of the lender", async () => {
  const lender = exploreAsync(slowSource(150));
  const first = lender.borrow().timeout(100).first();
  const retried = first.catch(() => lender.borrow().timeout(100).first());
  await vi.runAllTimersAsync();
  await expect(first).rejects.toEqual(withCode("ITER_TIMEOUT"));
  expect(await retried).toBe(150);
});

test("Infinity sets no limit, and other bad times are refused", async () => {
  expect(await outcomeOf(exploreAsync(slowSource(1e9)).timeout(Infinity).take(1))).toEqual([[1e9], 1e9]);
  for (const ms of [-1, NaN, "5", undefined, 2 ** 31])
    expect(() => exploreAsync([]).timeout(ms)).toThrow("ms must be");
});
