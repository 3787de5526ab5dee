import type { Callback } from "../layers/stage";

// The loop moves values of every type through one list, where types cannot follow.
export type Fold = (state: never, value: never, answer: never) => unknown;

/**
 * The end of a pipeline. For each element it gets an answer from `ask` (without `ask`, the index). Then it
 * either folds both into `state`, or, having no `fold`, stops if the answer's truth equals `stopOn`.
 */
export interface Sink<R> {
  readonly name: string;
  readonly ask: Callback<never, unknown> | undefined;
  readonly fold: Fold | undefined;
  readonly stopOn: boolean;
  /** The fold's result so far. For a search: `NONE`, or the element that stopped it. */
  state: unknown;
  /** How many elements have come in. */
  index: number;
  readonly finish: (state: never, count: number) => R;
}
