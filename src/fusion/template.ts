/** The part of a compiled loop that does the work of one source, stage or sink. */
export interface Template {
  /** Runs before the loop. */
  readonly setup: string;
  /** Runs for each element, which is in `value`. It may `continue` with the next, or `break` at the end. */
  readonly body: string;
  /** Runs after the loop, and puts back what `setup` took into variables. */
  readonly save: string;
}

/**
 * Gives the name by which generated code can use a function or constant of the library. Templates reach all our
 * objects through such functions and name no field, so that the compiler checks them and a minifier may rename it.
 */
export type Use = (tool: unknown) => string;
