import { isGap, isNone } from "../core/gap";
import { Kind, type Layer } from "../core/layer";
import type { Stage } from "../layers/stage";
import type { StepLayer } from "../layers/step";
import type { Take } from "../layers/take";
import type { ArraySource } from "../sources/array-source";
import type { Sink } from "./sink";

export type AnyStage = Stage<unknown, unknown>;

/**
 * Moves up to `budget` elements from `feed` through `stages` into `sink`, and says whether that was all.
 * It leaves the whole state in the layers, so that a compiled loop can go on from there.
 */
export function interpret(
  feed: Layer<unknown>,
  stages: readonly AnyStage[],
  sink: Sink<unknown>,
  budget: number,
): boolean {
  const { ask, fold } = sink;
  const array = feed.kind === Kind.Array ? (feed as ArraySource<unknown>) : undefined;
  let satisfied = false;
  elements: for (; budget > 0 && !satisfied; budget--) {
    let value: unknown;
    if (array !== undefined) {
      if (array.position >= array.items.length) return true;
      value = array.items[array.position++];
    } else if (isGap((value = feed.pull()))) {
      return true;
    }
    for (let i = 0; i < stages.length; i++) {
      const stage = stages[i];
      const { kind, fn } = stage;
      const index = stage.index++;
      if (kind === Kind.Transform) {
        value = fn!(value, index);
      } else if (kind === Kind.Filter) {
        if (!fn!(value, index)) continue elements;
      } else if (kind === Kind.Take) {
        if (index + 1 >= (stage as Take<unknown>).limit) satisfied = true;
      } else {
        const layer = stage as StepLayer<unknown, unknown>;
        value = layer.step.decide(value, (fn ? fn(value, index) : index) as never);
        if (isNone(value)) continue elements;
        if (isGap(value)) return (layer.stop(), true);
      }
    }
    const index = sink.index++;
    const answer = ask === undefined ? index : ask(value as never, index);
    if (fold !== undefined) {
      sink.state = fold(sink.state as never, value as never, answer as never);
    } else if (Boolean(answer) === sink.stopOn) {
      sink.state = value;
      return true;
    }
  }
  return satisfied;
}
