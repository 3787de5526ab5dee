import { checkOptions, complaint } from "../../core/arguments";
import { hasMethod } from "../../core/state-core";
import { toEncoding } from "../../text/encodings";
import type { Entry } from "../entry";
import type { Doubt } from "../values/doubt";
import { isObject, isRegExp, occursIn } from "../values/kinds";
import type { Fields } from "./json";
import type { Stamp } from "./stamp";
import { namedTime } from "./time";

/** How lines become entries. */
export interface LineOptions {
  /**
   * A RegExp with named groups, or a function from the line to its attributes. Default: JSON and logfmt are read.
   *
   * If Docker or CRI has wrapped a line, it is first tried on the whole line, and then on the line inside. So it must
   * not fit the wrapping by accident, as `/^\S+ (?<level>\w+) /` does with CRI's `stdout`.
   */
  parse?: RegExp | ((line: string) => object | null | undefined) | undefined;
  /** Picks the lines that belong to the entry before, such as those of a stack trace. */
  continues?: RegExp | ((line: string) => unknown) | undefined;
  /**
   * The attribute that has an entry's time, or a function that gives it. Default: an ISO 8601 date at the start of the
   * line, or else `time`, `timestamp`, `@timestamp` or `ts`.
   *
   * - A stamp that is not understood as a whole gives no time.
   * - Dates without a year can be compared until the log passes the end of February or of the year.
   * - Dates such as `01/03/2026`, which do not say which number is the month, can be compared only within the day of
   *   the log's first date.
   * - A date without `Z`, `UTC` or an offset is local time. The name of a zone after an ISO 8601 date counts if it has
   *   only one usual meaning, as `CET`, `EDT` and `JST` have, but `CST` and `IST` have not. In any other format, the
   *   American names from `EST` to `PDT` are understood.
   * - A number is read as seconds, milliseconds, microseconds or nanoseconds since 1970, according to its size.
   * - A number below 100,000,000 is read as milliseconds. By default it is not used if the line shows a time of day
   *   before it, or has a date in another of the four fields.
   */
  time?: string | ((entry: Entry) => number | bigint | string | Date | null | undefined) | undefined;
}

/** How bytes become entries. */
export interface LogOptions extends LineOptions {
  /**
   * Any label that `TextDecoder` knows. A byte-order mark overrides it. Default: found from the bytes.
   *
   * UTF-16 without a byte-order mark is recognised by its spaces, digits and line breaks. An 8-bit line after UTF-16
   * with Chinese, Japanese or Korean text is recognised only if it has at least 16 bytes. The NUL bytes that truncating
   * a file leaves are skipped.
   */
  encoding?: string | undefined;
}

/** The options, checked and in one form. */
export interface LineSettings {
  readonly parse: ((line: string) => Fields | undefined) | undefined;
  readonly continues: ((line: string) => boolean) | undefined;
  readonly time: ((entry: Entry) => Stamp | Doubt) | undefined;
  readonly encoding: string | undefined;
}

/** `others` are the names of the options that `method` has besides those for lines. */
export function lineSettings(
  method: string,
  options: LogOptions,
  others: readonly string[] = ["encoding"],
): LineSettings {
  checkOptions(method, options, ["parse", "continues", "time", ...others]);
  const { parse, continues, time, encoding } = options;
  return {
    parse: parse === undefined ? undefined : toParser(method, parse),
    continues: continues === undefined ? undefined : toLineTest(method, continues),
    time: time === undefined ? undefined : toTimeReader(method, time),
    encoding: toEncoding(method, encoding),
  };
}

function toParser(method: string, parse: LineOptions["parse"]): LineSettings["parse"] {
  if (typeof parse === "function") {
    return (line) => {
      const fields: unknown = parse(line);
      if (fields === undefined || fields === null) return undefined;
      if (isObject(fields) && !Array.isArray(fields) && !hasMethod(fields, "then")) return { ...fields };
      throw new TypeError(
        complaint(`${method}(parse)`, "the result", "an object of attributes, or nothing", fields),
      );
    };
  }
  if (!isRegExp(parse))
    throw new TypeError(
      complaint(`${method}(parse)`, "parse", "a RegExp with named groups, or a function", parse),
    );
  const flags = parse.flags.replace(/[gy]/g, "");
  // With an empty alternative it matches any text, and the result shows its groups.
  if (!new RegExp(`${parse.source}|`, flags).exec("")!.groups)
    throw new TypeError(
      `${method}(parse): the RegExp needs named groups, as in /^(?<level>\\w+) (?<msg>.*)/.`,
    );
  const pattern = new RegExp(parse.source, flags);
  return (line) => {
    const groups = pattern.exec(line)?.groups;
    return groups && Object.fromEntries(Object.entries(groups).filter(([, value]) => value !== undefined));
  };
}

function toLineTest(method: string, continues: LineOptions["continues"]): LineSettings["continues"] {
  if (isRegExp(continues)) return (line) => occursIn(line, continues);
  if (typeof continues !== "function")
    throw new TypeError(complaint(`${method}(continues)`, "continues", "a RegExp or a predicate", continues));
  return (line) => {
    const verdict = continues(line);
    if (!hasMethod(verdict, "then")) return Boolean(verdict);
    throw new TypeError(`${method}(continues): the predicate returned a promise. It must answer at once.`);
  };
}

function toTimeReader(method: string, time: LineOptions["time"]): LineSettings["time"] {
  if (typeof time === "string") return ({ attributes }) => namedTime(attributes[time]);
  if (typeof time === "function") return (entry) => namedTime(time(entry));
  throw new TypeError(
    complaint(`${method}(time)`, "time", "an attribute's name, or a function of the entry", time),
  );
}
