import { closeAfter } from "../core/closing";
import { isGap, isNone } from "../core/gap";
import type { Layer } from "../core/layer";
import { runStages, type Stage } from "../layers/stage";
import { StageLayer, wantsElements } from "../layers/stage-layer";
import { tuning } from "./configure";
import { kindOf, warm } from "./loop-cache";
import type { Plan } from "./plan";
import type { Sink } from "./sink";
import { isArraySource, type LoopSource } from "./source-kinds";

/** Runs `plan` into `sink`, and closes it. */
export function run<R>(plan: Plan<unknown>, sink: Sink<R>): R {
  const { start, first } = plan;
  const isArray = Array.isArray(start);
  const isFresh = isArray || (!plan.isPeeked && !(start instanceof StageLayer));
  try {
    if (!isFresh || needsSeed(sink)) runLayer(plan.layerToPull(), sink);
    else if (wantsElements(first))
      runFrom(isArray ? { items: start, position: 0, putBack: ignore } : plan.source, first, sink);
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

function runLayer(chain: Layer<unknown>, sink: Sink<unknown>): void {
  if (needsSeed(sink)) {
    const seed = chain.pull();
    if (isGap(seed)) return;
    [sink.state, sink.index] = [seed, 1];
  }
  if (chain instanceof StageLayer && !chain.isFull && !chain.holds())
    runFrom(chain.source, chain.first, sink);
  else runFrom(chain, undefined, sink);
}

/** Interprets the stages, and goes on in a compiled loop as soon as there is one. */
function runFrom(source: LoopSource, first: Stage | undefined, sink: Sink<unknown>): void {
  const kind = kindOf(source, first, sink);
  let loop = kind?.loop;
  for (let budget = tuning.probe, isUnderWay = false; loop === undefined; budget = tuning.stride) {
    const count = interpret(source, first, sink, budget);
    // A run that has got through a whole stride is taken to go on to the end of its array.
    const ahead =
      isUnderWay && !sink.isFull && isArraySource(source) ? source.items.length - source.position : 0;
    loop = kind && warm(kind, count, ahead, source, first, sink);
    if (sink.isFull) return;
    isUnderWay = true;
  }
  loop(source, first, sink);
}

/** Moves up to `budget` elements of the source towards the sink, which at their end is full. Says how many. */
function interpret(
  source: LoopSource,
  first: Stage | undefined,
  sink: Sink<unknown>,
  budget: number,
): number {
  const { ask, fold } = sink;
  const array = isArraySource(source) ? source : undefined;
  let count = 0;
  for (; !sink.isFull; count++) {
    if (count === budget) return count;
    let value;
    if (array !== undefined && array.position < array.items.length) value = array.items[array.position++];
    else if (array !== undefined || isGap((value = (source as Layer<unknown>).pull()))) break;
    if (first !== undefined) {
      value = runStages(value, first, undefined, sink);
      if (isNone(value)) continue;
      if (isGap(value)) {
        source.putBack();
        break;
      }
    }
    const index = sink.index++;
    const answer = ask === undefined ? index : ask(value, index);
    if (fold !== undefined) {
      sink.state = fold(sink.state, value, answer);
    } else if (Boolean(answer) === sink.stopOn) {
      sink.state = value;
      break;
    }
  }
  sink.isFull = true;
  return count;
}
