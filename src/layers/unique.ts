import { checkOptionalFunction } from "../core/arguments";
import { NONE } from "../core/gap";
import type { Callback } from "./stage";
import type { Step } from "./step";

export function unique<T>(key: Callback<T, unknown> | undefined): Step<T, T, unknown> {
  checkOptionalFunction("unique", "key", key);
  const seen = new Set<unknown>();
  return {
    name: "unique",
    ask: key,
    decide(value, answer) {
      const known = seen.size;
      return seen.add(key ? answer : value).size > known ? value : NONE;
    },
  };
}
