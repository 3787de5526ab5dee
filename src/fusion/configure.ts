import { checkOptions, checkType } from "../core/arguments";

export const tuning = {
  codegen: true,
  /** A run interprets this many elements first. If that was all, it has not paid for a look in the cache. */
  probe: 24,
  /** After that it looks again every so many elements. */
  stride: 256,
  /** Pipelines of one kind are compiled once they have had this many elements interpreted. */
  heat: 2048,
};

/** What {@link configure} can set. */
export interface Configuration {
  /** Whether long or often repeated pipelines are compiled with `new Function`. Default: true. */
  codegen?: boolean;
}

/**
 * Changes settings for the whole library. With `{ codegen: false }` it never tries to generate code, which spares
 * a page under a Content-Security-Policy the violation report. Results are the same either way.
 */
export function configure(options: Configuration): void {
  checkOptions("configure", options, ["codegen"]);
  if (options.codegen === undefined) return;
  checkType("configure", "codegen", options.codegen, "boolean");
  tuning.codegen = options.codegen;
}
