import type { AbortSignalLike } from "../../core/state-core";

// Node warns of a leak at 11 listeners on one signal. The branches of a `tee` can be more, and so can the pipelines of
// a server. So all share one.

interface Shared {
  readonly listener: () => void;
  readonly callbacks: Set<() => void>;
}

const bySignal = new WeakMap<AbortSignalLike, Shared>();

export function addAbortCallback(signal: AbortSignalLike, callback: () => void): void {
  const known = bySignal.get(signal);
  if (known) return void known.callbacks.add(callback);
  const callbacks = new Set([callback]);
  const listener = (): void => callbacks.forEach((each) => each());
  bySignal.set(signal, { listener, callbacks });
  signal.addEventListener("abort", listener);
}

export function removeAbortCallback(signal: AbortSignalLike, callback: () => void): void {
  const shared = bySignal.get(signal);
  if (!shared?.callbacks.delete(callback) || shared.callbacks.size > 0) return;
  bySignal.delete(signal);
  signal.removeEventListener("abort", shared.listener);
}
