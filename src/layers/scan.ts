import { checkFunction } from "../core/arguments";
import type { Step } from "./step";

export function scan<T, A>(fn: (state: A, value: T, index: number) => unknown, seed: A): Step<T, A, A> {
  checkFunction("scan", "fn", fn);
  let state = seed;
  return {
    name: "scan",
    ask: (value, index) => fn(state, value, index),
    decide: (_, next) => (state = next),
  };
}
