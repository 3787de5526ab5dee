import { checkLimit, complaint } from "../../core/arguments";
import { type Entry, isOutcome } from "../entry";
import { exactInteger } from "../lines/long-integers";
import { unreadField } from "../lines/unread-fields";
import { isDataObject } from "../values/classes";
import { asRecorded, type CompareOptions, fits, MISSING } from "../values/compare";
import { allOf, type Answer, doubt, someOf } from "../values/doubt";
import { isForeignMatcher } from "../values/foreign-matchers";
import { asText, format, formatAll } from "../values/format";
import { isRegExp, occursIn } from "../values/kinds";
import { copyData } from "../values/snapshot";
import { partsWithin } from "../values/parts-within";
import type { States } from "../values/state";
import { explainDifference } from "./labels";
import { checkName, type Name, nameTest } from "./names";
import type { Test } from "./steps";
import { lacksValues } from "./unrecorded";

// The tests on arguments and attributes.

/** Attributes by name. A RegExp or an asymmetric matcher may stand for any value. */
export type Attributes = Readonly<Record<string, unknown>>;

/** A pattern must not change when the values that it was made from do. */
export function expectation(given: readonly unknown[]): unknown[] {
  return copyData(given, isForeignMatcher);
}

function refinement(method: string, args: readonly unknown[], holds: Test["holds"]): Test {
  return { label: `.${method}(${formatAll(args)})`, holds };
}

function argumentTest(method: string, args: readonly unknown[], holds: Test["holds"]): Test {
  const known = (entry: Entry): Answer =>
    (isOutcome(entry) && entry.facts?.invocation?.unknownResult) || lacksValues(entry) || holds(entry);
  const overlooked = (entry: Entry): string | undefined =>
    isClassified(entry) && holds({ ...entry, args: [entry.text] }) === true
      ? "two strings in event() are a classifier and a text, so this event has no argument. Write event(classifier, text)"
      : undefined;
  return { ...refinement(method, args, known), overlooked, onArguments: true };
}

function isClassified({ type, attributes, args, facts }: Entry): boolean {
  return (
    type === "event" &&
    args.length === 0 &&
    "id" in attributes &&
    !facts?.emitter &&
    !facts?.addedKeys?.includes("id")
  );
}

export function byArgs(given: unknown[]): Test {
  const all = expectation(given);
  const holds = ({ args, facts }: Entry): Answer =>
    args.length === all.length && allOf(all.keys(), (i) => fits(all[i], args[i], facts));
  return {
    ...argumentTest("arg", all, holds),
    explain: ({ args, facts }) => explainDifference("args", all, args, facts ?? {}),
  };
}

export function byArgAt(position: number, given: unknown): Test {
  checkLimit("argPos", "position", position);
  const [value] = expectation([given]);
  const holds = ({ args, facts }: Entry): Answer =>
    position < args.length && fits(value, args[position], facts);
  return {
    ...argumentTest("argPos", [position, value], holds),
    explain: ({ args, facts }) =>
      explainDifference(
        `args[${position}]`,
        value,
        position < args.length ? args[position] : MISSING,
        facts ?? {},
      ),
  };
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
      const within = partsWithin([arg], facts?.states);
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

export function byName(method: string, parameter: string, name: Name, read: (entry: Entry) => unknown): Test {
  checkName(method, parameter, name);
  const isNamed = nameTest(name);
  return refinement(method, [name], (entry) => isNamed(read(entry)));
}

export function byKey(key: Name): Test {
  checkName("key", "key", key);
  const isKey = nameTest(key);
  const test = refinement("key", [key], ({ attributes }) => someOf(Object.keys(attributes), isKey));
  return { ...test, fields: typeof key === "string" ? [key] : [] };
}

function attributeOptions(entry: Entry, partial = false): CompareOptions {
  return {
    states: entry.facts?.attributeStates,
    partial,
    exact: (value, key) => exactInteger(entry, value, key),
  };
}

function fitsAttribute(wanted: unknown, entry: Entry, key: string, partial = false): Answer {
  const got = entry.attributes[key];
  // Within an object, so that the comparison knows the key.
  if (typeof wanted === "function") return fits({ [key]: wanted }, { [key]: got }, attributeOptions(entry));
  return fits(
    wanted,
    typeof wanted === "bigint" || isRegExp(wanted) ? exactInteger(entry, got, key) : got,
    attributeOptions(entry, partial),
  );
}

export function byAttribute(key: Name, given: unknown): Test {
  checkName("attrib", "key", key);
  const isKey = nameTest(key);
  const [value] = expectation([given]);
  const test = refinement(
    "attrib",
    [key, value],
    (entry) =>
      someOf(Object.keys(entry.attributes), (each) => isKey(each) && fitsAttribute(value, entry, each)) ||
      (typeof key === "string" && entry.type === "line" && unreadField(entry, key, value)),
  );
  if (typeof key !== "string") return test;
  const explain = (entry: Entry): string | undefined => {
    const got = Object.hasOwn(entry.attributes, key) ? { [key]: entry.attributes[key] } : {};
    return explainDifference("", { [key]: value }, got, attributeOptions(entry));
  };
  return { ...test, fields: [key], explain, overlooked: (entry) => fieldsElsewhere(entry, { [key]: value }) };
}

export function byAllAttributes(given: Attributes): Test {
  if (!isDataObject(given) && !isForeignMatcher(given))
    throw new TypeError(complaint("attribs(all)", "all", "a plain object", given));
  const [all] = expectation([given]);
  return {
    ...refinement("attribs", [all], (entry) => fits(all, entry.attributes, attributeOptions(entry))),
    fields: Object.keys(given),
    explain: (entry) => explainDifference("", all, entry.attributes, attributeOptions(entry)),
  };
}

/** An object matches attributes, but an entry may have its fields in an argument, a result or deeper in an attribute. */
function fieldsElsewhere(entry: Entry, wanted: Attributes): string | undefined {
  const { type, args, attributes, facts } = entry;
  const isAmong = (values: readonly unknown[], states: States | undefined): boolean =>
    [...partsWithin(values, states).objects].some(
      (each) => fits(wanted, each, { states, partial: true }) === true,
    );
  if (isAmong(args, facts?.states)) {
    const method = type === "return" ? "returns" : type === "throw" ? "throws" : "arg";
    const place = method === "arg" ? "arguments" : "outcome";
    return `an object matches attributes, and this entry has those fields in its ${place}. Write call(name).${method}(…), with expect.objectContaining for a part`;
  }
  const hasOwnFields = Object.keys(wanted).every((key) => Object.hasOwn(attributes, key));
  if (type !== "line" && !hasOwnFields && isAmong(Object.values(attributes), facts?.attributeStates))
    return "this entry has those fields within one of its attributes. Write the whole path to them";
  const fields = Object.entries(wanted);
  if (facts?.form === "console" && fields.every(([key, value]) => unreadField(entry, key, value)))
    return "output on the console has no attributes, though this shows those fields. Match the text, or send the output to logStream(log)";
  return undefined;
}

const NOT_ATTRIBUTES = doubt(
  'an object matches attributes, and the type and text of an entry are none. Write entry(text).type("error")',
  true,
);

export function bySomeAttributes(given: Attributes): Test {
  const [wanted] = expectation([given]) as [Attributes];
  const fields = Object.keys(wanted);
  const primitives = fields.filter((key) => ["string", "number", "boolean"].includes(typeof wanted[key]));
  const others = fields.filter((key) => !primitives.includes(key));
  /** Most entries of a long log fail here, at little cost. */
  function hasPrimitives(attributes: Attributes): boolean {
    for (const key of primitives) if (!Object.is(attributes[key], wanted[key])) return false;
    return true;
  }
  const namesOwnFields = "type" in wanted || "text" in wanted;
  const isMeantOfEntry = (entry: Entry): boolean =>
    fits(
      wanted,
      { type: entry.type, text: entry.text, ...entry.attributes },
      attributeOptions(entry, true),
    ) === true;
  const has = (entry: Entry, key: string): Answer =>
    Object.hasOwn(entry.attributes, key) && fitsAttribute(wanted[key], entry, key, true);
  /** A doubt if a field may have been missed, and no other that was read disagrees. */
  const unread = (entry: Entry): Answer =>
    allOf(fields, (key) => has(entry, key) || unreadField(entry, key, wanted[key]));
  return {
    label: format(wanted),
    holds: (entry) =>
      (entry.type !== "return" &&
        hasPrimitives(entry.attributes) &&
        allOf(others, (key) => has(entry, key))) ||
      (entry.type === "line" ? unread(entry) : namesOwnFields && isMeantOfEntry(entry) && NOT_ATTRIBUTES),
    overlooked: (entry) => fieldsElsewhere(entry, wanted),
    fields,
    needsAttributes: true,
    explain: (entry) => explainDifference("", wanted, entry.attributes, attributeOptions(entry, true)),
    closeness: (entry) =>
      fields.reduce((sum, key) => sum + closenessOf(has(entry, key), wanted[key], entry.attributes, key), 0),
  };
}

/** A text that agrees says more than a level does, and a value that differs more than one that is missing. */
function closenessOf(answer: Answer, wanted: unknown, attributes: Attributes, key: string): number {
  if (answer === true) return typeof wanted === "number" || typeof wanted === "boolean" ? 1 : 1.5;
  return Object.hasOwn(attributes, key) ? 0.01 : 0;
}
