import { isNone, NONE, WAIT } from "../core/gap";
import type { Layer } from "../core/layer";
import type { Sink } from "../fusion/sink";
import type { Step } from "../layers/step";
import { AwaitedSteps } from "./awaited-steps";
import { Pump } from "./pump";

/** Runs `chain` into `sink`, awaiting the user's callback, and closes it. */
export async function drain<R>(chain: Layer<unknown>, sink: Sink<R>): Promise<R> {
  const end = new AwaitedSteps(chain, sinkStep(sink));
  const pump = new Pump(end);
  // The step passes on only what a search has found, so one pull that does not wait is the whole run.
  await pump.request(() => (end.pull() === WAIT ? WAIT : pump.stop()));
  return sink.finish(sink.state as never, sink.index);
}

function sinkStep(sink: Sink<unknown>): Step<never, never> {
  const { name, ask, fold } = sink;
  if (name === "reduce") {
    // Here alone the fold is the user's, so it is the one to be awaited.
    return {
      name,
      ask: (value, index) =>
        isNone(sink.state) ? undefined : fold!(sink.state as never, value, index as never),
      decide(value, result) {
        sink.state = isNone(sink.state) ? value : result;
        return NONE;
      },
    };
  }
  return {
    name,
    ask,
    decide(value, answer) {
      sink.index++;
      if (!fold && Boolean(answer) !== sink.stopOn) return NONE;
      sink.state = fold ? fold(sink.state as never, value, answer) : value;
      return fold ? NONE : value;
    },
  };
}
