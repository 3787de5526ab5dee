import { checkOptionalFunction } from "../core/arguments";
import { NONE, sameKey } from "../core/gap";
import type { Callback, Operator } from "./stage";

export function dropRepeats<T>(key: Callback<T, unknown> | undefined): Operator<T, T, unknown> {
  checkOptionalFunction("dropRepeats", "key", key);
  let latest: unknown = NONE;
  return {
    name: "dropRepeats",
    ask: key,
    decide(value, answer) {
      const previous = latest;
      latest = key ? answer : value;
      return sameKey(previous, latest) ? NONE : value;
    },
  };
}
