import type { Entry } from "../entry";
import { isPlainObject } from "../values/classes";
import { fits } from "../values/compare";
import { allOf, type Answer, doubt, type Doubt } from "../values/doubt";
import { isForeignMatcher } from "../values/foreign-matchers";
import { isObject } from "../values/kinds";
import { partsWithin } from "../values/parts-within";
import { type Fields, objectStart } from "./json";

const UNPARSED = doubt(
  "the line shows that field, but is no whole JSON or logfmt, or has it in another place. Read the log with the parse option, or match the text",
  true,
);
const ONLY_TEXT = doubt("the fields of this line are strings. Write the value in quotes", true);

const WITHIN = doubt(
  "that field has the value only as one of its parts. Write the array or object around it",
  true,
);

/**
 * For a line of output whose attribute `key` does not fit `wanted`: a doubt if it lacks that field, but its text shows the name and
 * then the value. This knows no format. Of a nested field, each part must fit or be shown so.
 */
export function unreadField(entry: Entry, key: string, wanted: unknown): Doubt | false {
  const text = entry.facts?.written ?? entry.text;

  function judge(name: string, want: unknown, owner: unknown): Answer {
    const got = isObject(owner) && Object.hasOwn(owner, name) ? (owner as Fields)[name] : undefined;
    // An object that ends a line is its payload, and may hide a field that the line has before it.
    const unread = got === undefined ? text : text.slice(0, Math.max(0, objectStart(text)));
    const lastName = name.slice(name.lastIndexOf(".") + 1);
    if (isPlainObject(want) && !isForeignMatcher(want))
      return (
        (got !== undefined || text.includes(lastName)) &&
        allOf(Object.keys(want), (each) => judge(each, want[each], got))
      );
    if (got !== undefined && fits(want, got, { partial: true }) === true) return true;
    if (isObject(got) && [...partsWithin([got], undefined).texts].some((part) => fits(want, part) === true))
      return WITHIN;
    if (typeof got === "string" && isSpeltAs(want, got) && !text.includes(`"${name}"`)) return ONLY_TEXT;
    const isShown = showsField(unread, lastName, Array.isArray(want) ? want[0] : want);
    return isShown && name.split(".").every((part) => text.includes(part)) && UNPARSED;
  }

  const answer = judge(key, wanted, entry.attributes);
  return answer !== true && answer;
}

function isSpeltAs(value: unknown, text: string): boolean {
  return text === String(value) || (text !== "" && Number(text) === value);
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
