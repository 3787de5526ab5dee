import { complaint } from "../../core/arguments";
import { type Entry, isOutcome } from "../entry";
import { isDataObject } from "../values/classes";
import { allOf, type Answer } from "../values/doubt";
import { isAsymmetric, isForeignMatcher } from "../values/foreign-matchers";
import { format } from "../values/format";
import { isRegExp } from "../values/kinds";
import { byEmitted, byEventValue, byValue } from "./event-tests";
import {
  hasConditions,
  labelOf,
  type PatternStep,
  type Selector,
  stepFor,
  stepsOf,
  type Test,
} from "./steps";
import { byPredicate, byText } from "./text-tests";
import { bySomeAttributes } from "./value-tests";

/** Reads a matcher or a whole pattern. */
export function toSteps(method: string, given: unknown): readonly PatternStep[] {
  const steps = stepsOf(given);
  if (steps) return steps;
  const test = testOf(method, given);
  if (!test) throw refusalOf(method, given);
  return [stepFor(typeof given === "string" ? test : { ...test, asValue: byEventValue(given) })];
}

/** `undefined` for a value that is no matcher. */
function testOf(method: string, given: unknown): Test | undefined {
  if (typeof given === "string" || isRegExp(given)) return byText(given);
  if (typeof given === "number" || typeof given === "bigint" || typeof given === "boolean")
    return byValue(given);
  if (isAsymmetric(given) && !isForObjects(given)) return byText(given);
  if (isForeignMatcher(given)) return undefined;
  if (typeof given === "function") return byPredicate(method, given as (entry: Entry) => unknown);
  return isDataObject(given) ? bySomeAttributes(given) : undefined;
}

function refusalOf(method: string, given: unknown): TypeError {
  if (isForeignMatcher(given)) {
    return new TypeError(
      `${method}(matcher): ${format(given)} does not say what part of an entry it is for. ` +
        "Give it to arg(), attrib() or event().",
    );
  }
  const wanted =
    'a string, RegExp, number, boolean, predicate, object of attributes, or pattern such as call("save")';
  const hint = Array.isArray(given)
    ? ". Spread it into verifyExactly(...list) or anyOrder(...list), or write emitted(array) for an event of that value."
    : "";
  return new TypeError(complaint(`${method}(matcher)`, "matcher", wanted, given) + hint);
}

/** Reads the items of an exact sequence. One that is no matcher stands for an event of that value. */
export function toSequence(
  method: string,
  items: readonly unknown[],
  entries: readonly Entry[],
): PatternStep[] {
  // Under `.not`, a list that was not spread would pass as a value that never happened.
  const hasArrayValue = ({ args, facts }: Entry): boolean =>
    facts?.form === "value" && Array.isArray(args[0]);
  if (items.length === 1 && Array.isArray(items[0]) && !entries.some(hasArrayValue))
    throw refusalOf(method, items[0]);
  return items.map((item) => {
    if (stepsOf(item) || testOf(method, item)) return toStep(method, item);
    return stepFor(typeof item === "symbol" ? byEmitted(item) : byEventValue(item));
  });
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
  return selectorOf(method, toStep(method, given));
}

/** As `toSelector`, for where the place of an entry counts: a call that must have ended stands where it did. */
export function toMoment(method: string, given: unknown): Selector {
  const selector = toSelector(method, given);
  const { label, tests, absences, ending } = selector;
  if (!ending) return selector;
  function holds(entry: Entry): Answer {
    const { call, unknownEnding } = entry.facts?.invocation ?? {};
    const isOwn = call !== undefined && isOutcome(entry) && allOf(tests, (test) => test.holds(call));
    return isOwn && (unknownEnding ?? allOf([isOwn, ending!.holds(entry)], (answer) => answer));
  }
  return { label, tests: [{ label, holds, recorded: tests[0].recorded }], absences, keyedByCall: true };
}

export function selectorOf(method: string, step: PatternStep): Selector {
  const { label, members, anyOrder, times, without, eachAbsences, lastAbsences, ending, same } = step;
  const refuse = (advice: string): never => {
    throw new TypeError(`${method}(matcher): matcher must stand for one entry, got ${label}. ${advice}`);
  };
  if (anyOrder || (times ?? 1) > 1) refuse("Leave out anyOrder and times.");
  if (same) refuse(method === "verifyPairs" ? "Use the same option." : "Put same() on the chain around it.");
  if (ending && hasConditions(ending)) refuse("Leave out what follows returns() or throws().");
  // With no step before it, `without` reaches back to the start of the log.
  const earlier = without.map((of) => ({ side: "earlier" as const, of }));
  const absences = [...earlier, ...eachAbsences, ...lastAbsences];
  return { label, tests: members[0].tests, absences, ending: ending?.test };
}
