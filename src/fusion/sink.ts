import type { NONE } from "../core/gap";
import type { Callback } from "../layers/stage";

/** A sink gets elements of all types, where the compiler cannot follow. `builder/sinks.ts` drops the types. */
export type Reducer = (state: unknown, value: unknown, answer: unknown) => unknown;

/**
 * The end of a pipeline. For each element it gets an answer from `ask` (without `ask`, the index). Then it
 * either folds both into `state`, or, having no `fold`, stops if the answer's truth equals `stopOn`.
 */
export interface Sink<R> {
  /** Sinks of one name all fold or all search, so that a compiled loop can be found by the name. */
  readonly name: string;
  readonly ask: Callback<unknown, unknown> | undefined;
  readonly fold: Reducer | undefined;
  /** Whose the fold is. The user's may have to be awaited, and the rest but "other" have templates of their own. */
  readonly role: "user" | "collect" | "tally" | "min" | "max" | "other";
  readonly stopOn: boolean;
  /** The fold's result so far. For a search: `NONE`, or the element that stopped it. */
  state: unknown;
  /** How many elements have come in. */
  index: number;
  /** No more elements are wanted: a `take` has had its last, or a callback has closed the pipeline. */
  isFull: boolean;
  readonly finish: (state: unknown, count: number) => R;
}

/** The state of `min` and `max`: the best element so far, and its key. */
export interface Extreme<T> {
  value: T | typeof NONE;
  rank: unknown;
}
