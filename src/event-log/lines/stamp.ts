// The one reader of dates as text. A stamp is a day, a clock and perhaps a zone, and is read whole or not at all.
import { namedOffset } from "./zones";

/** A time in milliseconds. With a `period`, the day is not known, and only stamps of that period can be compared. */
export interface Stamp {
  readonly time: number;
  readonly period?: string | undefined;
  /** The milliseconds that its last digit counts. */
  readonly precision?: number;
}

type Parts = Partial<Record<string, string>>;
type Day = readonly [year: number, month: number, day: number];

const CLOCK = String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)(?:(?:[.,]|:(?=\d{3}\b))(?<fraction>\d+))?)?`;
const HALF_DAY = String.raw`(?:\s?(?<half>[AaPp])\.?[Mm]\b\.?)?`;
/** After a space, a number is an offset only if it is written as no other number is, such as +0100 or -05. */
const OFFSET = String.raw`[+-]\d\d?(?::?\d\d)?| [+-](?:\d\d:\d\d|0\d{3}|1[0-4](?:00|30|45)|0\d)\b`;
const ZONE = String.raw`(?<utc>z| ?(?:Z|UTC?|GMT|utc|gmt)\b)?(?<offset>${OFFSET})?`;
const TIME_OF_DAY = new RegExp(CLOCK + HALF_DAY + ZONE, "y");
/** What follows may still belong to the stamp, so that is not understood. */
const GOES_ON = /^(?:[\p{L}\p{N}]|[+-]\d| z\b| [+-]\d\d?\]?$)/u;
/** After a bare clock this may be a fraction, unless it is the next field of a line whose fields end in colons. */
const MORE_DIGITS = /^(?:\.\d|:\d+(?![\d:]))/;
/** The zones that e-mail and `Date` know by name, from EST and EDT to PST and PDT. */
const AMERICAN_ZONE = /(?<= )([ECMP])([SD])T\b/;

const ISO_DAY = /^\[?(\d{4})-(\d\d)-(\d\d)[Tt ](?=\d\d?:\d\d)/;
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const WEEKDAY = /^\W*(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*/i;
/** A leap year, for a stamp that names none. */
const ANY_YEAR = 2000;

export function startsWithIsoDate(text: string): boolean {
  return ISO_DAY.test(text);
}

/** The ISO 8601 date that `text` starts with. Python and Java put a space for the T, and a comma before the fraction. */
export function readIsoStamp(text: string): Stamp | undefined {
  const [start, year, month, day] = ISO_DAY.exec(text) ?? [];
  const clock = start === undefined ? undefined : readClock(text, start.length);
  if (!clock) return undefined;
  const { parts, rest } = clock;
  if (!parts.utc) parts.offset ??= namedOffset(rest);
  return stampOf([Number(year), Number(month), Number(day)], parts);
}

/** A text that is a stamp and nothing else, with its day in any order of numbers or with the English name of a month. */
export function readAnyStamp(given: string): Stamp | undefined {
  if (startsWithIsoDate(given)) return readIsoStamp(given);
  const text = given.replace(
    AMERICAN_ZONE,
    (_, zone: string, season) => `-0${"ECMP".indexOf(zone) + (season === "D" ? 4 : 5)}00`,
  );
  const at = text.search(/(?<!\d)\d\d?:\d\d/);
  const clock = at < 0 ? undefined : readClock(text, at);
  if (!clock) return undefined;
  // The day or the year may come last, and JavaScript adds the zone's name in brackets.
  const around = `${text.slice(0, at)} ${clock.rest.replace(/ \(.*\)/, "")}`;
  const [day, period] = readDay(around.replace(WEEKDAY, "").match(/\d+|[a-z]+/gi) ?? []) ?? [];
  return day && stampOf(day, clock.parts, period);
}

function readClock(text: string, at: number): { parts: Parts; rest: string } | undefined {
  TIME_OF_DAY.lastIndex = at;
  const parts = TIME_OF_DAY.exec(text)?.groups;
  const rest = text.slice(TIME_OF_DAY.lastIndex);
  if (!parts || GOES_ON.test(rest)) return undefined;
  const isBare = !(parts.fraction ?? parts.utc ?? parts.offset);
  return isBare && MORE_DIGITS.test(rest) ? undefined : { parts, rest };
}

function readDay(words: string[]): [day: Day, period?: string] | undefined {
  if (words.length < 2 || words.length > 3) return undefined;
  const name = words.find((word) => /^\D/.test(word));
  const [a, b, c] = words.filter((word) => word !== name).map(Number);
  if (name !== undefined) {
    const month = MONTHS.indexOf(name.slice(0, 3).toLowerCase()) + 1;
    if (words.length === 2) return withoutYear(month, a);
    if (Math.max(a, b) > 999) return [[Math.max(a, b), month, Math.min(a, b)]];
    if (month === 0 || Number.isNaN(a + b)) return undefined;
  } else if (words.length === 3) {
    if (a > 999) return [[a, b, c]];
    if (c > 999 && (a === b || Math.max(a, b) > 12)) return [[c, Math.min(a, b), Math.max(a, b)]];
  } else if (Math.max(a, b) > 12) {
    return withoutYear(Math.min(a, b), Math.max(a, b));
  }
  // Nobody can tell whether 01/03 is in January or in March, or which number of 01-Mar-26 is the year.
  return [[ANY_YEAR, 1, 1], words.join("/")];
}

/** Nobody can then tell whether there is a 29 February. */
function withoutYear(month: number, day: number): [Day, period: string] {
  return [[ANY_YEAR, month, day], month > 2 ? "after February" : "before March"];
}

function stampOf([year, month, day]: Day, parts: Parts, period?: string): Stamp | undefined {
  const { half, utc, offset, fraction = "" } = parts;
  if (half && Number(parts.hour) > 12) return undefined;
  const hour = half ? (Number(parts.hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(parts.hour);
  const [minute, second] = [Number(parts.minute), Number(parts.second ?? 0)];
  const wall = Date.UTC(year, month - 1, day, hour, minute, second);
  // `Date` would take 31 November for 1 December.
  const date = new Date(wall);
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day || minute > 59 || second > 59)
    return undefined;
  const time = utc || offset || period ? wall - offsetOf(offset) : fromLocal(wall);
  const milliseconds = Number(`${fraction.slice(0, 3).padEnd(3, "0")}.${fraction.slice(3)}`);
  const precision = parts.second === undefined ? 60_000 : 10 ** (3 - fraction.length);
  return Number.isNaN(time) ? undefined : { time: time + milliseconds, period, precision };
}

function offsetOf(offset = "+0"): number {
  const [, sign, hours, minutes = "0"] = /([+-])(\d\d?):?(\d\d)?$/.exec(offset)!;
  const isOffset = Number(hours) < 24 && Number(minutes) < 60;
  return isOffset ? Number(`${sign}60000`) * (60 * Number(hours) + Number(minutes)) : NaN;
}

/** `NaN` for a time that the local clock skips, or shows twice, when it is changed. */
function fromLocal(wall: number): number {
  const offsetAt = (time: number): number => new Date(time).getTimezoneOffset() * 60_000;
  const offsets = new Set([offsetAt(wall - 86_400_000), offsetAt(wall + 86_400_000)]);
  const fitting = [...offsets].filter((offset) => offsetAt(wall + offset) === offset);
  return fitting.length === 1 ? wall + fitting[0] : NaN;
}
