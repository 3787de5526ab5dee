import { checkFunction } from "../core/arguments";
import { isNone, NONE, sameKey } from "../core/gap";
import type { Callback, Operator } from "./stage";

export function groupAdjacent<T, K>(key: Callback<T, unknown>): Operator<T, [K, T[]], K> {
  checkFunction("groupAdjacent", "key", key);
  let group: [K, T[]] | typeof NONE = NONE;
  return {
    name: "groupAdjacent",
    ask: key,
    decide(value, answer) {
      if (!isNone(group) && sameKey(group[0], answer)) {
        group[1].push(value);
        return NONE;
      }
      const complete = group;
      group = [answer, [value]];
      return complete;
    },
    flush: () => group,
    looksAhead: true,
  };
}
