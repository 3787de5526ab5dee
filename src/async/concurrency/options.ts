import { checkNumber, checkOptions, checkType } from "../../core/arguments";
import { adviseOnPipelineOption } from "../../core/arity";

/** How an async `transform`, `flatMap`, `filter`, `tap` or `forEach` runs its callback. */
export interface TransformOptions {
  /** The most elements that may be pulled and not yet delivered. Default: 1. */
  concurrency?: number;
  /** Deliver results, and an error, in the order of the source rather than as they finish. Default: true. */
  ordered?: boolean;
  /** A failure or early exit settles only after the calls under way have. An abort never waits. Default: false. */
  awaitRunning?: boolean;
}

export type ConcurrencySettings = Required<TransformOptions>;

export const CONCURRENCY_OPTIONS = ["concurrency", "ordered", "awaitRunning"];

/** `undefined` if the calls are simply made one after another. */
export function concurrencySettings(
  method: string,
  options: TransformOptions,
  orderedByDefault = true,
): ConcurrencySettings | undefined {
  checkOptions(method, options, CONCURRENCY_OPTIONS, adviseOnPipelineOption);
  const { concurrency = 1, ordered = orderedByDefault, awaitRunning = false } = options;
  checkNumber(
    method,
    "concurrency",
    concurrency,
    "a positive integer or Infinity",
    (n) => n > 0 && Math.floor(n) === n,
  );
  checkType(method, "ordered", ordered, "boolean");
  checkType(method, "awaitRunning", awaitRunning, "boolean");
  return concurrency > 1 || awaitRunning ? { concurrency, ordered, awaitRunning } : undefined;
}
