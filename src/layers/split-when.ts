import { checkFunction } from "../core/arguments";
import { NONE } from "../core/gap";
import type { Operator } from "./stage";

export function splitWhen<T>(predicate: (previous: T, next: T) => unknown): Operator<T, T[], unknown> {
  checkFunction("splitWhen", "predicate", predicate);
  let run: T[] = [];
  return {
    name: "splitWhen",
    ask: (value) => run.length > 0 && predicate(run[run.length - 1], value),
    decide(value, isCut) {
      if (!isCut) {
        run.push(value);
        return NONE;
      }
      const complete = run;
      run = [value];
      return complete;
    },
    flush: () => (run.length > 0 ? run : NONE),
    looksAhead: true,
  };
}
