import { folding } from "../../builder/sinks";
import { checkFunction } from "../../core/arguments";
import { setKey } from "../../core/keys";
import type { Layer } from "../../core/layer";
import type { Sink } from "../../fusion/sink";
import { resultsOf, type Tally } from "../../fusion/tallies";
import { type Callback, Stage } from "../../layers/stage";
import { AwaitedStages } from "../layers/awaited-stages";

// A sink awaits one callback for each element. A terminal with more puts a stage before its sink for each of the others.
// An element passes all of them before the next is read, so they can hand their answers on in variables.

/** A sink, and what must be added to the chain before it. */
type SinkInSteps<T, R> = [Sink<R>, (chain: Layer<T>) => Layer<T>];

/** Awaits the answer of `ask` for each element, gives it to `keep`, and passes the element on. */
function step<T, A>(chain: Layer<T>, ask: Callback<T, unknown>, keep: (answer: A) => void): Layer<T> {
  function decide(value: T, answer: A): T {
    keep(answer);
    return value;
  }
  return AwaitedStages.after(chain, Stage.of({ name: "", ask, decide }));
}

export function toMapInSteps<T>(
  keyOf: Callback<T, unknown> | undefined,
  valueOf: Callback<T, unknown>,
): SinkInSteps<T, Map<unknown, unknown>> {
  checkFunction("toMap", "key", keyOf);
  checkFunction("toMap", "value", valueOf);
  let key: unknown;
  const sink = folding("toMap", {
    state: new Map<unknown, unknown>(),
    ask: valueOf,
    fold: (all, _, value) => setKey("toMap", all, key, value),
  });
  return [sink, (chain) => step(chain, keyOf!, (answer) => (key = answer))];
}

export function reduceByInSteps<T, K, R>(
  keyOf: Callback<T, unknown>,
  fn: (result: R, value: T, index: number) => unknown,
  makeSeed: (key: K) => unknown,
): SinkInSteps<T, Map<K, R>> {
  checkFunction("reduceBy", "key", keyOf);
  checkFunction("reduceBy", "fn", fn);
  checkFunction("reduceBy", "makeSeed", makeSeed);
  const tallies = new Map<K, Tally<R>>();
  let key: K;
  let tally: Tally<R> | undefined;

  function keepKey(answer: K): void {
    key = answer;
    tally = tallies.get(key);
  }
  function keepSeed(seed: R): void {
    if (tally === undefined) setKey("reduceBy", tallies, key, (tally = { result: seed }));
  }
  const sink = folding<T, void, Map<K, R>, R>("reduceBy", {
    state: undefined,
    ask: (value, index) => fn(tally!.result, value, index),
    fold(_, __, result) {
      tally!.result = result;
    },
    finish: () => resultsOf(tallies),
  });
  return [sink, (chain) => step(step(chain, keyOf, keepKey), () => tally ?? makeSeed(key), keepSeed)];
}
