import type { Entry } from "../entry";
import { withoutColours } from "../lines/colours";
import { asText } from "../values/format";
import { printValues } from "./print-values";
import { bareOrQuoted } from "./quoting";
import type { Style } from "./style";

// How one entry reads in the printed log. Users keep that text in snapshot files, so it must not change.
// A name or text stands bare only where it cannot be taken for anything else, and in quotes otherwise.

const VALUE_WORDS = ["true", "false", "null", "undefined", "NaN", "Infinity", "Invalid Date", "Symbol"];

// Each of these finds what makes a text need quotes.
const EVENT_NAME = /^(?![\p{L}_$])|["(){}[\]…→@,;#=<]|: |:$/u;
/** Before brackets, a dot is for calls, and a space for notes. */
const EVENT_NAME_BEFORE_ARGUMENTS = /^(?![\p{L}_$])|[^\p{L}\p{N}_$:/-]/u;
const CALLEE_NAME = /^(?![\p{L}_$])|[^\p{L}\p{N}_$.:/-]/u;
const MESSAGE = /^"|…$/u;

function printName(name: string, needsQuotes: RegExp, { mask }: Style): string {
  return VALUE_WORDS.includes(name) ? JSON.stringify(name) : bareOrQuoted(mask.text(name), needsQuotes);
}

/** Such as `db.save({id: 7})`. `number` counts the targets of that name, or without a target the functions. */
export function printCall(
  { attributes: { target, name }, args, facts }: Entry,
  number: number,
  style: Style,
): string {
  const first =
    printName(asText(target === undefined ? name : target), CALLEE_NAME, style) +
    (number > 1 ? `#${number}` : "");
  const callee = target === undefined ? first : `${first}.${printName(asText(name), CALLEE_NAME, style)}`;
  return `${callee}(${printValues(args, facts?.states, style)})`;
}

/** What follows a call on its line. It is empty for a call that returned nothing. */
export function printOutcome(outcome: Entry, style: Style): string {
  const { type, args, facts } = outcome;
  const added = printAddedAttributes(outcome, style);
  if (type === "return" && args[0] === undefined && added === "") return "";
  return ` ${type === "throw" ? "threw" : "→"} ${printValues(args, facts?.states, style)}${added}`;
}

/** Would this call, with nothing after it, read as an event with arguments? */
export function looksLikeEvent({ attributes: { target, name }, args }: Entry): boolean {
  return (
    target === undefined &&
    args.length > 0 &&
    !(asText(name).includes(".") && !CALLEE_NAME.test(asText(name)))
  );
}

export function printAddedAttributes({ attributes, facts }: Entry, style: Style): string {
  if (!facts?.addedKeys) return "";
  const added = Object.fromEntries(facts.addedKeys.map((key) => [key, attributes[key]]));
  return ` with ${printValues([added], facts.attributeStates, style)}`;
}

/** Any entry but a call or its outcome. */
export function printEntry(entry: Entry, style: Style): string {
  const { type, args, attributes, facts } = entry;
  if (facts?.form === "note") {
    const states = new Map([...(facts.states ?? []), ...(facts.attributeStates ?? [])]);
    return `note ${printName(type, CALLEE_NAME, style)}(${printValues([attributes, ...args], states, style)})`;
  }
  const added = printAddedAttributes(entry, style);
  return (type === "event" ? printEvent(entry, style) : printMessage(entry, added !== "", style)) + added;
}

function printEvent({ text, args, attributes, facts }: Entry, style: Style): string {
  const values = printValues(args, facts?.states, style);
  if (facts?.form === "value") return values;
  if (args.length > 0) return `${printName(text, EVENT_NAME_BEFORE_ARGUMENTS, style)}(${values})`;
  const name = printName(text, EVENT_NAME, style);
  const isClassified = "id" in attributes && !facts?.emitter && !facts?.addedKeys?.includes("id");
  return isClassified ? `[${printName(asText(attributes.id), EVENT_NAME, style)}] ${name}` : name;
}

/** Such as `warn: disk almost full`. With `isFollowed`, something comes after it on its line. */
export function printMessage({ type, text, args, facts }: Entry, isFollowed: boolean, style: Style): string {
  // Of the console the arguments count, since what it prints for them differs from host to host.
  const isByArguments = facts?.form === "console" && (args.length > 0 || facts.channel !== undefined);
  const given = isByArguments
    ? args.map((arg) => (typeof arg === "string" ? style.mask.fieldsOf(withoutColours(arg)) : arg))
    : [type === "line" ? style.mask.fieldsOf(text) : text, ...args];
  const [first] = given;
  const isOneText = given.length === 1 && typeof first === "string";
  const label = facts?.channel ?? type;
  if (isOneText && !isFollowed) return `${label}: ${bareOrQuoted(style.mask.text(first), MESSAGE)}`;
  const values = printValues(given, facts?.states, style);
  // After the colon a text may look like any value, so a list that starts with another value is written as a call.
  return typeof first === "string" ? `${label}: ${values}` : `console ${label}(${values})`;
}
