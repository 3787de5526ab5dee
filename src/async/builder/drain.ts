import { isNone, NONE, WAIT } from "../../core/gap";
import type { Sink } from "../../fusion/sink";
import { type Operator, Stage } from "../../layers/stage";
import type { Pump } from "../core/pump";
import { AwaitedStages } from "../layers/awaited-stages";

/** Runs the chain of `pump` into `sink`, awaiting the user's callback, and closes it. */
export async function drain<R>(pump: Pump<unknown>, sink: Sink<R>): Promise<R> {
  const end = AwaitedStages.after(pump.chain, Stage.of(asOperator(sink)));
  pump.chain = end;
  // The last stage passes on only what a search has found, so one pull that does not wait is the whole run.
  await pump.request(() => (end.pull() === WAIT && !end.isClosed ? WAIT : pump.stop()));
  return sink.finish(sink.state, sink.index);
}

function asOperator(sink: Sink<unknown>): Operator<unknown, unknown, unknown> {
  const { name, ask, fold } = sink;
  if (sink.role === "user") {
    // Here alone the fold is the user's, so it is the one to be awaited.
    return {
      name,
      ask: (value, index) => (isNone(sink.state) ? undefined : fold!(sink.state, value, index)),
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
      sink.state = fold ? fold(sink.state, value, answer) : value;
      return fold ? NONE : value;
    },
  };
}
