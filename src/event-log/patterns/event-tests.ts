import type { Entry } from "../entry";
import { fits } from "../values/compare";
import { type Answer, doubt } from "../values/doubt";
import { format } from "../values/format";
import { explainDifference } from "./labels";
import { isName, looselyContains, nameTest } from "./names";
import type { Test } from "./steps";
import { EVENT_TYPES } from "./text-tests";
import { expectation } from "./value-tests";

// The tests that pick an event by its whole name, or by its value.

const NO_NAME = doubt(
  "the name is undefined, as that of a misspelt constant is. Pass the name of an event",
  true,
);

export function byEmitted(given: unknown): Test {
  const name = typeof given === "symbol" ? String(given) : given;
  const isNamed = isName(name) ? nameTest(name) : (): Answer => given === undefined && NO_NAME;
  const asValue = byEventValue(given);
  const [value] = expectation([given]);
  return {
    label: `emitted(${format(given)})`,
    holds: (entry) =>
      isValue(entry) ? asValue.holds(entry) : EVENT_TYPES.includes(entry.type) && isNamed(entry.text),
    overlooked: (entry) => (isName(name) ? nameAsClassifier(entry, name) : valueElsewhere(entry, value)),
    picksByName: true,
    picksNoCall: true,
    explain: asValue.explain,
    resembles({ type, text }) {
      if (isNamed(text) === true) return `of type ${type}`;
      return EVENT_TYPES.includes(type) && looselyContains(text, name)
        ? "whose whole text differs"
        : undefined;
    },
  };
}

/** Picks what `log.event(given)` records, and nothing else. */
export function byEventValue(given: unknown): Test {
  const [value] = expectation([given]);
  return {
    label: format(given),
    holds: (entry) => isValue(entry) && fits(value, entry.args[0], entry.facts),
    explain: (entry) =>
      isValue(entry) ? explainDifference("value", value, entry.args[0], entry.facts!) : undefined,
  };
}

function isValue({ facts }: Entry): boolean {
  return facts?.form === "value";
}

/** A number, bigint or boolean as a matcher. */
export function byValue(value: number | bigint | boolean): Test {
  const isInText = ({ type, text }: Entry): boolean =>
    type !== "return" && text.split(/[^\w.-]|\.(?!\d)/).includes(String(value));
  return {
    ...byEmitted(value),
    label: format(value),
    overlooked: (entry) =>
      valueElsewhere(entry, value) ??
      (!isValue(entry) && isInText(entry)
        ? "a value matches only an event that is that value, and this entry has it in its text. Write a string, or { name: value }"
        : undefined),
  };
}

function nameAsClassifier({ type, attributes }: Entry, name: unknown): string | undefined {
  return type === "event" && attributes.id === name
    ? `this event has that name as its classifier, as two strings in event() mean. Write { id: ${format(name)} }`
    : undefined;
}

function valueElsewhere({ type, args, facts }: Entry, value: unknown): string | undefined {
  return type === "event" && args.some((arg) => fits(value, arg, facts) === true)
    ? "this event has that value among its arguments. Write emitted(name).arg(value)"
    : undefined;
}
