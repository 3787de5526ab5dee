import { checkNumber, checkOptions, checkSignal, checkType } from "../core/arguments";
import type { AbortSignalLike } from "../core/state-core";
import { checkFunctions } from "./assertions/certainty";
import { objectToMissing } from "./assertions/order";
import { setDeadline } from "./deadline";
import { viewOf, type ViewLog } from "./matching/log-view";
import { Watcher } from "./matching/watcher";
import { type PatternStep, selectorsOf } from "./patterns/steps";
import { endingOf } from "./recording/live-sources";
import type { Store } from "./recording/store";
import { Tail } from "./recording/tail";
import { failure } from "./report/event-log-error";
import { Verification } from "./verification";

/**
 * The options of `log.waitFor`.
 *
 * @category EventLog
 */
export interface WaitOptions {
  /** How long to wait, in milliseconds. It may be `Infinity`. Default: 1000. */
  timeout?: number | undefined;
  /** Aborting this signal rejects the wait with the signal's reason. */
  signal?: AbortSignalLike | undefined;
  /** Ignores the entries that were recorded before `waitFor` was called. Default: false. */
  fromNow?: boolean | undefined;
}

export function waitFor(
  id: string,
  store: Store,
  steps: readonly PatternStep[],
  options: WaitOptions,
  site: string | undefined,
): Promise<Verification> {
  checkOptions("waitFor", options, ["timeout", "signal", "fromNow"]);
  const { timeout = 1000, signal, fromNow = false } = options;
  checkNumber("waitFor", "timeout", timeout, "a non-negative number of milliseconds", (n) => n >= 0);
  checkSignal("waitFor", signal);
  checkType("waitFor", "fromNow", fromNow, "boolean");
  checkFunctions(viewOf(id, store), selectorsOf(steps));
  const watched = fromNow ? new Tail(store) : store;
  const viewLog: ViewLog = (index) => viewOf(id, store, index, watched);

  return new Promise((resolve, reject) => {
    if (signal?.aborted) return reject(signal.reason);
    const watcher = new Watcher(steps);
    const cancelDeadline = setDeadline(timeout, () => check(`after waiting ${timeout} ms`));
    let scheduled = false;

    /** `end` says why nothing more will be waited for. */
    function check(end = endingOf(store.current())): void {
      try {
        if (!watcher.matches(watched.current()) && end === undefined) return;
        const preface = `${end ?? ""}, ${fromNow ? "in what came after the call, " : ""}`;
        const objection = objectToMissing(viewLog(watcher.index), steps, {
          preface,
          withLastLines: store.current().sources.size > 0,
        });
        if (!objection) resolve(new Verification(viewLog, steps, undefined, watcher.index));
        else if (end !== undefined) reject(failure(objection(), site));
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
        if (store.current().listeners.has(onRecord)) check();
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
    check();
  });
}
