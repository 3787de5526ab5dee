import { closeAfter } from "../core/closing";
import { isGap, isNone } from "../core/gap";
import { Kind, type Layer } from "../core/layer";
import type { Operation, Stage } from "../layers/stage";
import type { StepLayer } from "../layers/step";
import type { Take } from "../layers/take";
import { tuning } from "./configure";
import { interpret } from "./interpret";
import { loopFor } from "./loop-cache";
import type { Sink } from "./sink";

/** Runs `chain` into `sink` as one loop, and closes it. */
export function run<R>(chain: Layer<unknown>, sink: Sink<R>): R {
  let feed = chain;
  try {
    if (sink.fold && isNone(sink.state)) seed(chain, sink);
    let first: Operation | undefined;
    for (; isFusable(feed); feed = feed.source) first = link(feed, first);
    for (let budget = tuning.probe; !interpret(feed, first, sink, budget); budget = tuning.stride) {
      const loop = loopFor(budget, feed, first, sink);
      if (!loop) continue;
      loop(feed, first, sink);
      break;
    }
  } catch (error) {
    throw closeAfter(error, feed);
  }
  feed.close();
  return sink.finish(sink.state as never, sink.index);
}

/** Puts a stage's operation in front of those that come after it. */
export function link(stage: Layer<unknown>, rest: Operation | undefined): Operation {
  const { operation } = stage as Stage<unknown, unknown>;
  operation.next = rest;
  return operation;
}

function isFusable(layer: Layer<unknown>): boolean {
  const { kind } = layer;
  if (kind === Kind.Transform || kind === Kind.Filter) return true;
  if (kind === Kind.Take) return (layer as Take<unknown>).wantsMore();
  return kind === Kind.Step && (layer as StepLayer<unknown, unknown>).streams();
}

/** A fold without a seed starts from the first element. */
function seed(chain: Layer<unknown>, sink: Sink<unknown>): void {
  const first = chain.pull();
  if (isGap(first)) return;
  sink.state = first;
  sink.index = 1;
}
