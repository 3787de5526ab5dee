import { checkOptions, checkSizeOrInfinity, checkType } from "../../core/arguments";
import { adviseOnPipelineOption } from "../../core/arity";
import type { AbortSignalLike } from "../../core/state-core";

/**
 * The options that say how an async `map`, `mapSettled`, `flatMap`, `filter`, `tap` or `forEach` runs its callback.
 *
 * @category Async pipelines
 */
export interface TransformOptions {
  /**
   * How many calls may be under way at once, or for `flatMap`, how many inner sources may be open. A result that waits
   * for its turn still counts, unless `buffer(n)` or a terminal such as `toArray()` follows directly. The default is 1.
   */
  concurrency?: number | undefined;
  /**
   * Whether results, and an error, come in the order of the source. With `false`, they come as they finish. The default
   * is `true`, but `false` for `forEach`.
   */
  ordered?: boolean | undefined;
  /**
   * With `true`, a pipeline that fails or is left early settles only when the calls under way have. An abort of the
   * pipeline waits for them only if `abortRunning` is set too. The default is `false`.
   */
  awaitRunning?: boolean | undefined;
  /**
   * With `true`, the callback gets an `AbortSignal` as its third argument. The signal aborts if the call is still under
   * way at a failure, an early exit, `close()` or an abort of the pipeline. A failure then ends the step at once,
   * without waiting for earlier calls. The default is `false`.
   */
  abortRunning?: boolean | undefined;
}

/** The options with which a callback gets a signal. */
export type AbortingOptions = TransformOptions & { abortRunning: true };

/** The host's `AbortSignal`, so that it can be given to `fetch`, in a project that has the DOM's or Node's types. */
export type HostAbortSignal = typeof globalThis extends { AbortSignal: { prototype: infer Signal } }
  ? Signal
  : AbortSignalLike;

export type AbortableCallback<T, R> = (value: T, index: number, signal: HostAbortSignal) => R;

export interface ConcurrencySettings {
  readonly concurrency: number;
  readonly ordered: boolean;
  readonly awaitRunning: boolean;
  readonly abortRunning: boolean;
}

export const CONCURRENCY_OPTIONS = ["concurrency", "ordered", "awaitRunning"];

/** `undefined` if the calls are simply made one after another. */
export function concurrencySettings(
  method: string,
  options: TransformOptions,
  orderedByDefault = true,
): ConcurrencySettings | undefined {
  const settings = poolSettings(method, options, orderedByDefault);
  const { concurrency, awaitRunning, abortRunning } = settings;
  return concurrency > 1 || awaitRunning || abortRunning ? settings : undefined;
}

/** The checked options, with their defaults. */
export function poolSettings(
  method: string,
  options: TransformOptions,
  orderedByDefault: boolean,
): ConcurrencySettings {
  checkOptions(method, options, [...CONCURRENCY_OPTIONS, "abortRunning"], adviseOnPipelineOption);
  const { concurrency = 1, ordered = orderedByDefault, awaitRunning = false, abortRunning = false } = options;
  checkSizeOrInfinity(method, "concurrency", concurrency);
  checkType(method, "ordered", ordered, "boolean");
  checkType(method, "awaitRunning", awaitRunning, "boolean");
  checkType(method, "abortRunning", abortRunning, "boolean");
  return { concurrency, ordered, awaitRunning, abortRunning };
}
