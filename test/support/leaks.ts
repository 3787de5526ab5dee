import { AsyncLocalStorage } from "node:async_hooks";
import { inspect } from "node:util";
import { promiseHooks } from "node:v8";
import { afterEach, beforeEach, expect, vi } from "vitest";
import { sleep } from "./probes";

/** Fails any test of the file that leaves an unhandled rejection behind. */
export function forbidUnhandledRejections() {
  const reasons = [];
  const note = (reason) => reasons.push(reason);
  beforeEach(() => void process.on("unhandledRejection", note));
  afterEach(async () => {
    vi.useRealTimers();
    await sleep();
    process.off("unhandledRejection", note);
    expect(reasons.splice(0)).toEqual([]);
  });
}

/** A promise with its two ends. */
export function deferred() {
  const ends = {};
  ends.promise = new Promise((resolve, reject) => Object.assign(ends, { resolve, reject }));
  return ends;
}

/** Runs `action`, and gives the number of promises that were made during it and are still pending a little later. */
export async function countPendingPromises(action) {
  const [scope, pending] = [new AsyncLocalStorage(), new Set()];
  const stop = promiseHooks.createHook({
    init: (promise) => void (scope.getStore() && pending.add(promise)),
    settled: (promise) => void pending.delete(promise),
  });
  try {
    await Promise.allSettled([scope.run(true, action)]);
    await sleep(2);
  } finally {
    stop();
    scope.disable();
  }
  // The hook misses the promises that `await` makes for itself.
  return [...pending].filter((promise) => inspect(promise, { depth: 0 }).includes("<pending>")).length;
}
