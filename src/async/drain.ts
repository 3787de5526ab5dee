import { END, isGap, isNone, NONE, WAIT } from "../core/gap";
import type { Layer } from "../core/layer";
import type { Sink } from "../fusion/sink";
import { Pump } from "./pump";
import { awaited } from "./slot";

/** Runs `chain` into `sink`, awaiting the user's callback, and closes it. */
export async function drain<R>(chain: Layer<unknown>, sink: Sink<R>): Promise<R> {
  const { fold } = sink;
  // Only in `reduce` is the fold the user's. Its result is awaited as the answer, and becomes the state.
  const reduces = sink.name === "reduce";
  const callback = reduces
    ? (value: never, index: number) => fold!(sink.state as never, value, index as never)
    : sink.ask;
  const ask = callback && awaited(callback);
  let parked: unknown = NONE;

  const pump = new Pump(chain);
  await pump.request(() => {
    for (;;) {
      const value = isNone(parked) ? chain.pull() : parked;
      if (isGap(value)) {
        if (value === END) break;
        return WAIT;
      }
      const seeds = reduces && isNone(sink.state);
      const answer = seeds ? value : ask ? ask(value as never, sink.index) : sink.index;
      parked = isGap(answer) ? value : NONE;
      if (isGap(answer)) return WAIT;
      sink.index++;
      if (fold) {
        sink.state = reduces ? answer : fold(sink.state as never, value as never, answer as never);
      } else if (Boolean(answer) === sink.stopOn) {
        sink.state = value;
        break;
      }
    }
    return pump.stop();
  });
  return sink.finish(sink.state as never, sink.index);
}
