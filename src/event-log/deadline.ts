import { LONGEST_TIMER } from "../core/arguments";
import { builtInModule } from "../core/host";

interface Timers {
  readonly setTimeout: (callback: () => void, ms: number) => unknown;
  readonly clearTimeout: (timer: never) => void;
}

/** The fake timers of sinon, Jest and Vitest keep the functions that they have replaced. */
function beneathFakes({ setTimeout, clearTimeout }: Timers): Timers {
  const { clock } = setTimeout as { clock?: { _setTimeout?: never; _clearTimeout?: never } };
  if (!clock?._setTimeout) return { setTimeout, clearTimeout };
  return beneathFakes({ setTimeout: clock._setTimeout, clearTimeout: clock._clearTimeout! });
}

/** Taken at load, since a test may replace them later in a way that cannot be seen through. */
export const realTimers = /* @__PURE__ */ beneathFakes(
  /* @__PURE__ */ builtInModule("node:timers") ?? globalThis,
);

/** Calls `expire` after `ms` by the test's clock or by the real one, whichever is first. Returns what cancels it. */
export function setDeadline(ms: number, expire: () => void): () => void {
  if (ms > LONGEST_TIMER) return () => {};
  const clocks: Timers[] =
    globalThis.setTimeout === realTimers.setTimeout ? [realTimers] : [globalThis, realTimers];
  const cancels = clocks.map(({ setTimeout, clearTimeout }) => {
    const timer = setTimeout(expire, ms);
    return () => clearTimeout(timer as never);
  });
  return () => cancels.forEach((cancel) => cancel());
}
