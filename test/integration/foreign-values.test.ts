import FakeTimers from "@sinonjs/fake-timers";
import Big from "big.js";
import { Decimal128, Long, ObjectId, UUID } from "bson";
import Decimal from "decimal.js";
import { expect as jestExpect } from "expect";
import Immutable from "immutable";
import { DateTime, Duration } from "luxon";
import { Temporal } from "temporal-polyfill";
import timekeeper from "timekeeper";
import { afterEach, describe, expect, test, vi } from "vitest";
import { explore, mergeSorted } from "../../src";
import { exploreAsync } from "../../src/async";
import { call, EventLog } from "../../src/event-log";
import { verdict } from "../support/logs";

const hex = (n, length) => n.toString(16).padStart(length, "0");
const after = (value, use) => (use(value), value);
const Point = Immutable.Record({ x: 0, y: 0 });

/** Each puts a class of its own in the place of `Date`, and returns what undoes that. */
const FAKE_TIMERS = {
  "Vitest's fake timers": () => (vi.useFakeTimers(), vi.useRealTimers),
  "Vitest's system time": () => (vi.setSystemTime(0), vi.useRealTimers),
  "the fake timers of Jest and sinon": () => FakeTimers.install({ toFake: ["Date"] }).uninstall,
};
function during(fake, action) {
  const restore = fake();
  try {
    return action();
  } finally {
    restore();
  }
}

/**
 * `make(9)` is smaller than `make(10)`, although it is greater as text. `twin` makes an equal value in another way.
 * With `refusesOrder`, the package itself throws when `<` is tried.
 */
const ROWS = {
  "decimal.js": { make: (n) => new Decimal(n), twin: (n) => new Decimal(n - 0.5).plus("0.50") },
  "big.js": { make: (n) => new Big(n), twin: (n) => new Big(n * 2).div(2) },
  "bson's Decimal128": { make: (n) => Decimal128.fromString(`${n}.5`) },
  "bson's Long": { make: (n) => Long.fromNumber(n), twin: (n) => Long.fromString(String(n)) },
  "bson's ObjectId": {
    make: (n) => new ObjectId(hex(n, 24)),
    twin: (n) => ObjectId.createFromHexString(hex(n, 24)),
  },
  "bson's UUID": { make: (n) => new UUID(hex(n, 32)) },
  "Temporal's PlainDate": {
    make: (n) => new Temporal.PlainDate(2026, 1, n),
    twin: (n) => Temporal.PlainDate.from("2025-12-31").add({ days: n }),
    refusesOrder: true,
  },
  "Temporal's ZonedDateTime": {
    make: (n) => Temporal.Instant.fromEpochMilliseconds(n).toZonedDateTimeISO("Europe/Berlin"),
    refusesOrder: true,
  },
  "Temporal's Duration": { make: (n) => Temporal.Duration.from({ seconds: n }), refusesOrder: true },
  "Immutable's List": {
    make: (n) => Immutable.List([hex(n, 2), { n }]),
    twin: (n) =>
      Immutable.List(["gone", hex(n, 2)])
        .shift()
        .push({ n }),
  },
  "Immutable's Map": {
    make: (n) => Immutable.Map({ a: hex(n, 2), b: Immutable.Set([1, 2]) }),
    twin: (n) => after(Immutable.Map({ b: Immutable.Set([2, 1]) }).set("a", hex(n, 2)), Immutable.hash),
  },
  "Immutable's Record": {
    make: (n) => Point({ x: hex(n, 2) }),
    twin: (n) => Point({ y: 1 }).merge({ x: hex(n, 2), y: 0 }),
  },
  "Luxon's DateTime": {
    make: (n) => DateTime.fromMillis(n, { zone: "Europe/Berlin" }),
    twin: (n) =>
      after(DateTime.fromMillis(0, { zone: "Europe/Berlin" }).plus(n), (date) => date.toFormat("WW")),
  },
  "Luxon's Duration": {
    make: (n) => Duration.fromMillis(n),
    twin: (n) => after(Duration.fromMillis(n), (duration) => duration.toFormat("s")),
  },
  ...Object.fromEntries(
    Object.entries(FAKE_TIMERS).map(([name, fake]) => [
      `a date of ${name}`,
      { make: (n) => during(fake, () => new Date(n)), twin: (n) => new Date(n) },
    ]),
  ),
};

afterEach(() => vi.useRealTimers());

function logOfSave(value) {
  const log = new EventLog();
  log.fn("save")({ value });
  return log;
}
const saving = (value) => call("save").arg({ value });

describe.each(Object.entries(ROWS))("%s", (_, { make, twin = make, refusesOrder }) => {
  test(refusesOrder ? "is refused an order" : "is sorted, and has a least and a greatest", async () => {
    const [small, great] = [make(9), make(10)];
    for (const values of [
      [small, great],
      [great, small],
    ]) {
      const orderings = [
        () => explore(values).sorted().toArray(),
        () =>
          explore(values)
            .sortedBy((value) => [0, value], { descending: true })
            .toArray()
            .reverse(),
        () => mergeSorted(values.map((value) => [value])).toArray(),
        () => [explore(values).min(), explore(values).max()],
        () => exploreAsync(values).sorted().toArray(),
      ];
      for (const run of orderings) {
        if (refusesOrder) await expect(async () => run()).rejects.toThrow(TypeError);
        else expect((await run()).map((value) => [small, great].indexOf(value))).toEqual([0, 1]);
      }
    }
  });

  test("matches its twin and no other, in an assertion and in a negation", () => {
    for (const [recorded, wanted] of [
      [make, twin],
      [twin, make],
    ]) {
      const log = logOfSave(recorded(9));
      expect([verdict(log, saving(wanted(9))), verdict(log, saving(wanted(10)))]).toEqual([
        "match",
        "no match",
      ]);
    }
  });

  test.each([
    ["Vitest", expect],
    ["Jest", jestExpect],
  ])("is told from another within a matcher of %s", (_, runner) => {
    const within = (n) =>
      verdict(logOfSave(make(9)), call("save").arg(runner.objectContaining({ value: twin(n) })));
    expect([within(9), within(10)]).toEqual(["match", "no match"]);
  });

  test("can be read by a matcher", () => {
    const isLike = (n) => ({ asymmetricMatch: (value) => JSON.stringify(value) === JSON.stringify(make(n)) });
    expect([9, 10].map((n) => verdict(logOfSave(make(9)), saving(isLike(n))))).toEqual(["match", "no match"]);
  });

  test("prints alike when it is made alike, and unlike a greater one", () => {
    const [first, again, greater] = [9, 9, 10].map((n) => String(logOfSave(make(n))));
    expect(again).toBe(first);
    expect(greater).not.toBe(first);
  });
});

describe.each(Object.entries(FAKE_TIMERS))("under %s", (_, fake) => {
  const moments = { before: (action) => action(), during: (action) => during(fake, action) };
  const cases = Object.keys(moments).flatMap((made) =>
    Object.keys(moments).map((recorded) => [made, recorded]),
  );

  test.each(cases)("a date made %s them and recorded %s them is a date", (made, recorded) => {
    const due = moments[made](() => new Date("2020-01-01"));
    const log = moments[recorded](() => logOfSave(due));
    due.setFullYear(1999);
    for (const moment of Object.values(moments)) {
      moment(() => {
        expect(log.toJSON()).toEqual(["save({value: 2020-01-01T00:00:00.000Z});"]);
        expect(verdict(log, saving(new Date("2020-01-01")))).toBe("match");
        expect(verdict(log, saving(new Date("2020-01-02")))).toBe("no match");
      });
    }
  });
});

test("a date that is recorded while timekeeper has frozen the clock is a date", () => {
  const freeze = () => (timekeeper.freeze(5), timekeeper.reset);
  const log = during(freeze, () => logOfSave(new Date()));
  expect([5, 6].map((time) => verdict(log, saving(new Date(time))))).toEqual(["match", "no match"]);
});

test("a subclass of Date is still a class of its own", () => {
  class Deadline extends Date {
    static now = () => 0;
  }
  expect(verdict(logOfSave(new Deadline(5)), saving(new Date(5)))).toBe("no match");
});

test("the contents of an Immutable collection count as they were, and in order where it has one", () => {
  const row = { state: "draft" };
  const log = logOfSave(Immutable.OrderedSet([row, 2]));
  row.state = "paid";
  const verdicts = [
    [{ state: "draft" }, 2],
    [{ state: "paid" }, 2],
    [2, { state: "draft" }],
  ].map((items) => verdict(log, saving(Immutable.OrderedSet().concat(items))));
  expect(verdicts).toEqual(["match", "no match", "no match"]);
});

test("a getter that is not read counts only in a class that does not describe itself", () => {
  class Ticket {
    #seat;
    row = 1;
    constructor(seat) {
      this.#seat = seat;
    }
    get seat() {
      return structuredClone(this.#seat);
    }
  }
  class PrintedTicket extends Ticket {
    toString() {
      return `seat ${this.seat}`;
    }
  }
  const verdicts = (Class) => [5, 6].map((seat) => verdict(logOfSave(new Class(5)), saving(new Class(seat))));
  expect(verdicts(Ticket)).toEqual(["refused", "refused"]);
  expect(verdicts(PrintedTicket)).toEqual(["match", "no match"]);
});
