import { expect, test, vi } from "vitest";
import { exploreAsync, merge } from "../../src/async";
import { forbidUnhandledRejections } from "../support/leaks";
import { asyncProbe, fail, never, sleep } from "../support/probes";

forbidUnhandledRejections();

const failingAt = (bad) => (n) => (n === bad ? fail("broken")() : n);
const silent = () => ({ [Symbol.asyncIterator]: () => ({ next: never }) });

test.each([
  (error) => [error],
  async (error) => [error],
  async function* (error) {
    yield error;
  },
])("the source that %s gives follows", async (recover) => {
  expect(await exploreAsync([0, 1, 2]).map(failingAt(1)).catchError(recover).toArray()).toEqual([
    0,
    "broken",
  ]);
});

test("the failed part has finished closing before fn is called", async () => {
  const order = [];
  async function* source() {
    try {
      yield 1;
    } finally {
      await sleep(5);
      order.push("closed");
    }
  }
  await exploreAsync(source())
    .map(failingAt(1))
    .catchError(() => (order.push("fn"), []))
    .toArray();
  expect(order).toEqual(["closed", "fn"]);
});

test("it catches once, and nothing that comes after it", async () => {
  const recover = vi.fn(() => exploreAsync([1]).map(fail("again")));
  await expect(exploreAsync([0]).map(failingAt(0)).catchError(recover).toArray()).rejects.toBe("again");
  await expect(exploreAsync([0]).catchError(recover).map(failingAt(0)).toArray()).rejects.toBe("broken");
  expect(recover.mock.calls).toEqual([["broken"]]);
});

test("fn may throw, to the next catchError", async () => {
  const explorer = exploreAsync([0]).map(failingAt(0)).catchError(fail("other"));
  expect(await explorer.catchError((error) => [error]).toArray()).toEqual(["other"]);
});

test.each([undefined, "text", 7])("a result of %o is refused", async (result) => {
  const explorer = exploreAsync([0])
    .map(failingAt(0))
    .catchError(() => result);
  await expect(explorer.toArray()).rejects.toThrow(/^catchError/);
});

test("an error from closing is caught before it, and reported after it", async () => {
  const source = () => exploreAsync(asyncProbe(undefined, { onClose: fail("closing") }).source);
  const recover = (error) => [error];
  expect(await source().take(1).catchError(recover).toArray()).toEqual([0, "closing"]);
  await expect(source().catchError(recover).take(1).toArray()).rejects.toBe("closing");
});

test("its own source is closed at an early exit", async () => {
  const { source, counts } = asyncProbe();
  await exploreAsync([0])
    .map(failingAt(0))
    .catchError(() => source)
    .first();
  expect(counts.closes).toBe(1);
});

test.each([
  ["directly", (e) => e],
  ["through a tee", (e) => e.tee(1)[0]],
  ["through a zip", (e) => e.zip([1])],
])("an abort of the pipeline's own signal is not caught: %s", async (_, use) => {
  const [controller, recover] = [new AbortController(), vi.fn(() => [])];
  const result = use(exploreAsync(silent(), { signal: controller.signal }))
    .catchError(recover)
    .toArray();
  controller.abort("enough");
  await expect(result).rejects.toBe("enough");
  await sleep();
  expect(recover).not.toHaveBeenCalled();
});

test("an abort of one of its sources is a failure like any other", async () => {
  const inner = () => exploreAsync(silent(), { signal: AbortSignal.timeout(5) });
  for (const explorer of [merge(inner(), []), exploreAsync([1]).flatMap(inner)])
    expect(await explorer.catchError((error) => [error.name]).toArray()).toEqual(["TimeoutError"]);
});

test.each([(e) => e.catchError(fail("no")), (e) => e.timeout(1000)])(
  "a queue grows through %s",
  async (use) => {
    const queue = [1];
    const grow = (n) => sleep(1).then(() => n < 5 && queue.push(n + 1));
    await use(exploreAsync(queue)).forEach(grow, { concurrency: 3 });
    expect(queue).toEqual([1, 2, 3, 4, 5]);
  },
);
