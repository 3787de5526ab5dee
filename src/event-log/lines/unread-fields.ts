import { type Entry, NO_ATTRIBUTES } from "../entry";
import { type Doubt, doubt } from "../values/doubt";

const UNPARSED = doubt(
  "the line shows that field, but is no whole JSON or logfmt. Read the log with the parse option, or match the text",
  true,
);
const ONLY_TEXT = doubt("the fields of this line are strings. Write the value in quotes", true);

/** For an entry whose attribute `key` is not `wanted`: a doubt if its line says otherwise, in a way that was not read. */
export function unreadField(entry: Entry, key: string, wanted: unknown): Doubt | false {
  const { type, attributes, facts } = entry;
  if (type !== "line" || typeof wanted === "object" || typeof wanted === "function") return false;
  const text = facts?.written ?? entry.text;
  const got = attributes[key];
  if (typeof got === "string" && typeof wanted !== "string")
    return got === String(wanted) && !text.includes(`"${key}"`) && ONLY_TEXT;
  const isUnparsed = attributes === NO_ATTRIBUTES || facts?.hasOnlyOuterFields === true;
  return isUnparsed && got === undefined && showsField(text, key, String(wanted)) && UNPARSED;
}

const BETWEEN = /=["']?|["']\s?:\s?["']?/y;
const IN_WORD = /\w/;

function showsField(text: string, key: string, value: string): boolean {
  for (let at = text.indexOf(key); at >= 0 && at < text.length; at = text.indexOf(key, at + 1)) {
    BETWEEN.lastIndex = at + key.length;
    if (IN_WORD.test(text.charAt(at - 1)) || !BETWEEN.test(text)) continue;
    const start = BETWEEN.lastIndex;
    if (text.startsWith(value, start) && !IN_WORD.test(text.charAt(start + value.length))) return true;
  }
  return false;
}
