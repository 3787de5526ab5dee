import { checkFunction } from "../core/arguments";
import { NONE } from "../core/gap";
import type { Callback } from "./stage";
import type { Step } from "./step";

export function dropWhile<T>(predicate: Callback<T, unknown>): Step<T, T, unknown> {
  checkFunction("dropWhile", "predicate", predicate);
  let dropping = true;
  return {
    name: "dropWhile",
    ask: (value, index) => dropping && predicate(value, index),
    decide(value, holds) {
      dropping = Boolean(holds);
      return dropping ? NONE : value;
    },
  };
}
