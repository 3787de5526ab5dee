import { isGap, isNone } from "../core/gap";
import { Kind, type Layer } from "../core/layer";
import type { Operation } from "../layers/stage";
import type { ArraySource } from "../sources/array-source";
import type { Sink } from "./sink";

/**
 * Moves up to `budget` elements from `feed` through the operations into `sink`, and says whether that was all.
 * It leaves the whole state in the layers, so that a compiled loop can go on from there.
 */
export function interpret(
  feed: Layer<unknown>,
  first: Operation | undefined,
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
    for (let operation = first; operation !== undefined; operation = operation.next) {
      const { kind, fn } = operation;
      const index = operation.index++;
      if (kind === Kind.Transform) {
        value = fn!(value as never, index);
      } else if (kind === Kind.Filter) {
        if (!fn!(value as never, index)) continue elements;
      } else if (kind === Kind.Take) {
        if (index + 1 >= operation.limit!) satisfied = true;
      } else {
        value = operation.decide!(value as never, (fn ? fn(value as never, index) : index) as never);
        if (isNone(value)) continue elements;
        if (isGap(value)) return (feed.putBack(), true);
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
