import { NONE } from "../core/gap";
import type { Layer } from "../core/layer";
import { type Opener, syncOpener } from "../sources/open-source";
import { type Step, StepLayer } from "./step";

/** All that differs between a sync and an async pipeline, for the layers that serve both. */
export interface Dialect extends Opener {
  /** Puts `step` on top of `source`. */
  run<S, T>(source: Layer<S>, step: Step<S, T>): Layer<T>;
}

export const syncDialect: Dialect = { ...syncOpener, run: (source, step) => new StepLayer(source, step) };

/** `transform` as a step, for where the callback may have to be awaited. */
export function mapping<S, T>(name: string, ask: Step<S, T>["ask"]): Step<S, T, T> {
  return { name, ask, decide: takeAnswer };
}

/** `filter` as a step, for where the callback may have to be awaited. */
export function selecting<T>(name: string, ask: Step<T, T>["ask"]): Step<T, T, unknown> {
  return { name, ask, decide: keepApproved };
}

export function takeAnswer<T>(_: unknown, answer: T): T {
  return answer;
}

export function keepApproved<T>(value: T, approved: unknown): T | typeof NONE {
  return approved ? value : NONE;
}
