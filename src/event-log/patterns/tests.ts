import { checkLimit, complaint } from "../../core/arguments";
import { hasMethod } from "../../core/state-core";
import { type Entry, isOutcome } from "../entry";
import { nameOf } from "../recording/calls";
import { asRecorded, fits } from "../values/compare";
import { type Answer, doubt, someOf } from "../values/doubt";
import { isForeignMatcher } from "../values/foreign-matchers";
import { asText, format, formatAll } from "../values/format";
import { isRegExp, occursIn, sourceOf, unspied } from "../values/kinds";
import { copyData } from "../values/snapshot";
import { textsWithin } from "../values/texts-within";
import { checkArity } from "./arity";
import { searchText } from "./entry-text";
import type { Test } from "./steps";

/** A name, matched exactly, or a RegExp or an asymmetric matcher such as `expect.any(String)` that stands for one. */
export type Name = string | RegExp | { asymmetricMatch(actual: unknown): boolean };

const EVENT_TYPES = ["event", "error", "create", "destroy"];

function checkName(method: string, parameter: string, name: unknown): void {
  if (typeof name === "string" || isRegExp(name) || isForeignMatcher(name)) return;
  throw new TypeError(
    complaint(`${method}(${parameter})`, parameter, "a string, RegExp or asymmetric matcher", name),
  );
}

function nameTest(name: Name): (actual: unknown) => Answer {
  return typeof name === "string"
    ? (actual) => actual === name
    : (actual) => actual !== undefined && fits(name, actual);
}

function textTest(text: Name): (entry: Entry) => Answer {
  // `expect.not.stringContaining` must hold of all that the entry says, not of some of it.
  if ((text as { inverse?: boolean }).inverse) {
    return (entry) => not(searchText(entry, (actual) => not(fits(text, actual))));
  }
  const found =
    typeof text === "string"
      ? (actual: string) => actual.includes(text)
      : (actual: string) => (isRegExp(text) ? occursIn(actual, text) : fits(text, actual));
  return (entry) => searchText(entry, found);
}

function not(answer: Answer): Answer {
  return typeof answer === "boolean" ? !answer : answer;
}

/** A pattern must not change when the values that it was made from do. */
export function expectation(given: readonly unknown[]): unknown[] {
  return copyData(given, isForeignMatcher);
}

function looselyContains(actual: unknown, wanted: Name): boolean {
  return (
    typeof wanted === "string" &&
    typeof actual === "string" &&
    actual.toLowerCase().includes(wanted.toLowerCase())
  );
}

function resemblesText(text: Name): Test["resembles"] {
  const found = textTest(text);
  return (entry) => {
    const { id } = entry.attributes;
    if (found(entry) === true)
      return `of type ${entry.type}${id === undefined ? "" : ` and id ${format(id)}`}`;
    return looselyContains(entry.text, text) ? "in other letter case" : undefined;
  };
}

export function byText(text: Name): Test {
  const found = textTest(text);
  return {
    label: format(text),
    holds: (entry) => entry.type !== "return" && found(entry),
    resembles: resemblesText(text),
  };
}

export function byPredicate(method: string, predicate: (entry: Entry) => unknown): Test {
  const source = sourceOf(predicate).replace(/\s+/g, " ");
  return {
    label: source.length > 60 ? predicate.name || `${source.slice(0, 60)}…` : source,
    holds(entry) {
      const verdict = predicate(entry);
      // A promise is truthy, so it would match every entry.
      if (typeof verdict !== "object" || !hasMethod(verdict, "then")) return Boolean(verdict);
      throw new TypeError(`${method}(matcher): the predicate returned a promise. It must answer at once.`);
    },
  };
}

/** `method` is how the user wrote it; the label shows the pattern that it stands for. */
export function byCallee(method: string, starter: "call" | "returned" | "threw", name: Name): Test {
  checkName(method, "name", name);
  const type = { call: "call", returned: "return", threw: "throw" }[starter];
  const isNamed = nameTest(name);
  return {
    label: `${starter}(${format(name)})`,
    holds(entry) {
      if (entry.type === type) return isNamed(entry.attributes.name);
      const mayHaveThrown =
        type === "throw" && entry.type === "return" && entry.facts?.invocation?.unknownEnding;
      return mayHaveThrown ? isNamed(entry.attributes.name) && mayHaveThrown : false;
    },
    resembles({ type: actual, attributes: { target = "", name: called } }) {
      if (isNamed(called)) return `of type ${actual}`;
      const similar = actual === "call" && looselyContains(`${asText(target)}.${asText(called)}`, name);
      return similar ? `whose exact name is ${format(called)}` : undefined;
    },
  };
}

export function byEvent(method: string, args: readonly Name[]): Test {
  checkArity(method, args, 2);
  const classified = args.length > 1;
  const text = args[classified ? 1 : 0];
  if (classified) checkName(method, "classifier", args[0]);
  checkName(method, "text", text);
  const [found, isClass] = [textTest(text), nameTest(args[0])];
  const hasClass = ({ type, attributes }: Entry): Answer =>
    classified ? isClass(type) || isClass(attributes.id) : EVENT_TYPES.includes(type);
  return {
    label: `event(${formatAll(args)})`,
    holds: (entry) => hasClass(entry) && found(entry),
    resembles: resemblesText(text),
  };
}

function refinement(method: string, args: readonly unknown[], holds: Test["holds"]): Test {
  return { label: `.${method}(${formatAll(args)})`, holds };
}

function argumentTest(method: string, args: readonly unknown[], holds: Test["holds"]): Test {
  const known = (entry: Entry): Answer =>
    (isOutcome(entry) && entry.facts?.invocation?.unknownResult) || holds(entry);
  return { ...refinement(method, args, known), onArguments: true };
}

export function byArgs(given: unknown[]): Test {
  const all = expectation(given);
  return argumentTest("arg", all, ({ args, facts }) => {
    if (args.length !== all.length) return false;
    let result: Answer = true;
    for (let i = 0; i < all.length && result !== false; i++) {
      const answer = fits(all[i], args[i], facts);
      if (answer !== true) result = answer;
    }
    return result;
  });
}

export function byArgAt(position: number, given: unknown): Test {
  checkLimit("argPos", "position", position);
  const [value] = expectation([given]);
  return argumentTest(
    "argPos",
    [position, value],
    ({ args, facts }) => position < args.length && fits(value, args[position], facts),
  );
}

export function byArgTexts(patterns: readonly RegExp[]): Test {
  for (const pattern of patterns) {
    if (!isRegExp(pattern))
      throw new TypeError(complaint("argMatch(...regexps)", "each", "a RegExp", pattern));
  }
  return argumentTest("argMatch", patterns, ({ args, facts }) => {
    // `used[n]`: the arguments so far can be covered by exactly the first n patterns.
    let used = [true, ...patterns.map(() => false)];
    let unread: Answer = false;
    for (const arg of args) {
      const text = asText(asRecorded(arg, facts?.states));
      const within = textsWithin([arg], facts?.states);
      const omitted = [...within.texts].filter((part) => !text.includes(part));
      const texts = [text, [text, ...omitted].join("\n")];
      unread ||= within.doubt ?? false;
      used = used.map(
        (_, n, before) =>
          n > 0 && (before[n] || before[n - 1]) && texts.some((each) => occursIn(each, patterns[n - 1])),
      );
    }
    return used[patterns.length] || unread;
  });
}

const NAMELESS_RECEIVER = doubt(
  "a mock knows no name for the object that it was called on. Pass that object to on()",
);

export function byTarget(target: Name | object): Test {
  if (Object(target) === target && !isRegExp(target) && !isForeignMatcher(target)) {
    const object = unspied(target as object);
    return { label: `.on(${nameOf(object)})`, holds: ({ facts }) => facts?.invocation?.receiver === object };
  }
  checkName("on", "target", target);
  const isNamed = nameTest(target as Name);
  return refinement("on", [target], ({ attributes, facts }) => {
    const { byMock, receiver } = facts?.invocation ?? {};
    return byMock && receiver ? isNamed(nameOf(receiver)) || NAMELESS_RECEIVER : isNamed(attributes.target);
  });
}

export function byName(method: string, parameter: string, name: Name, read: (entry: Entry) => unknown): Test {
  checkName(method, parameter, name);
  const isNamed = nameTest(name);
  return refinement(method, [name], (entry) => isNamed(read(entry)));
}

export function byKey(key: Name): Test {
  checkName("key", "key", key);
  const isKey = nameTest(key);
  return refinement("key", [key], ({ attributes }) => someOf(Object.keys(attributes), isKey));
}

export function byAttribute(key: Name, given: unknown): Test {
  checkName("attrib", "key", key);
  const isKey = nameTest(key);
  const [value] = expectation([given]);
  return refinement("attrib", [key, value], ({ attributes, facts }) =>
    someOf(
      Object.keys(attributes),
      (each) => isKey(each) && fits(value, attributes[each], { states: facts?.attributeStates }),
    ),
  );
}
