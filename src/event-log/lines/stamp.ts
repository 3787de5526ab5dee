// The one reader of dates as text. A stamp is a day, a clock and perhaps a zone, and is read whole or not at all.

/** A time in milliseconds. With a `period`, the day is not known, and only stamps of that period can be compared. */
export interface Stamp {
  readonly time: number;
  readonly period?: string | undefined;
}

type Parts = Partial<Record<string, string>>;
type Day = readonly [year: number, month: number, day: number];

const CLOCK = String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)(?:(?:[.,]|:(?=\d{3}\b))(?<fraction>\d+))?)?`;
const HALF_DAY = String.raw`(?:\s?(?<half>[AaPp])\.?[Mm]\b\.?)?`;
/** After a space, a number is an offset only if it is written as no other number is, such as +0100 or -05. */
const OFFSET = String.raw`[+-]\d\d?(?::?\d\d)?| [+-](?:\d\d:\d\d|0\d{3}|1[0-4](?:00|30|45)|0\d)\b`;
const ZONE = String.raw`(?<utc>z| ?(?:Z|UTC|GMT|utc|gmt)\b)?(?<offset>${OFFSET})?`;
const TIME_OF_DAY = new RegExp(CLOCK + HALF_DAY + ZONE, "y");
/** What follows may still belong to the stamp, so that is not understood. */
const GOES_ON = /^(?:[\p{L}\p{N}]|[.:+-]\d| z\b| [+-]\d\d?\]?$)/u;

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
  return clock && stampOf([Number(year), Number(month), Number(day)], clock.parts);
}

/** A text that is a stamp and nothing else, with its day in any order of numbers or with the English name of a month. */
export function readAnyStamp(text: string): Stamp | undefined {
  if (startsWithIsoDate(text)) return readIsoStamp(text);
  const at = text.search(/(?<!\d)\d\d?:\d\d/);
  const clock = at < 0 ? undefined : readClock(text, at);
  // The year may come last, and JavaScript adds the zone's name in brackets.
  const [isWhole, year = ""] = (clock && /^( \d{4})?(?: \(.*\))?\]?$/.exec(clock.rest)) ?? [];
  if (!clock || isWhole === undefined) return undefined;
  const words = (text.slice(0, at).replace(WEEKDAY, "") + year).match(/\d+|[a-z]+/gi) ?? [];
  const [day, period] = readDay(words) ?? [];
  return day && stampOf(day, clock.parts, period);
}

function readClock(text: string, at: number): { parts: Parts; rest: string } | undefined {
  TIME_OF_DAY.lastIndex = at;
  const parts = TIME_OF_DAY.exec(text)?.groups;
  const rest = text.slice(TIME_OF_DAY.lastIndex);
  return parts && !GOES_ON.test(rest) ? { parts, rest } : undefined;
}

function readDay(words: string[]): [day: Day, period?: string] | undefined {
  const name = words.find((word) => /^\D/.test(word));
  const [a, b, c] = words.filter((word) => word !== name).map(Number);
  if (name !== undefined) {
    const month = MONTHS.indexOf(name.slice(0, 3).toLowerCase()) + 1;
    if (words.length === 2) return [[ANY_YEAR, month, a], name];
    return words.length === 3 && Math.max(a, b) > 999 ? [[Math.max(a, b), month, Math.min(a, b)]] : undefined;
  }
  if (words.length === 3 && a > 999) return [[a, b, c]];
  if (words.length === 3 && c > 999 && (a === b || Math.max(a, b) > 12))
    return [[c, Math.min(a, b), Math.max(a, b)]];
  // Nobody can tell whether 01/03 is in January or in March.
  return words.length <= 3 && words.length >= 2 ? [[ANY_YEAR, 1, 1], words.join("/")] : undefined;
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
  return Number.isNaN(time) ? undefined : { time: time + milliseconds, period };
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
