import { checkNumber, checkOptions, checkSignal } from "../core/arguments";
import type { AbortSignalLike } from "../core/state-core";
import { checkFunctions } from "./assertions/certainty";
import { objectToMissing } from "./assertions/order";
import { setDeadline } from "./deadline";
import type { ViewLog } from "./matching/log-view";
import { Watcher } from "./matching/watcher";
import { type PatternStep, selectorsOf } from "./patterns/steps";
import type { Store } from "./recording/store";
import { failure } from "./report/event-log-error";
import { Verification } from "./verification";

/** The options of `waitFor`. */
export interface WaitOptions {
  /** In milliseconds, or `Infinity`. Default: 1000. */
  timeout?: number;
  /** Aborting it rejects the wait with its reason. */
  signal?: AbortSignalLike;
}

export function waitFor(
  store: Store,
  viewLog: ViewLog,
  steps: readonly PatternStep[],
  options: WaitOptions,
  site: string | undefined,
): Promise<Verification> {
  checkOptions("waitFor", options, ["timeout", "signal"]);
  const { timeout = 1000, signal } = options;
  checkNumber("waitFor", "timeout", timeout, "a non-negative number of milliseconds", (n) => n >= 0);
  checkSignal("waitFor", signal);
  checkFunctions(viewLog(), selectorsOf(steps));

  return new Promise((resolve, reject) => {
    if (signal?.aborted) return reject(signal.reason);
    const watcher = new Watcher(steps);
    const cancelDeadline = setDeadline(timeout, () => check(true));
    let scheduled = false;

    function check(timedOut: boolean): void {
      try {
        const { entries, lines } = store.current();
        if (!watcher.matches(entries, lines) && !timedOut) return;
        const preface = `after waiting ${timeout} ms, `;
        const objection = objectToMissing(viewLog(watcher.index), steps, { preface });
        if (!objection) resolve(new Verification(viewLog, steps, undefined, watcher.index));
        else if (timedOut) reject(failure(objection(), site));
        else return;
      } catch (error) {
        reject(error);
      }
      stop();
    }

    /** A burst of entries gets one check, after its last. It uses no timer, which a test may have faked. */
    function onRecord(): void {
      if (scheduled) return;
      scheduled = true;
      void Promise.resolve().then(() => {
        scheduled = false;
        if (store.current().listeners.has(onRecord)) check(false);
      });
    }

    function onAbort(): void {
      reject(signal!.reason);
      stop();
    }

    function stop(): void {
      cancelDeadline();
      store.current().listeners.delete(onRecord);
      signal?.removeEventListener("abort", onAbort);
    }

    store.listeners.add(onRecord);
    signal?.addEventListener("abort", onAbort);
    check(false);
  });
}
