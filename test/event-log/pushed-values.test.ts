import { EventEmitter } from "node:events";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { anyOrder, call, EventLog, EventLogError } from "../../src/event-log";
import { eventLogMatchers } from "../../src/event-log/expect";
import { thrownBy } from "../support/probes";

// An exact sequence takes what a test would have pushed to an array.

expect.extend(eventLogMatchers);

const logOf = (...values) => values.reduce((log, value) => log.event(value), new EventLog());
const holds = (log, ...items) => eventLogMatchers.toEqualEvents(log, ...items).pass;

class Point {
  constructor(x) {
    this.x = x;
  }
}
const [symbol, fn] = [Symbol("s"), () => false];

describe.each([
  ["an object", () => ({ type: "ADD", id: 1 }), { type: "ADD" }],
  ["an object that is not empty", () => ({ n: 1 }), {}],
  ["an array", () => ["get", 1], ["get", 2]],
  ["null", () => null, undefined],
  ["undefined", () => undefined, null],
  ["NaN", () => NaN, 0],
  ["a date", () => new Date(5), new Date(6)],
  ["a map", () => new Map([[1, 2]]), new Map()],
  ["an error", () => new RangeError("x"), new TypeError("x")],
  ["an instance", () => new Point(1), new Point(2)],
  ["bytes", () => Buffer.from("a"), Buffer.from("b")],
  ["a RegExp", () => /^a$/, /^b$/],
  ["a symbol", () => symbol, Symbol("t")],
  ["a function", () => fn, () => false],
])("%s", (_, make, other) => {
  test("matches an event of that value", () => {
    const log = logOf("start", make());
    log.verifyExactly("start", make());
    log.verifyNext("start", make());
    expect(log).toEqualEvents("start", make());
    expect(logOf(make())).toEqualEvents(make());
  });

  test("and of no other", () => {
    const log = logOf("start", make());
    expect(() => log.verifyExactly("start", other)).toThrow(EventLogError);
    expect(log).not.toEqualEvents("start", other);
  });
});

test("the answer is that of comparing two arrays", () => {
  const leaf = fc.constantFrom("a", "b", 0, 1, null, undefined, true);
  const value = fc.oneof(
    leaf,
    fc.array(leaf, { maxLength: 1 }),
    leaf.map((type) => ({ type })),
  );
  const pushed = fc.array(value, { maxLength: 2 });
  const property = fc.property(pushed, pushed, fc.boolean(), (recorded, other, isSame) => {
    const wanted = isSame ? structuredClone(recorded) : other;
    expect(holds(logOf("start", ...recorded), "start", ...wanted)).toBe(isDeepStrictEqual(recorded, wanted));
  });
  fc.assert(property, { seed: 4, numRuns: 1000 });
});

test("a runner's matcher may stand for a value", () => {
  const log = logOf(7, { type: "ADD", id: 1 }, [1, 2]);
  log.verifyExactly(expect.any(Number), expect.objectContaining({ id: 1 }), expect.arrayContaining([2]));
  expect(holds(logOf({ id: 1 }), expect.objectContaining({ id: 2 }))).toBe(false);
});

test("an object still matches attributes, and a value beside plain lines", () => {
  EventLog.fromText("level=info msg=up").event({ n: 1 }).verifyExactly({ level: "info" }, { n: 1 });
  EventLog.fromText("up").event({ n: 1 }).verifyExactly("up", { n: 1 });
  expect(() => holds(EventLog.fromText("INFO up"), { level: "info" })).toThrow("asks for attributes");
});

test("a report says where two values differ", () => {
  const { message } = thrownBy(() => logOf({ cart: { n: 1 } }).verifyExactly({ cart: { n: 2 } }));
  expect(message.split("\n")[0]).toMatch(/value\.cart\.n.*2.*1/);
});

test("a list that was not spread is refused, also under not", () => {
  expect(() => expect(logOf("a", "b")).not.toEqualEvents(["a", "b"])).toThrow("Spread it");
});

test("a symbol matches an emitter's event", () => {
  const [log, emitter] = [new EventLog(), new EventEmitter()];
  log.listen(emitter);
  emitter.emit(symbol, 1);
  expect(log).toEqualEvents(symbol);
});

test("a name matches a call of that function, and only the whole name does", () => {
  const log = new EventLog();
  log.fn("open")(1);
  log.spy({ save() {} }, "db").save();
  log.event({ n: 1 });
  for (const name of ["save", "db.save", "db.save()"]) expect(log).toEqualEvents("open", name, { n: 1 });
  for (const name of ["sav", "db", "fs.save", "open"]) expect(log).not.toEqualEvents("open", name, { n: 1 });
  expect(log).toEqualEvents(anyOrder({ n: 1 }, "save", "open"));
  // Its `return` entry has the name too, but is no second call.
  expect(log).not.toEqualEvents("open", "open", "save", { n: 1 });
});

describe("an outcome that is wanted of a call under way", () => {
  function reportOf(...items) {
    const log = new EventLog();
    log.fn("a", () => new Promise(() => {}))(1);
    log.fn("b")();
    return thrownBy(() => log.verifyExactly(...items)).message.split("\n")[0];
  }

  test.each([
    [call("a").returns(), "b"],
    [call("a").throws(), "b"],
    [call("a").returns()],
    [anyOrder(call("a").returns(), "b")],
  ])("is reported as not ended: %#", (...items) => {
    expect(reportOf(...items)).toContain("a(1) at entry 1 has not ended");
  });

  test("is not what is reported if something else differs first", () => {
    expect(reportOf("c", call("a").returns(), "b")).toContain('"c" is missing');
  });
});
