import { doubt, type Doubt } from "../values/doubt";
import { tagOf } from "../values/kinds";
import type { Fields } from "./json";
import { readAnyStamp, readIsoStamp, type Stamp, startsWithIsoDate } from "./stamp";

const TIME_FIELDS = ["time", "timestamp", "@timestamp", "ts"];
const NUMERAL = /^\d{1,20}(?:\.\d{1,12})?$/;

/** In milliseconds, the year 1973. */
const EARLIEST_DATE = 1e11;
const QUARTER_HOUR = 900_000;
/** Not the end of an address, such as `127.0.0.1:80`. */
const TIME_OF_DAY = /(?<![\d.])\d\d?:\d\d(?!\d)/;

export const UNREAD_TIME = doubt(
  "the entry has no time, as that of its line is missing or was not understood. Give the time option a function that reads it",
);

/** The date that the line starts with, or else the time in a usual field. `undefined` if it does not seem to have any. */
export function defaultTime(text: string, fields: Fields): Stamp | Doubt | undefined {
  const inField = dateInFields(fields);
  if (!startsWithIsoDate(text)) return inField ?? smallTime(text, fields);
  const leading = readIsoStamp(text);
  if (!leading) return inField ?? UNREAD_TIME;
  return inField && "time" in inField ? refined(leading, inField) : leading;
}

function dateInFields(fields: Fields): Stamp | Doubt | undefined {
  for (const name of TIME_FIELDS) {
    const value = fields[name];
    if (typeof value === "string" && startsWithIsoDate(value)) return readIsoStamp(value) ?? UNREAD_TIME;
    const stamp = fromEpoch(value);
    if (stamp && stamp.time >= EARLIEST_DATE) return stamp;
  }
  return undefined;
}

/** Adds the digits that `coarse` lacks, if `fine` is the same moment. Zones differ by quarters of an hour. */
function refined(coarse: Stamp, fine: Stamp): Stamp {
  const rest = (((fine.time - coarse.time) % QUARTER_HOUR) + QUARTER_HOUR) % QUARTER_HOUR;
  return rest < (coarse.precision ?? 0) ? { time: coarse.time + rest } : coarse;
}

/** A small number is the time of a clock that started at 0. After a time of day it is rather a duration. */
function smallTime(text: string, fields: Fields): Stamp | undefined {
  const name = TIME_FIELDS.find((each) => fromEpoch(fields[each]));
  if (name === undefined) return undefined;
  const places = [text.split(name, 1)[0], ...TIME_FIELDS.map((each) => fields[each])];
  return places.some((place) => typeof place === "string" && TIME_OF_DAY.test(place))
    ? undefined
    : fromEpoch(fields[name]);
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
