import { NONE } from "../core/gap";
import type { Callback, Operator } from "./stage";

export function dropWhile<T>(predicate: Callback<T, unknown>): Operator<T, T, unknown> {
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
