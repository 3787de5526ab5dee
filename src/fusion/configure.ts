import { checkOptions, checkType } from "../core/arguments";

export const tuning = {
  codegen: true,
  /** A run without a compiled loop is counted after this many elements, */
  probe: 24,
  /** and from then on after every so many. */
  stride: 1024,
  /**
   * Pipelines of one kind are compiled once they have this many elements between them. A new loop runs slowly for some
   * milliseconds, until the engine has optimised it, and in that time the interpreter handles about so many.
   */
  heat: 200_000,
};

/** What {@link configure} can set. */
export interface Configuration {
  /** Whether long or often repeated pipelines are compiled with `new Function`. Default: true. */
  codegen?: boolean | undefined;
}

/**
 * Changes settings for the whole library. With `{ codegen: false }`, the library never tries to compile a pipeline
 * with `new Function`. That spares a page under a Content-Security-Policy the violation report. Pipelines give the
 * same results either way.
 *
 * @example
 * configure({ codegen: false });
 * range(4).map((n) => n * n).sum(); // → 14
 * @category Pipelines
 */
export function configure(options: Configuration): void {
  checkOptions("configure", options, ["codegen"]);
  if (options.codegen === undefined) return;
  checkType("configure", "codegen", options.codegen, "boolean");
  tuning.codegen = options.codegen;
}
