import { checkOptionalFunction } from "../core/arguments";
import { NONE } from "../core/gap";
import { addKey } from "../core/keys";
import type { Callback, Operator } from "./stage";

export function unique<T>(key: Callback<T, unknown> | undefined): Operator<T, T, unknown> {
  checkOptionalFunction("unique", "key", key);
  const seen = new Set<unknown>();
  return {
    name: "unique",
    ask: key,
    decide: (value, answer) => (addKey("unique", seen, key ? answer : value) ? value : NONE),
  };
}
