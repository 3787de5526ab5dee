import type { Entry } from "../entry";
import { unescaped } from "../lines/quoted";
import { type Answer, type Doubt, someOf } from "../values/doubt";
import { isObject } from "../values/kinds";
import { partsWithin } from "../values/parts-within";
import type { States } from "../values/state";

/** All that an entry says, where that is more than its text shows. */
interface FullText {
  readonly text: string | undefined;
  /** Set if a part could not be read. */
  readonly doubt?: Doubt | undefined;
}

const NOTHING_MORE: FullText = { text: undefined };
const known = new WeakMap<Entry, FullText>();

/** Asks `found` about the text of an entry, and then about all that the text abridges or escapes. */
export function searchText(entry: Entry, found: (text: string) => Answer): Answer {
  const answer = found(entry.text);
  if (answer !== false || (entry.facts === undefined && entry.type !== "line")) return answer;
  const { text, doubt } = fullTextOf(entry);
  return (
    (text !== undefined && found(text)) ||
    searchLines(entry, found) ||
    findsColour(entry, found) ||
    (doubt ?? false)
  );
}

/** A matcher names an escape if it finds something in the raw text, and nothing once the escapes are other signs. */
function findsColour({ facts }: Entry, found: (text: string) => Answer): boolean {
  const coloured = facts?.coloured;
  if (coloured === undefined) return false;
  return [coloured, unescaped(coloured)].some(
    (raw) => found(raw) === true && found(raw.replaceAll("\u001B", "~").replace(/\\u001b/gi, "~")) === false,
  );
}

/** For an entry in whose text `found` finds nothing: what to write, if it finds something in another place. */
export function textElsewhere(entry: Entry, found: (text: string) => Answer): string | undefined {
  const { type, args, attributes, facts } = entry;
  const isAmong = (values: readonly unknown[], states: States | undefined): boolean =>
    [...partsWithin(values, states, false).texts].some((text) => found(text) === true);
  if (type === "line" || type === "return") return undefined;
  if (!facts?.summarised && isAmong(args, facts?.states))
    return "this event has it in its arguments, where a text is not looked for. Write emitted(name).argMatch(/…/)";
  if (!facts?.invocation && isAmong(Object.values(attributes), facts?.attributeStates))
    return "this entry has it in an attribute, where a text is not looked for. Write { name: value }";
  return undefined;
}

/** An anchor such as `^` also holds at each line that the program wrote, whatever has wrapped or joined them. */
function searchLines({ type, text, facts }: Entry, found: (text: string) => Answer): Answer {
  if (type !== "line" || (facts?.written === undefined && !text.includes("\n"))) return false;
  return someOf((facts?.written ?? text).split("\n"), found);
}

export function fullTextOf(entry: Entry): FullText {
  const { printed, summarised, states } = entry.facts ?? {};
  if (entry.type === "line") return { text: decoded(entry.text) };
  if (printed !== undefined) return { text: [printed].concat(decoded(printed) ?? []).join("\n") };
  if (!summarised || (entry.facts!.invocation && !summarised.some(isObject) && !entry.text.includes("\\")))
    return NOTHING_MORE;
  let full = known.get(entry);
  if (!full) {
    const { texts, doubt } = partsWithin(summarised, states);
    const omitted = [...texts].filter((part) => !isShown(entry.text, part));
    full = { text: omitted.length > 0 ? [entry.text, ...omitted].join("\n") : undefined, doubt };
    known.set(entry, full);
  }
  return full;
}

/** The strings of JSON and logfmt without their escapes. Docker wraps JSON in JSON, so that may take two turns. */
function decoded(text: string): string | undefined {
  if (!text.includes("\\") || !/"\s?:|="/.test(text)) return undefined;
  const once = unescaped(text);
  return text.includes('{\\"') ? `${once}\n${unescaped(once)}` : once;
}

/** To search a long text for each of many parts would take too long, and a part that is repeated does no harm. */
function isShown(text: string, part: string): boolean {
  return text.length < 2000 && text.includes(part);
}
