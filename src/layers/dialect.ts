import { NONE } from "../core/gap";
import type { Layer } from "../core/layer";
import { type Opener, syncOpener } from "../sources/open-source";
import { Buffering } from "./buffering";
import { type Operator, Stage } from "./stage";
import { StageLayer } from "./stage-layer";

/** All that differs between a sync and an async pipeline, for the layers that serve both. */
export interface Dialect extends Opener {
  /** Puts `operator` on top of `source`. */
  run<S, T, A>(source: Layer<S>, operator: Operator<S, T, A>): Layer<T>;
  /** In an async pipeline the result returns `WAIT` while the callback's promise is pending. Call it again then. */
  awaiting<Args extends unknown[]>(callback: (...args: Args) => unknown): (...args: Args) => unknown;
}

export const syncDialect: Dialect = {
  ...syncOpener,
  awaiting: (callback) => callback,
  run: (source, operator) =>
    operator.flush ? new Buffering(source, operator) : new StageLayer(source, Stage.of(operator)),
};

/** `filter` as a part of another operator. */
export function selecting<T>(ask: Operator<T, T>["ask"]): Operator<T, T, unknown> {
  return { name: "", ask, decide: (value, approved) => (approved ? value : NONE) };
}
