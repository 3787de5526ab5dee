import { AsyncLocalStorage } from "node:async_hooks";
import { EventEmitter, getEventListeners, on } from "node:events";
import { setTimeout as wait } from "node:timers/promises";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { exploreAsync } from "../../src/async";
import { countPendingPromises, forbidUnhandledRejections } from "../support/leaks";
import { asyncProbe, fail, never, sleep, withCode } from "../support/probes";
import { check } from "../support/seeded";
import { latencies, useVirtualClock } from "../support/timed";

forbidUnhandledRejections();

describe("takeUntil(signal)", () => {
  test("lets every element that has passed be saved, whenever it fires", async () => {
    useVirtualClock();
    const property = fc.asyncProperty(
      latencies,
      fc.nat(300),
      fc.boolean(),
      async (times, stopAt, ordered) => {
        const [shutdown, passed, saved] = [new AbortController(), [], []];
        const rest = [...times.keys()];
        const source = {
          [Symbol.asyncIterator]: () => source,
          next: () => (rest.length > 0 ? Promise.resolve({ value: rest.shift() }) : never()),
          return: vi.fn(async () => ({ done: true })),
        };
        const done = exploreAsync(source)
          .takeUntil(shutdown.signal)
          .tap((id) => passed.push([id, shutdown.signal.aborted]))
          .tap((id) => sleep(times[id]), { concurrency: 3, ordered, group: (id) => id % 2, maxWaiting: 2 })
          .batches({ size: 4, maxWaitMs: 1e6 })
          .forEach((batch) => sleep(5).then(() => saved.push(...batch)));
        await vi.advanceTimersByTimeAsync(stopAt);
        shutdown.abort();
        expect(source.return).toHaveBeenCalledOnce();
        await vi.advanceTimersByTimeAsync(100_000);
        await done;
        expect(saved.sort((a, b) => a - b).map((id) => [id, false])).toEqual(passed);
        expect([vi.getTimerCount(), getEventListeners(shutdown.signal, "abort")]).toEqual([0, []]);
      },
    );
    await check(property, 200);
  });

  test("reads nothing if the signal has aborted before", async () => {
    const { source, counts } = asyncProbe();
    expect(await exploreAsync(source).takeUntil(AbortSignal.abort()).toArray()).toEqual([]);
    expect([counts.pulls, counts.closes]).toEqual([0, 1]);
  });

  test("ends quietly if the source has the same signal", async () => {
    const [shutdown, emitter] = [new AbortController(), new EventEmitter()];
    const { signal } = shutdown;
    const done = exploreAsync(on(emitter, "job", { signal }))
      .takeUntil(signal)
      .toArray();
    emitter.emit("job", 1);
    await sleep();
    shutdown.abort();
    expect([await done, emitter.listenerCount("job")]).toEqual([[[1]], 0]);
  });

  test("still rejects for a failure of a later step, or of closing", async () => {
    for (const [onClose, last] of [
      [fail("broken"), String],
      [() => {}, fail("broken")],
    ]) {
      const shutdown = new AbortController();
      const jobs = exploreAsync(asyncProbe(undefined, { onClose }).source).takeUntil(shutdown.signal);
      await expect(
        jobs
          .tap(() => sleep().then(() => shutdown.abort()))
          .chunks(9)
          .forEach(last),
      ).rejects.toBe("broken");
    }
  });

  test("drains in the pipeline's own async context", async () => {
    const [context, shutdown] = [new AsyncLocalStorage(), new AbortController()];
    const source = exploreAsync([1]).concat(never()).takeUntil(shutdown.signal);
    const done = context.run("own", () =>
      source
        .chunks(9)
        .map(() => context.getStore())
        .toArray(),
    );
    await sleep();
    context.run("other", () => shutdown.abort());
    expect(await done).toEqual(["own"]);
  });

  test("says that it takes a signal", () => {
    expect(() => exploreAsync([]).takeUntil(new AbortController())).toThrow("a function or an AbortSignal");
  });
});

describe("a function as the source", () => {
  /** Gives 1, and then waits until it is told to stop. */
  function silent() {
    const state = { isClosed: false };
    state.open = vi.fn(async function* (signal) {
      state.signal = signal;
      try {
        yield 1;
        await wait(60_000, 0, { signal });
      } finally {
        state.isClosed = true;
        await Promise.reject(new Error("the connection is gone"));
      }
    });
    return state;
  }

  test.each([
    ["an early exit", (open) => exploreAsync(open).first(), 1],
    [
      "an exit during a read",
      (open) =>
        exploreAsync(open)
          .buffer(2)
          .tap(() => sleep())
          .first(),
      1,
    ],
    ["a timeout", (open) => exploreAsync(open).timeout(5).count(), withCode("ITER_TIMEOUT")],
    [
      "a caught timeout",
      (open) =>
        exploreAsync(open)
          .timeout(5)
          .catchError(() => [2])
          .sum(),
      3,
    ],
    ["a failure", (open) => exploreAsync(open).forEach(fail("broken")), "broken"],
    [
      "an abort",
      (open) => exploreAsync(open, { signal: AbortSignal.timeout(5) }).count(),
      expect.any(DOMException),
    ],
    ["takeUntil", (open) => exploreAsync(open).takeUntil(AbortSignal.timeout(5)).count(), 1],
  ])("is stopped by %s, and what it then throws is dropped", async (_, run, outcome) => {
    const source = silent();
    expect(await run(source.open).catch((error) => error)).toEqual(outcome);
    expect(source.signal.aborted).toBe(true);
    await sleep();
    expect(source.isClosed).toBe(true);
  });

  test("is called at the first read, and never without one", async () => {
    const { open } = silent();
    const explorer = exploreAsync(open).map(String);
    await sleep();
    await explorer.close();
    expect(open).not.toHaveBeenCalled();
  });

  test("may promise its source, whose signal does not abort at its end", async () => {
    const open = vi.fn(async () => [1, 2]);
    expect([await exploreAsync(open).sum(), open.mock.calls[0][0].aborted]).toEqual([3, false]);
  });

  test("fails the pipeline if it throws, or gives no source", async () => {
    await expect(exploreAsync(fail("broken")).count()).rejects.toBe("broken");
    await expect(exploreAsync(() => 7).count()).rejects.toThrow("the function's result must be");
  });

  test("is not called if it is a source itself", async () => {
    const both = Object.assign(vi.fn(), { [Symbol.iterator]: () => [1].values() });
    expect([await exploreAsync(both).toArray(), both.mock.calls]).toEqual([[1], []]);
  });

  test("leaves no promise pending", async () => {
    expect(await countPendingPromises(() => exploreAsync(silent().open).timeout(5).count())).toBe(0);
  });
});
