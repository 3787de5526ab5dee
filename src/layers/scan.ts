import { checkFunction } from "../core/arguments";
import type { Operator } from "./stage";

export function scan<T, A>(fn: (state: A, value: T, index: number) => unknown, seed: A): Operator<T, A, A> {
  checkFunction("scan", "fn", fn);
  let state = seed;
  return {
    name: "scan",
    ask: (value, index) => fn(state, value, index),
    decide: (_, next) => (state = next),
  };
}
