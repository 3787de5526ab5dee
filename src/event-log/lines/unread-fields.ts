import { type Entry, NO_ATTRIBUTES } from "../entry";
import { isDataObject } from "../values/classes";
import { fits } from "../values/compare";
import { doubt, type Doubt } from "../values/doubt";
import { isForeignMatcher } from "../values/foreign-matchers";
import { isObject } from "../values/kinds";
import { wrappedRecord } from "./containers";
import { objectStart } from "./json";
import { takeApart } from "./json-records";

const UNPARSED = doubt(
  "the line shows that field, but is no whole JSON or logfmt, or parse has left it out. Read the log with the parse option, or match the text",
  true,
);
const ONLY_TEXT = doubt("the fields of this line are strings. Write the value in quotes", true);

/**
 * For a line of output whose attribute `key` does not fit `wanted`: a doubt if the line shows that field all the same.
 * JSON and logfmt are believed. Any other text shows a field by its name and then its value, in no format in particular.
 */
export function unreadField(entry: Entry, key: string, wanted: unknown): Doubt | false {
  const { text, attributes, facts } = entry;
  const isShownIn = (line: string): Doubt | false => unreadIn(line, entry, key, wanted);
  // The option `parse` may have left out the fields of Docker's wrapping, or those within it.
  if (facts?.written) return isShownIn(facts.written) || (attributes === NO_ATTRIBUTES && isShownIn(text));
  const inner = text.includes(key) ? wrappedRecord(text, 0)?.fields?.log : undefined;
  return isShownIn(text) || (typeof inner === "string" && isShownIn(inner));
}

function unreadIn(line: string, entry: Entry, key: string, wanted: unknown): Doubt | false {
  const got = Object.hasOwn(entry.attributes, key) ? entry.attributes[key] : undefined;
  if (isSpeltAs(wanted, got) && !line.includes(`"${key}"`)) return ONLY_TEXT;
  // An object that ends a line is its payload, and may hide a field that the line has before it.
  const text = got === undefined ? line : line.slice(0, Math.max(0, objectStart(line)));
  // Most lines end here, without being parsed again.
  if (!showsPath(text, key, wanted)) return false;

  const whole = takeApart(text.replaceAll("\n", " "));
  const parts = whole.fields ? [whole] : text.split("\n").map(takeApart);
  // The console gives no attributes, and the option `parse` may have left these out.
  const isAmongFields = parts.some(
    ({ fields = {} }) =>
      fits({ [key]: wanted }, fields, { partial: true }) === true || isSpeltAs(wanted, fields[key]),
  );
  return (isAmongFields || showsPath(parts.map(({ unread }) => unread).join("\n"), key, wanted)) && UNPARSED;
}

function isSpeltAs(value: unknown, text: unknown): boolean {
  if (typeof text !== "string" || isDataObject(value)) return false;
  return text === String(value) || (text !== "" && Number(text) === value);
}

/** Of a nested field, each part must be shown. */
function showsPath(text: string, path: string, wanted: unknown): boolean {
  const names = path.split(".");
  if (!names.every((name) => text.includes(name))) return false;
  if (isDataObject(wanted) && !isForeignMatcher(wanted))
    return Object.entries(wanted).every(([name, part]) => showsPath(text, name, part));
  return showsField(text, names.at(-1)!, Array.isArray(wanted) ? wanted[0] : wanted);
}

const VALUE_GOES_ON = /^[./@-]?[\p{L}\p{N}_]/u;
const IN_WORD = /[\p{L}\p{N}_]/u;
/** So many signs and spaces may stand between a name and its value. */
const WIDEST_GAP = 8;
/** A value that is not in quotes ends at one of these. */
const BARE_VALUE = /[^\s,;"'\\}\])<|]*/y;

function showsField(text: string, name: string, value: unknown): boolean {
  const spelt = isObject(value) ? "" : String(value);
  const isInWord = (at: number): boolean => IN_WORD.test(text.charAt(at));
  for (let at = text.indexOf(name); at >= 0 && at < text.length; at = text.indexOf(name, at + 1)) {
    const end = at + name.length;
    if (isInWord(at - 1)) continue;
    for (let start = end + 1; start <= end + WIDEST_GAP && !isInWord(start - 1); start++) {
      const after = start + spelt.length;
      const isThere = isObject(value)
        ? valuesAt(text, start).some((each) => fits(value, each) === true)
        : text.startsWith(spelt, start) && !VALUE_GOES_ON.test(text.slice(after, after + 2));
      if (isThere) return true;
    }
  }
  return false;
}

/** For a RegExp or a matcher: what the value that starts here may be. */
function valuesAt(text: string, start: number): unknown[] {
  BARE_VALUE.lastIndex = start;
  const [bare = ""] = BARE_VALUE.exec(text) ?? [];
  const quote = text[start - 1];
  const end = quote === '"' || quote === "'" ? text.indexOf(quote, start) : start;
  const values = [bare, text.slice(start, end < 0 ? undefined : end)].filter((each) => each !== "");
  return Number.isNaN(Number.parseFloat(bare)) ? values : [...values, Number(bare)];
}
