import {
  checkLimit,
  checkOptionalFunction,
  checkOptions,
  checkSizeOrInfinity,
  checkType,
} from "../../core/arguments";
import { adviseOnPipelineOption } from "../../core/arity";
import type { AbortSignalLike } from "../../core/state-core";
import type { Awaitable } from "../core/async-core";

/**
 * The options that say how an async `map`, `mapSettled`, `flatMap`, `filter`, `tap` or `forEach` runs its callback.
 *
 * @category Async pipelines
 */
export interface TransformOptions<T = unknown, G = unknown> extends GroupOptions<T, G> {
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
  /**
   * With `group`, the step reads ahead for an element that can start. It holds at most so many more elements than it
   * would without. The default is 1,000.
   */
  maxWaiting?: number | undefined;
}

/** The options that limit the calls for each customer, host or other key. */
export interface GroupOptions<T, G> {
  /**
   * The group of an element, compared as in a `Map`, or `undefined` for none. The calls of one group run one at a time,
   * and start in the order of the source. An element that waits for its group takes no worker.
   */
  group?: ((value: T) => Awaitable<G | undefined>) | undefined;
  /** The most calls of one group that run at once: a number, or a function of the group. The default is 1. */
  groupConcurrency?: number | ((group: G) => number) | undefined;
}

/** The options with which a callback gets a signal. */
export type AbortingOptions<T, G> = TransformOptions<T, G> & { abortRunning: true };

/** The host's `AbortSignal`, so that it can be given to `fetch`, in a project that has the DOM's or Node's types. */
export type HostAbortSignal = typeof globalThis extends { AbortSignal: { prototype: infer Signal } }
  ? Signal
  : AbortSignalLike;

export type AbortableCallback<T, R> = (value: T, index: number, signal: HostAbortSignal) => R;

/** What decides the turns of a pool's tasks. */
export interface TurnSettings<S> {
  readonly group: ((value: S) => unknown) | undefined;
  readonly groupConcurrency: number | ((group: unknown) => number);
  readonly maxWaiting: number;
  readonly priority: ((value: S) => unknown) | undefined;
}

export interface ConcurrencySettings<S = unknown> {
  readonly concurrency: number;
  readonly ordered: boolean;
  readonly awaitRunning: boolean;
  readonly abortRunning: boolean;
  readonly turns: TurnSettings<S> | undefined;
}

export const CONCURRENCY_OPTIONS = ["concurrency", "ordered", "awaitRunning"];

const STEP_OPTIONS = [...CONCURRENCY_OPTIONS, "abortRunning", "group", "groupConcurrency", "maxWaiting"];
const DEFAULT_MAX_WAITING = 1000;

/** `undefined` if the calls are simply made one after another. */
export function concurrencySettings<S>(
  method: string,
  options: TransformOptions<S>,
  orderedByDefault = true,
): ConcurrencySettings<S> | undefined {
  const settings = poolSettings(method, options, orderedByDefault);
  const { concurrency, awaitRunning, abortRunning, turns } = settings;
  return concurrency > 1 || awaitRunning || abortRunning || turns ? settings : undefined;
}

/** The checked options, with their defaults. */
export function poolSettings<S>(
  method: string,
  options: TransformOptions<S>,
  orderedByDefault: boolean,
): ConcurrencySettings<S> {
  checkOptions(method, options, STEP_OPTIONS, adviseOnPipelineOption);
  const { concurrency = 1, ordered = orderedByDefault, awaitRunning = false, abortRunning = false } = options;
  checkSizeOrInfinity(method, "concurrency", concurrency);
  checkType(method, "ordered", ordered, "boolean");
  checkType(method, "awaitRunning", awaitRunning, "boolean");
  checkType(method, "abortRunning", abortRunning, "boolean");
  return { concurrency, ordered, awaitRunning, abortRunning, turns: groupSettings(method, options) };
}

function groupSettings<S>(method: string, options: TransformOptions<S>): TurnSettings<S> | undefined {
  const { group, groupConcurrency = 1, maxWaiting = DEFAULT_MAX_WAITING } = options;
  checkOptionalFunction(method, "group", group);
  if (typeof groupConcurrency !== "function")
    checkSizeOrInfinity(method, "groupConcurrency", groupConcurrency);
  checkLimit(method, "maxWaiting", maxWaiting);
  if (group) return { group, groupConcurrency, maxWaiting, priority: undefined };
  for (const name of ["groupConcurrency", "maxWaiting"] as const) {
    if (options[name] !== undefined)
      throw new TypeError(`${method}(options): ${name} has no effect without group. Add it.`);
  }
  return undefined;
}
