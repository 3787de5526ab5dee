import type { Entry } from "../entry";
import { tagOf } from "../values/kinds";

const TIME_FIELDS = ["time", "timestamp", "@timestamp", "ts"];
/** Python and Java put a space for the T, and a comma before the fraction. */
const ISO_DATE =
  /^\[?(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d)?)(?:[.,](\d{1,12}))?(?: ?(Z|UTC\b|[+-]\d\d(?::?\d\d)?\b))?/;
const NUMERAL = /^\d{1,20}(?:\.\d{1,12})?$/;

/** In milliseconds, the year 1973. */
const EARLIEST_DATE = 1e11;

/** The time in a usual field, or at the start of the line. A small number, perhaps a duration, is the last resort. */
export function defaultTime({ attributes, text }: Entry): number | undefined {
  let small: number | undefined;
  for (const field of TIME_FIELDS) {
    const time = toTime(attributes[field]);
    if (time !== undefined && time >= EARLIEST_DATE) return time;
    small ??= time;
  }
  return fromIso(text) ?? small;
}

/** Milliseconds, from a number since the epoch, a date, or the text of either. */
export function toTime(value: unknown): number | undefined {
  if (typeof value === "number") return fromEpoch(value);
  if (typeof value === "string")
    return fromIso(value) ?? (NUMERAL.test(value) ? fromEpoch(Number(value)) : undefined);
  if (value === undefined) return undefined;
  if (typeof value === "bigint") return fromEpoch(Number(value));
  return tagOf(value) === "Date" ? finite(Number(value)) : undefined;
}

/** For a field that the user has named, also whatever `Date` reads, such as the dates of HTTP. */
export function toTimeLeniently(value: unknown): number | undefined {
  return (
    toTime(value) ??
    (typeof value === "string" && /\d:\d\d/.test(value) ? finite(Date.parse(value)) : undefined)
  );
}

/** Each unit is told by the size that it gives to the years from 1973 to 5138. Less is no date, but milliseconds. */
function fromEpoch(count: number): number | undefined {
  if (count >= 1e17) return finite(count / 1e6);
  if (count >= 1e14) return count / 1e3;
  return count >= 1e8 && count < 1e11 ? Math.round(count * 1e6) / 1e3 : finite(count);
}

function fromIso(text: string): number | undefined {
  // What `toISOString` gives, which is most common by far.
  if (text.length === 24 && text[23] === "Z" && text[10] === "T") return finite(Date.parse(text));
  const [, day, clock, fraction = "0", zone = ""] = ISO_DATE.exec(text) ?? [];
  if (day === undefined) return undefined;
  const offset = /^[+-]/.test(zone)
    ? `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : "00"}`
    : zone && "Z";
  const milliseconds = Number(`${fraction.slice(0, 3).padEnd(3, "0")}.${fraction.slice(3)}`);
  return finite(Date.parse(`${day}T${clock}${offset}`) + milliseconds);
}

function finite(time: number): number | undefined {
  return Number.isFinite(time) ? time : undefined;
}
