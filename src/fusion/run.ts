import { closeAfter } from "../core/closing";
import { isGap, isNone } from "../core/gap";
import { Kind, type Layer } from "../core/layer";
import type { StepLayer } from "../layers/step";
import type { Take } from "../layers/take";
import { compile, type Loop } from "./compile";
import { tuning } from "./configure";
import { type AnyStage, interpret } from "./interpret";
import { entryFor } from "./loop-cache";
import type { Sink } from "./sink";

/** A longer loop would exceed what V8 optimises. */
const MOST_COMPILED_STAGES = 64;
/** How many elements are interpreted between two looks at the heat. */
const STRIDE = 256;

/** Runs `chain` into `sink` as one loop, and closes it. */
export function run<R>(chain: Layer<unknown>, sink: Sink<R>): R {
  let feed = chain;
  try {
    if (sink.fold !== undefined && isNone(sink.state)) seed(chain, sink);
    let count = 0;
    for (; isFusable(feed); feed = feed.source) count++;
    const stages = new Array<AnyStage>(count);
    for (let layer = chain; count > 0; layer = layer.source) stages[--count] = layer as AnyStage;
    drive(feed, stages, sink);
  } catch (error) {
    throw closeAfter(error, feed);
  }
  feed.close();
  return sink.finish(sink.state as never, sink.index);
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

function drive(feed: Layer<unknown>, stages: readonly AnyStage[], sink: Sink<unknown>): void {
  if (interpret(feed, stages, sink, tuning.probe)) return;
  if (tuning.codegen && stages.length <= MOST_COMPILED_STAGES) {
    const entry = entryFor(feed, stages, sink);
    while (!entry.loop && entry.heat < tuning.heat) {
      const before = (stages[0] ?? sink).index;
      const finished = interpret(feed, stages, sink, STRIDE);
      entry.heat += (stages[0] ?? sink).index - before + tuning.probe;
      if (finished) return;
    }
    entry.loop ??= tryCompile(feed, stages, sink);
    if (entry.loop) return entry.loop(feed, stages, sink);
  }
  while (!interpret(feed, stages, sink, 1 << 24));
}

function tryCompile(
  feed: Layer<unknown>,
  stages: readonly AnyStage[],
  sink: Sink<unknown>,
): Loop | undefined {
  try {
    return compile(feed, stages, sink);
  } catch (error) {
    // The host forbids code generation. A SyntaxError would be a fault of ours, and must not hide.
    if (error instanceof SyntaxError) throw error;
    tuning.codegen = false;
    return undefined;
  }
}
