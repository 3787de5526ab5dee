import { checkFunction } from "../core/arguments";
import type { Callback } from "./stage";
import type { Step } from "./step";

export function tap<T>(fn: Callback<T, unknown>): Step<T, T> {
  checkFunction("tap", "fn", fn);
  return { name: "tap", ask: fn, decide: (value) => value };
}
