import { checkLimit, complaint } from "../../core/arguments";
import { hasMethod } from "../../core/state-core";
import type { Entry } from "../entry";
import { calledObjects, nameOf } from "../recording/calls";
import { fits } from "../values/fits";
import { asText, format, formatAll } from "../values/format";
import { isAsymmetric, isRegExp, occursIn, unspied } from "../values/kinds";
import { snapshot } from "../values/snapshot";
import type { Test } from "./steps";

/** A name, matched exactly, or a RegExp or an asymmetric matcher such as `expect.any(String)` that stands for one. */
export type Name = string | RegExp | { asymmetricMatch(actual: unknown): boolean };

const EVENT_TYPES = ["event", "error", "create", "destroy"];

function checkName(method: string, parameter: string, name: unknown): void {
  if (typeof name === "string" || isRegExp(name) || isAsymmetric(name)) return;
  throw new TypeError(
    complaint(`${method}(${parameter})`, parameter, "a string, RegExp or asymmetric matcher", name),
  );
}

function nameTest(name: Name): (actual: unknown) => boolean {
  return typeof name === "string"
    ? (actual) => actual === name
    : (actual) => actual !== undefined && fits(name, actual);
}

function textTest(text: Name): (actual: string) => boolean {
  if (typeof text === "string") return (actual) => actual.includes(text);
  return isRegExp(text) ? (actual) => occursIn(actual, text) : (actual) => fits(text, actual);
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
  return ({ type, text: actual, attributes: { id } }) => {
    if (found(actual)) return `of type ${type}${id === undefined ? "" : ` and id ${format(id)}`}`;
    return looselyContains(actual, text) ? "in other letter case" : undefined;
  };
}

export function byText(text: Name): Test {
  const found = textTest(text);
  return {
    label: format(text),
    holds: (entry) => found(entry.text) && entry.type !== "return",
    resembles: resemblesText(text),
  };
}

export function byPredicate(method: string, predicate: (entry: Entry) => unknown): Test {
  const source = Function.prototype.toString.call(predicate).replace(/\s+/g, " ");
  return {
    label: source.length > 60 ? predicate.name || `${source.slice(0, 60)}…` : source,
    holds(entry) {
      const verdict = predicate(entry);
      // A promise is truthy, so it would match every entry.
      if (typeof verdict !== "object" || !hasMethod(verdict, "then")) return verdict;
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
    holds: (entry) => entry.type === type && isNamed(entry.attributes.name),
    resembles({ type: actual, attributes: { target = "", name: called } }) {
      if (isNamed(called)) return `of type ${actual}`;
      const similar = actual === "call" && looselyContains(`${asText(target)}.${asText(called)}`, name);
      return similar ? `whose exact name is ${format(called)}` : undefined;
    },
  };
}

export function byEvent(method: string, args: readonly Name[]): Test {
  const classified = args.length > 1;
  const text = args[classified ? 1 : 0];
  if (classified) checkName(method, "classifier", args[0]);
  checkName(method, "text", text);
  const [found, isClass] = [textTest(text), nameTest(args[0])];
  return {
    label: `event(${formatAll(args)})`,
    holds: ({ type, attributes, text: actual }) =>
      (classified ? isClass(type) || isClass(attributes.id) : EVENT_TYPES.includes(type)) && found(actual),
    resembles: resemblesText(text),
  };
}

function refinement(method: string, args: readonly unknown[], holds: Test["holds"]): Test {
  return { label: `.${method}(${formatAll(args)})`, holds };
}

export function byArgs(given: unknown[]): Test {
  const all = snapshot(given);
  return refinement(
    "arg",
    all,
    ({ args }) => args.length === all.length && all.every((each, i) => fits(each, args[i])),
  );
}

export function byArgAt(position: number, given: unknown): Test {
  checkLimit("argPos", "position", position);
  const value = snapshot(given);
  return refinement(
    "argPos",
    [position, value],
    ({ args }) => position < args.length && fits(value, args[position]),
  );
}

export function byArgTexts(patterns: readonly RegExp[]): Test {
  for (const pattern of patterns) {
    if (!isRegExp(pattern))
      throw new TypeError(complaint("argMatch(...regexps)", "each", "a RegExp", pattern));
  }
  return refinement("argMatch", patterns, ({ args }) => {
    // `used[n]`: the arguments so far can be covered by exactly the first n patterns.
    let used = [true, ...patterns.map(() => false)];
    for (const text of args.map(asText)) {
      used = used.map(
        (_, n, before) => n > 0 && (before[n] || before[n - 1]) && occursIn(text, patterns[n - 1]),
      );
    }
    return used[patterns.length];
  });
}

export function byTarget(target: Name | object): Test {
  if (Object(target) !== target || isRegExp(target) || isAsymmetric(target)) {
    return byName("on", "target", target as Name, (entry) => entry.attributes.target);
  }
  const object = unspied(target as object);
  return { label: `.on(${nameOf(object)})`, holds: ({ args }) => calledObjects.get(args) === object };
}

export function byName(method: string, parameter: string, name: Name, read: (entry: Entry) => unknown): Test {
  checkName(method, parameter, name);
  const isNamed = nameTest(name);
  return refinement(method, [name], (entry) => isNamed(read(entry)));
}

export function byKey(key: Name): Test {
  checkName("key", "key", key);
  const isKey = nameTest(key);
  return refinement("key", [key], ({ attributes }) => Object.keys(attributes).some(isKey));
}

export function byAttribute(key: Name, given: unknown): Test {
  checkName("attrib", "key", key);
  const [isKey, value] = [nameTest(key), snapshot(given)];
  return refinement("attrib", [key, value], ({ attributes }) =>
    Object.keys(attributes).some((each) => isKey(each) && fits(value, attributes[each])),
  );
}
