import { complaint } from "../../core/arguments";
import type { Entry } from "../entry";
import { isAsymmetric, isForeignMatcher } from "../values/foreign-matchers";
import { format } from "../values/format";
import { isRegExp } from "../values/kinds";
import { labelOf, type PatternStep, type Selector, stepFor, stepsOf } from "./steps";
import { byPredicate, byText } from "./tests";

/** Reads a matcher or a whole pattern. */
export function toSteps(method: string, given: unknown): readonly PatternStep[] {
  const steps = stepsOf(given);
  if (steps) return steps;
  if (typeof given === "string" || isRegExp(given)) return [stepFor(byText(given))];
  if (isAsymmetric(given) && !isForObjects(given)) return [stepFor(byText(given))];
  if (isForeignMatcher(given)) {
    throw new TypeError(
      `${method}(matcher): ${format(given)} does not say what part of an entry it is for. ` +
        "Give it to arg(), attrib() or event().",
    );
  }
  if (typeof given === "function") return [stepFor(byPredicate(method, given as (entry: Entry) => unknown))];
  const wanted = 'a string, RegExp, predicate or pattern such as call("save")';
  throw new TypeError(complaint(`${method}(matcher)`, "matcher", wanted, given));
}

/** A runner's matcher such as `objectContaining`, which no text could fit. */
function isForObjects(matcher: object): boolean {
  const type = (matcher as { getExpectedType?(): string }).getExpectedType?.();
  return type === "object" || type === "array";
}

export function toStep(method: string, given: unknown): PatternStep {
  const steps = toSteps(method, given);
  if (steps.length === 1) return steps[0];
  throw new TypeError(
    `${method}(matcher): matcher must have one step, got ${labelOf(steps)}. Chain the other steps on afterwards.`,
  );
}

/** Reads a matcher that has to stand for single entries. */
export function toSelector(method: string, given: unknown): Selector {
  const { label, members, anyOrder, times, without, eachAbsences, lastAbsences } = toStep(method, given);
  if (anyOrder || (times ?? 1) > 1) {
    throw new TypeError(
      `${method}(matcher): matcher must stand for one entry, got ${label}. Leave out anyOrder and times.`,
    );
  }
  // With no step before it, `without` reaches back to the start of the log.
  const earlier = without.map((of) => ({ side: "earlier" as const, of }));
  return { label, tests: members[0].tests, absences: [...earlier, ...eachAbsences, ...lastAbsences] };
}
