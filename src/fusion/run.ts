import { closeAfter } from "../core/closing";
import { type Gap, isGap, isNone } from "../core/gap";
import type { Layer } from "../core/layer";
import { StageLayer, wantsElements } from "../layers/stage-layer";
import type { Loop } from "./compile";
import { tuning } from "./configure";
import { kindOf, type PipelineKind, warm } from "./loop-cache";
import type { Plan } from "./plan";
import type { Sink } from "./sink";

/** Runs `plan` into `sink`, and closes it. */
export function run<R>(plan: Plan<unknown>, sink: Sink<R>): R {
  const { start, first } = plan;
  const isArray = Array.isArray(start);
  const isFresh =
    (isArray || (!plan.isPeeked && !(start instanceof StageLayer))) &&
    !needsSeed(sink) &&
    wantsElements(first);
  try {
    const kind = isFresh ? kindOf(start, first, sink) : undefined;
    if (kind?.loop === undefined) runCold(plan.layerToPull(), sink, kind);
    else kind.loop(isArray ? { items: start, position: 0, putBack: ignore } : plan.source, first, sink);
  } catch (error) {
    throw closeAfter(error, plan.source);
  }
  // An array has nothing to close, and a short pipeline no time to spare.
  if (!isArray) plan.source.close();
  return sink.finish(sink.state, sink.index);
}

function ignore(): void {}

/** A fold without a seed starts from the first element. */
function needsSeed({ role, state }: Sink<unknown>): boolean {
  return role === "user" && isNone(state);
}

/** Pulls the layer, and goes on in a compiled loop as soon as there is one. */
function runCold(chain: Layer<unknown>, sink: Sink<unknown>, known: PipelineKind | undefined): void {
  if (needsSeed(sink)) {
    const seed = chain.pull();
    if (isGap(seed)) return;
    [sink.state, sink.index] = [seed, 1];
  }
  const stages = chain instanceof StageLayer ? chain : undefined;
  const source = stages?.source ?? chain;
  let kind = known;
  // A filter may drop many elements for each that it passes, so those that come into the stages are counted.
  const countSoFar = (): number => stages?.first.index ?? sink.index;
  for (let budget = tuning.probe, counted = countSoFar(); ; budget = tuning.stride) {
    const isOver = pour(chain, sink, budget);
    if (!isOver) kind ??= kindOf(source, stages?.first, sink);
    const loop = kind && warm(kind, countSoFar() - counted, source, stages?.first, sink);
    counted = countSoFar();
    if (isOver || stages?.isFull) return;
    if (loop) return void loop(source, stages?.first, sink);
  }
}

/** Moves up to `budget` elements into the sink, and says whether that was all. */
function pour(chain: Layer<unknown>, sink: Sink<unknown>, budget: number): boolean {
  const { ask, fold } = sink;
  const stages = chain instanceof StageLayer ? chain : undefined;
  const end = (stages?.first.index ?? 0) + budget;
  for (let left = budget; left > 0; left--) {
    const value = stages === undefined ? chain.pull() : stages.pullBefore(end);
    if (isNone(value)) return false;
    if (isGap(value)) return true;
    const index = sink.index++;
    const answer = ask === undefined ? index : ask(value, index);
    if (fold !== undefined) {
      sink.state = fold(sink.state, value, answer);
    } else if (Boolean(answer) === sink.stopOn) {
      sink.state = value;
      return true;
    }
    if (sink.isClosed) return true;
  }
  return false;
}

/** Pulls stages for `next()`, in a compiled loop once there is one. */
export class Puller<T> {
  private loop: Loop | undefined = undefined;
  private kind: PipelineKind | undefined = undefined;
  /** The index of the first stage when the elements were last counted, and when they are next. */
  private counted: number;
  private nextCount: number;

  constructor(private readonly stages: StageLayer<T>) {
    this.counted = stages.first.index;
    this.nextCount = this.counted + tuning.probe;
  }

  pull(): T | Gap {
    const { loop, stages } = this;
    return loop === undefined ? this.pullCold() : (loop(stages.source, stages.first, stages) as T | Gap);
  }

  private pullCold(): T | Gap {
    const { stages } = this;
    const { source, first } = stages;
    for (;;) {
      const value = stages.pullBefore(this.nextCount);
      if (!isNone(value)) return value;
      this.kind ??= kindOf(source, first, undefined);
      this.loop = this.kind && warm(this.kind, first.index - this.counted, source, first, undefined);
      if (this.loop) return this.pull();
      this.counted = first.index;
      this.nextCount = first.index + tuning.stride;
    }
  }
}
