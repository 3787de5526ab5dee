import { checkArity } from "../../core/arity";
import { hasMethod } from "../../core/state-core";
import type { Entry } from "../entry";
import { recordedFunctions, spellingOf } from "../recording/callees";
import { fits } from "../values/compare";
import type { Answer } from "../values/doubt";
import { format, formatAll } from "../values/format";
import { isRegExp, occursIn } from "../values/kinds";
import { searchText, textElsewhere } from "./entry-text";
import { labelOfFunction } from "./labels";
import { checkName, looselyContains, type Name, nameTest } from "./names";
import { stepsOf, type Test } from "./steps";
import { forCallback, spellsOutArguments } from "./unrecorded";

// The tests that pick entries by their text, or by a predicate.

export const EVENT_TYPES = ["event", "error", "create", "destroy"];
const LEVELS = ["warn", "error", "fatal"];

function textTest(text: Name): (entry: Entry) => Answer {
  const found = occurrenceOf(text);
  // `expect.not.stringContaining` must hold of all that the entry says, not of some of it.
  if (isInverse(text)) return (entry) => not(searchText(entry, (actual) => not(found(actual))));
  return (entry) => searchText(entry, found) || spellsOutArguments(text, entry);
}

function occurrenceOf(text: Name): (actual: string) => Answer {
  if (typeof text === "string") return (actual) => actual.includes(text);
  return isRegExp(text) ? (actual) => occursIn(actual, text) : (actual) => fits(text, actual);
}

function isInverse(text: Name): boolean {
  return Boolean((text as { inverse?: boolean }).inverse);
}

function overlookedText(text: Name): (entry: Entry) => string | undefined {
  const found = occurrenceOf(text);
  return (entry) => (isInverse(text) ? undefined : textElsewhere(entry, found));
}

/** As `/error/` does of an entry that prints as `error: disk full`. */
function levelInstead(text: Name, { type }: Entry): string | undefined {
  const namesLevel =
    LEVELS.includes(type) && (isRegExp(text) ? text.source.toLowerCase().includes(type) : text === type);
  return namesLevel && occurrenceOf(text)(type) === true
    ? `that word is this entry's type, which a text matcher does not search. Write (entry) => entry.type === "${type}"`
    : undefined;
}

function namesLineBreak(text: Name): boolean {
  return typeof text === "string" ? /[\r\n]/.test(text) : isRegExp(text) && /\\[nr]/.test(text.source);
}

function not(answer: Answer): Answer {
  return typeof answer === "boolean" ? !answer : answer;
}

function finder(text: Name): Test["find"] {
  if (typeof text === "string") return (actual) => actual.indexOf(text);
  return isRegExp(text) ? (actual) => actual.search(text) : undefined;
}

function resemblesText(text: Name): Test["resembles"] {
  return (entry) => {
    const { id } = entry.attributes;
    if (textTest(text)(entry) === true)
      return `of type ${entry.type}${id === undefined ? "" : ` and id ${format(id)}`}`;
    return looselyContains(entry.text, text) ? "in other letter case" : undefined;
  };
}

export function byText(text: Name): Test {
  const [label, found, overlooked] = [format(text), textTest(text), overlookedText(text)];
  return {
    label,
    holds: (entry) => entry.type !== "return" && found(entry),
    overlooked: (entry) => overlooked(entry) ?? levelInstead(text, entry),
    namesLineBreak: namesLineBreak(text),
    picksByName: true,
    resembles: resemblesText(text),
    find: finder(text),
    whole: typeof text === "string" ? text : undefined,
  };
}

export function byEvent(method: string, args: readonly Name[]): Test {
  checkArity(method, args, 2);
  const classified = args.length > 1;
  const text = args[classified ? 1 : 0];
  if (classified) checkName(method, "classifier", args[0]);
  checkName(method, "text", text);
  const [found, overlooked, isClass] = [textTest(text), overlookedText(text), nameTest(args[0])];
  const hasClass = ({ type, attributes }: Entry): Answer =>
    classified ? isClass(type) || isClass(attributes.id) : EVENT_TYPES.includes(type);
  return {
    label: `event(${formatAll(args)})`,
    holds: (entry) => hasClass(entry) && found(entry),
    overlooked: (entry) => (hasClass(entry) === true ? overlooked(entry) : undefined),
    picksByName: true,
    picksNoCall: !classified,
    resembles: resemblesText(text),
    find: finder(text),
  };
}

export function byPredicate(method: string, predicate: (entry: Entry) => unknown): Test {
  const callee = recordedFunctions.get(predicate);
  return {
    label: callee ? spellingOf(callee) : labelOfFunction(predicate),
    recorded: callee && { origin: callee.origin, asPredicate: true },
    holds(entry) {
      const verdict = predicate(forCallback(entry));
      if (typeof verdict === "object" && stepsOf(verdict))
        throw new TypeError(`${method}(matcher): the predicate returned a pattern. Pass that itself.`);
      // A promise is truthy, so it would match every entry.
      if (typeof verdict !== "object" || !hasMethod(verdict, "then")) return Boolean(verdict);
      throw new TypeError(`${method}(matcher): the predicate returned a promise. It must answer at once.`);
    },
  };
}
