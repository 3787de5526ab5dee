import { doubt, type Doubt } from "../values/doubt";
import { tagOf } from "../values/kinds";
import type { Fields } from "./json";
import { readAnyStamp, readIsoStamp, type Stamp, startsWithIsoDate } from "./stamp";

const TIME_FIELDS = ["time", "timestamp", "@timestamp", "ts"];
const NUMERAL = /^\d{1,20}(?:\.\d{1,12})?$/;

/** In milliseconds, the year 1973. */
const EARLIEST_DATE = 1e11;

export const UNREAD_TIME = doubt(
  "the entry has no time, as that of its line is missing or was not understood. Give the time option a function that reads it",
);

/**
 * The date that the line starts with, or else the time in a usual field. A small number, perhaps a duration, is the last
 * resort, on a line that shows no clock. `undefined` if the line does not seem to have any.
 */
export function defaultTime(text: string, fields: Fields): Stamp | Doubt | undefined {
  if (startsWithIsoDate(text)) return readIsoStamp(text) ?? UNREAD_TIME;
  let small: Stamp | undefined;
  for (const name of TIME_FIELDS) {
    const value = fields[name];
    if (typeof value === "string" && startsWithIsoDate(value)) return readIsoStamp(value) ?? UNREAD_TIME;
    const stamp = fromEpoch(value);
    if (stamp && stamp.time >= EARLIEST_DATE) return stamp;
    small ??= stamp;
  }
  return /\d:\d\d/.test(text) ? undefined : small;
}

/** The time in what the `time` option has picked. */
export function namedTime(value: unknown): Stamp | Doubt {
  const isDate = tagOf(value) === "Date" && !Number.isNaN(Number(value));
  if (isDate) return { time: Number(value) };
  return fromEpoch(value) ?? (typeof value === "string" ? readAnyStamp(value) : undefined) ?? UNREAD_TIME;
}

/** Each unit is told by the size that it gives to the years from 1973 to 5138. Less is no date, but milliseconds. */
function fromEpoch(value: unknown): Stamp | undefined {
  const isCount =
    typeof value === "string" ? NUMERAL.test(value) : ["number", "bigint"].includes(typeof value);
  const count = isCount ? Number(value) : NaN;
  if (!Number.isFinite(count)) return undefined;
  if (count >= 1e14) return { time: count / (count >= 1e17 ? 1e6 : 1e3) };
  return { time: count >= 1e8 && count < 1e11 ? Math.round(count * 1e6) / 1e3 : count };
}
