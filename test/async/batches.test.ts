import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { exploreAsync } from "../../src/async";
import { never, probe, sleep } from "../support/probes";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  expect(vi.getTimerCount()).toBe(0);
  vi.useRealTimers();
});

/** Yields each of `times` at that time. */
async function* arrivals(times, atEnd = () => {}) {
  const start = Date.now();
  for (const time of times) yield sleep(start + time - Date.now()).then(() => time);
  await atEnd();
}

test("a batch goes when it is full, when its first element has waited long enough, or at the end", async () => {
  const start = Date.now();
  const result = exploreAsync(arrivals([1, 2, 3, 10, 50, 200, 900]))
    .batches({ size: 3, maxWaitMs: 100 })
    .map((batch) => `${batch} at ${Date.now() - start}`)
    .toArray();
  await vi.advanceTimersByTimeAsync(900);
  expect(await result).toEqual(["1,2,3 at 3", "10,50 at 110", "200 at 300", "900 at 900"]);
});

test.each(["close", "abort", "failure"])("no timer outlives a %s", async (ending) => {
  const controller = new AbortController();
  const source = arrivals([1], () =>
    ending === "failure" ? sleep(5).then(() => Promise.reject("end")) : never(),
  );
  const explorer = exploreAsync(source, { signal: controller.signal }).batches({ maxWaitMs: 1000 });
  const next = explorer.next().catch((error) => error);
  await vi.advanceTimersByTimeAsync(2);
  expect(vi.getTimerCount()).toBeGreaterThan(0);
  if (ending === "close") await explorer.close();
  else if (ending === "abort") controller.abort("end");
  else await vi.advanceTimersByTimeAsync(5);
  expect(await next).toEqual(ending === "close" ? { done: true, value: undefined } : "end");
});

test("a source that never lets a timer fire still ends a batch in time", async () => {
  const busy = exploreAsync(probe()).tap(() => vi.setSystemTime(Date.now() + 1));
  expect((await busy.batches({ maxWaitMs: 1000 }).first()).length).toBeLessThan(1300);
});
