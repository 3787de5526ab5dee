import { checkOptions, checkSizeOrInfinity, checkType } from "../../core/arguments";
import { adviseOnPipelineOption } from "../../core/arity";
import type { AbortSignalLike } from "../../core/state-core";

/** How an async `map`, `mapSettled`, `flatMap`, `filter`, `tap` or `forEach` runs its callback. */
export interface TransformOptions {
  /** The most elements that may be pulled and not yet delivered. Default: 1. */
  concurrency?: number;
  /** Deliver results, and an error, in the order of the source rather than as they finish. Default: true. */
  ordered?: boolean;
  /**
   * A failure or early exit settles only after the calls under way have. An abort waits for them only together with
   * `abortRunning`. Default: false.
   */
  awaitRunning?: boolean;
  /**
   * Gives the callback an `AbortSignal` as its third argument. That aborts if the call is still under way at a failure,
   * an early exit, `close()` or an abort of the pipeline. Default: false.
   */
  abortRunning?: boolean;
}

/** The options with which a callback gets a signal. */
export type AbortingOptions = TransformOptions & { abortRunning: true };

/** The host's `AbortSignal`, so that it can be given to `fetch`, in a project that has the DOM's or Node's types. */
export type HostAbortSignal = typeof globalThis extends { AbortSignal: { prototype: infer Signal } }
  ? Signal
  : AbortSignalLike;

export type AbortableCallback<T, R> = (value: T, index: number, signal: HostAbortSignal) => R;

export type ConcurrencySettings = Required<TransformOptions>;

export const CONCURRENCY_OPTIONS = ["concurrency", "ordered", "awaitRunning"];

/** `undefined` if the calls are simply made one after another. */
export function concurrencySettings(
  method: string,
  options: TransformOptions,
  orderedByDefault = true,
): ConcurrencySettings | undefined {
  checkOptions(method, options, [...CONCURRENCY_OPTIONS, "abortRunning"], adviseOnPipelineOption);
  const { concurrency = 1, ordered = orderedByDefault, awaitRunning = false, abortRunning = false } = options;
  checkSizeOrInfinity(method, "concurrency", concurrency);
  checkType(method, "ordered", ordered, "boolean");
  checkType(method, "awaitRunning", awaitRunning, "boolean");
  checkType(method, "abortRunning", abortRunning, "boolean");
  return concurrency > 1 || awaitRunning || abortRunning
    ? { concurrency, ordered, awaitRunning, abortRunning }
    : undefined;
}
