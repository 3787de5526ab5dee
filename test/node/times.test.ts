import fc from "fast-check";
import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { afterEach, describe, expect, test, vi } from "vitest";
import { entry, EventLog } from "../../src/event-log";
import { followLog } from "../../src/node";
import { scratchFolder } from "../support/child";
import { check } from "../support/seeded";

const scratch = scratchFolder();
const timeOf = (line, options?) => [...EventLog.fromText(line, options)][0].time;
const STAMPED = { parse: /^(?<at>.*) \| /, time: "at" };
const two = (n) => String(n).padStart(2, "0");

afterEach(() => vi.unstubAllEnvs());

/** Each writes an offset in minutes. */
const signed = (join) => (minutes) =>
  (minutes < 0 ? "-" : "+") + join(two(Math.trunc(Math.abs(minutes) / 60)), two(Math.abs(minutes) % 60));
const [basic, extended] = [signed((h, m) => h + m), signed((h, m) => `${h}:${m}`)];
const zones = fc.oneof(
  fc.constantFrom("Z", "z", " Z", " UTC", " GMT", "UTC").map((text) => ({ text, minutes: 0 })),
  fc
    .tuple(
      fc.constantFrom(0, 60, -300, 330, 765, -600),
      fc.constantFrom("", " ", " UTC", " GMT", " UTC "),
      fc.constantFrom(basic, extended),
    )
    .map(([minutes, lead, write]) => ({ text: lead + write(minutes), minutes })),
  fc.constant({ text: "", minutes: undefined }),
  fc.constant({ text: "", minutes: undefined }),
);
const around = (time) => fc.integer({ min: time - 3 * 3600_000, max: time + 3 * 3600_000 });
const stamps = fc.record({
  // Any time, and the hours around a change of the clocks in Berlin and in New York.
  instant: fc.oneof(
    fc.integer({ min: Date.UTC(2001, 0), max: Date.UTC(2037, 0) }),
    around(Date.UTC(2026, 9, 25, 1)),
    around(Date.UTC(2026, 10, 1, 6)),
  ),
  zone: zones,
  separator: fc.constantFrom("T", " "),
  point: fc.constantFrom(undefined, ".", ",", ":"),
  inHalves: fc.boolean(),
});
const words = fc.array(
  fc.oneof(
    fc.constantFrom(
      "Zeep",
      "zone",
      "AMQP",
      "PMD",
      "pm2",
      "UTCish",
      "GMTX",
      "INFO",
      "-",
      "+",
      "[x]",
      "1.5",
      "10:30",
    ),
    fc.integer({ min: -999, max: 9999 }).map(String),
    fc.nat(999).map((n) => `+${n}`),
  ),
  { maxLength: 3 },
);

/** The stamp as a clock in its zone shows the instant, and the time that it stands for. */
function write({ instant, zone, separator, point, inHalves }) {
  const minutes = zone.minutes ?? -new Date(instant).getTimezoneOffset();
  const [, day, hour, rest, fraction] = new Date(instant + minutes * 60_000)
    .toISOString()
    .match(/(.*)T(..)(.*)\.(...)Z/);
  const half = inHalves ? (hour < 12 ? " AM" : " PM") + (/^\w/.test(zone.text) ? " " : "") : "";
  const clock = (inHalves ? two(hour % 12 || 12) : hour) + rest + (point ? point + fraction : "");
  return [day + separator + clock + half + zone.text, point ? instant : instant - (instant % 1000)];
}

describe.each(["UTC", "Europe/Berlin", "America/New_York", "Asia/Kathmandu"])("in %s", (zone) => {
  test("a stamp before any words gives the right time, or none", () => {
    vi.stubEnv("TZ", zone);
    let [all, read] = [0, 0];
    const property = fc.property(stamps, words, (stamp, after) => {
      const [text, right] = write(stamp);
      const times = [
        timeOf([text, ...after].join(" ")),
        timeOf(JSON.stringify({ ts: text })),
        timeOf(`${text} | x`, STAMPED),
      ];
      for (const time of times) expect(time, text).toBeOneOf([right, undefined]);
      all += times.length;
      read += times.filter(Boolean).length;
    });
    check(property, 1000);
    expect(read / all).toBeGreaterThan(0.85);
  });
});

const ten = Date.UTC(2026, 2, 1, 10);
test.each([
  ["2026-03-01 11:00:00 Zeep done", ten],
  ["2026-03-01 11:00:00 -10 credits", ten],
  ["2026-03-01 11:00:00 CET up", ten],
  ["2026-03-01 11:00:00 PM", ten + 12 * 3600_000],
  ["2026-03-01 12:00:00 UTC+02:00", ten],
  ["2026-03-01 12:00:00 GMT+2 up", ten],
  ["2026-03-01 05:00:00.000 -05 [7] LOG", ten],
  ["2026-03-01 11:00:00:900", ten + 900],
  ['{"time":"2026-03-01T10:00:00,123Z"}', ten + 123],
  ['{"time":"2026-11-31T10:00:00.000Z"}', undefined],
  ["2026-02-29 10:00:00", undefined],
  ['Mar  1 10:00:00 done {"time":35}', undefined],
  ['{"date":"Mar  1 10:00:00","time":35}', undefined],
  ['{"time":35,"ts":"Mar  1 10:00:00"}', undefined],
  ['{"time":35,"msg":"meeting at 10:30"}', 35],
  ['{"msg":"listening at 127.0.0.1:30","time":35}', 35],
  ["2026-03-01 10:00:00 UTC:10.0.0.1(5432):app", ten],
  ["2026-03-01 11:00:00,100:1234:INFO", ten + 100],
  ["2026-03-01 11:00:00:1234:INFO", ten],
  ["2026-03-01T11:00:00+01:00:1234:INFO", ten],
  ["2026-03-01 11:00:00:123456 up", undefined],
  ["2026-03-01 11:00.5 up", undefined],
  [`2026-03-01T10:00:00Z INFO {"time":${ten + 900}}`, ten + 900],
  [`2026-03-01T10:00Z INFO {"time":${ten + 30_000}}`, ten + 30_000],
  ['2026-03-01T10:00:00Z INFO {"ts":"2026-03-01T11:00:00.250+01:00"}', ten + 250],
  [`2026-03-01T10:00:00.100Z INFO {"time":${ten + 900}}`, ten + 100],
  [`2026-03-01T10:00:00Z sent {"time":${ten - 5300}}`, ten],
  [`2026-10-25 02:30:00 shown twice {"time":${ten}}`, ten],
  ["2026-03-01 24:00:00", undefined],
  ["2026-03-01 13:00:00 PM", undefined],
  ["2026-03-01T10:00:00Zeep", undefined],
  ["2026-03-01T10:00:00+25:00", undefined],
  ["2026-03-29 02:30:00 skipped by the clock", undefined],
  ["2026-10-25 02:30:00 shown twice", undefined],
  ['2026-03-01T10:00:00Z done {"timestamp":"2026-03-01T09:00:00Z"}', ten],
  ['{"log":"time=7\\n","stream":"stdout","time":"2026-03-01T10:00:00Z"}', ten],
])("in Berlin, %s", (line, time) => {
  vi.stubEnv("TZ", "Europe/Berlin");
  expect(timeOf(line)).toBe(time);
});

describe("the time option", () => {
  test.each([
    "Sun, 01 Mar 2026 10:00:00 GMT",
    "Sun Mar 01 2026 11:00:00 GMT+0100 (Central European Standard Time)",
    "Sun Mar  1 10:00:00 UTC 2026",
    "01/Mar/2026:10:00:00 +0000",
    "Sun, 01 Mar 2026 10:00:00 UT",
    "Sun, 01 Mar 2026 05:00:00 EST",
    "Sun Mar  1 03:00:00 PDT 2026",
    "11:00 AM, March 1, 2026",
    "2026/03/01 11:00:00",
    "March 1, 2026, 11:00 AM",
  ])("reads %s", (stamp) => {
    vi.stubEnv("TZ", "Europe/Berlin");
    expect(timeOf(`${stamp} | x`, STAMPED)).toBe(ten);
  });

  const isTwoSecondsApart = (first, second) =>
    EventLog.fromText(`${first} | a\n${second} | b`, STAMPED).matches(
      entry(/a$/).before(/b$/).within(2000).notWithin(1999),
    );

  test.each([
    ["01/03/2026 10:00:00", "01/03/2026 10:00:02"],
    ["13.03.2026 23:59:59", "14.03.2026 00:00:01"],
    ["3/30/2026, 11:59:59 PM", "3/31/2026, 12:00:01 AM"],
    ["Mar  1 23:59:59", "Mar  2 00:00:01"],
    ["03-17 23:59:59.000", "03-18 00:00:01.000"],
    ["Mar 31 23:59:59", "Apr  1 00:00:01"],
    ["Jan 31 23:59:59", "Feb  1 00:00:01"],
    ["01-Mar-26 10:00:00", "01-Mar-26 10:00:02"],
    ["Nov 1 2026 01:59:59 EDT", "Nov 1 2026 01:00:01 EST"],
  ])("knows how far %s is from %s", (first, second) => {
    expect(isTwoSecondsApart(first, second)).toBe(true);
  });

  test.each([
    ["01/03/2026 23:59:59", "02/03/2026 00:00:01"],
    ["Dec 31 23:59:59", "Jan  1 00:00:01"],
    ["Dec 31 23:59:59", "Mar  1 00:00:01"],
    ["Feb 28 23:59:59", "Mar  1 00:00:01"],
  ])("refuses to say how far %s is from %s", (first, second) => {
    expect(() => isTwoSecondsApart(first, second)).toThrow(
      "lack the year, or do not say which number is the month",
    );
  });
});

describe("the time of arrival does not stand in", () => {
  const quick = entry("one").before("two").within(1000);

  test.each([
    ['{"at":"soon","msg":"one"}\n{"msg":"two"}\n', { time: "at" }],
    ["2026-11-31 10:00:00 one\n2026-11-31 11:00:00 two\n", {}],
  ])("for a time that cannot be read in %j", async (text, options) => {
    const log = new EventLog();
    log.attach(Readable.from([text]), options);
    await log.ended();
    expect(() => log.verify(quick)).toThrow("missing or was not understood");
  });

  test("for lines that were in a file before it was followed", () => {
    const path = join(scratch, "app.log");
    writeFileSync(path, "one\ntwo\n");
    const log = followLog(path);
    appendFileSync(path, "three\n");
    log.close();
    expect([...log].map(({ time }) => typeof time)).toEqual(["undefined", "undefined", "number"]);
    expect(() => log.verify(quick)).toThrow("has no time");
  });
});
