import type { Entry } from "../entry";
import { fullTextOf } from "../patterns/entry-text";
import type { Key } from "../patterns/keys";
import type { Selector, Test } from "../patterns/steps";
import { asRecorded } from "../values/compare";
import { format } from "../values/format";
import { around, clip } from "./clip";

const MESSAGE_FIELDS = ["msg", "message", "@message", "event"];

const WIDEST_CALL = 72;

/** What a pattern looks for, and so what a report must show of an entry. */
export interface Focus {
  readonly fields: readonly string[];
  readonly finders: readonly NonNullable<Test["find"]>[];
}

export const NO_FOCUS: Focus = { fields: [], finders: [] };

export function focusOf(selectors: readonly Selector[], key?: Key): Focus {
  const tests = selectors.flatMap((selector) => selector.tests);
  const fields = [
    ...(key?.field === undefined ? [] : [key.field]),
    ...tests.flatMap((test) => test.fields ?? []),
  ];
  return { fields: [...new Set(fields)], finders: tests.flatMap((test) => test.find ?? []) };
}

/** The text, arranged and cut so that it shows what the pattern looks for. */
export function showText(entry: Entry, { fields, finders }: Focus): string {
  const text = entry.type === "line" ? withFieldsFirst(entry, fields) : entry.text;
  const findIn = (each: string): number => Math.max(-1, ...finders.map((find) => find(each)));
  const at = findIn(text);
  if (at >= 0) return around(text, at);
  if (findIn(entry.text) >= 0) return around(entry.text, findIn(entry.text));
  const full = finders.length > 0 ? fullTextOf(entry).text : undefined;
  const hidden = full === undefined ? -1 : findIn(full);
  // Long arguments would bury the rest of the report, which names the part of them that matters.
  if (hidden < 0) return entry.facts?.invocation ? clip(text, WIDEST_CALL) : text;
  const start = Math.max(hidden - 20, full!.lastIndexOf("\n", hidden) + 1);
  return `${text.length > 80 ? `${text.slice(0, 80)}…` : text}  (it holds: ${full!.slice(start, start + 200).trimStart()})`;
}

/** The text, with whatever a pattern can ask for that the text does not show. */
export function showEntry(entry: Entry, focus: Focus): string {
  const { type, text, attributes, args, facts } = entry;
  if (type === "line" || text.startsWith(`${type} `)) return showText(entry, focus);
  const isCall = "name" in attributes && ["call", "return", "throw"].includes(type);
  const extras = Object.entries(attributes)
    .filter(([key, value]) => !(isCall ? key === "name" || key === "target" : key === "id" && value === text))
    .map(([key, value]) => `${key}=${format(asRecorded(value, facts?.attributeStates))}`);
  const recorded = type === "event" && args.length > 0 ? format(asRecorded(args, facts?.states)) : undefined;
  // The text of an event that is a value has shown that already.
  if (recorded && recorded !== `[${text}]`) extras.push(`args=${recorded}`);
  return `${type.padEnd(6)}  ${showText(entry, focus)}${extras.length > 0 ? `  (${extras.join(" ")})` : ""}`;
}

/** Loggers put the time, the process and the host first, and the message last, where a report would cut it off. */
function withFieldsFirst({ text, attributes }: Entry, named: readonly string[]): string {
  const start = text.search(/\{\s*"/);
  const first = [...MESSAGE_FIELDS, ...named].filter((key) => Object.hasOwn(attributes, key));
  if (start < 0 || first.length === 0 || !text.trimEnd().endsWith("}")) return text;
  // Written anew, these would not be as the line has them.
  if (/\d{16}|NaN|Infinity/.test(text.slice(0, 2000))) return text;
  try {
    const keys = [...new Set([...first, ...Object.keys(attributes)])];
    const members = keys.map((key) => `${JSON.stringify(key)}:${JSON.stringify(attributes[key])}`);
    return `${text.slice(0, start)}{${members.join(",")}}`;
  } catch {
    // Nested too deeply to write, or changed by `addAttrib` into something that JSON cannot hold.
    return text;
  }
}
