import { checkFunction } from "../core/arguments";
import type { Callback, Operator } from "./stage";

export function tap<T>(fn: Callback<T, unknown>): Operator<T, T> {
  checkFunction("tap", "fn", fn);
  return { name: "tap", ask: fn, decide: (value) => value };
}
