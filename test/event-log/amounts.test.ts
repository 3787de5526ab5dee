import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { call, EventLog, returned } from "../../src/event-log";
import {
  endOf,
  has,
  histories,
  keyOf,
  logFor,
  picks,
  selector,
  toMatcher,
} from "../support/brute-force-rich";
import { logOf, passes } from "../support/logs";
import { thrownBy } from "../support/probes";
import { check } from "../support/seeded";

const ranges = fc
  .tuple(fc.nat(2), fc.nat(2))
  .chain(([min, more]) => fc.constantFrom({ min }, { max: more }, { min, max: min + more }));
const isIn = ({ min = 0, max = Infinity }, n) => min <= n && n <= max;

test("verifyCount and verifyConcurrency agree with brute force", async () => {
  const property = fc.asyncProperty(histories, selector, ranges, async (rows, wanted, range) => {
    const [log, matcher] = [await logFor(rows), toMatcher(wanted)];
    const picked = [...rows.keys()].filter((i) => picks(rows, wanted, i));
    expect(passes(() => log.verifyCount(matcher, range))).toBe(isIn(range, picked.length));
    expect(passes(() => log.verifyCount(matcher, 1))).toBe(picked.length === 1);

    const calls = picked.filter((i) => rows[i].type === "call");
    const underWay = (moment) =>
      calls.filter((i) => i <= moment && (endOf(rows, i) < 0 || endOf(rows, i) > moment));
    const peak = Math.max(...rows.map((_, moment) => underWay(moment).length));
    expect(passes(() => log.verifyConcurrency(matcher.type("call"), range))).toBe(
      calls.length > 0 && isIn(range, peak),
    );
  });
  await check(property, 1000);
});

test("verifyPairs agrees with brute force", async () => {
  let held = 0;
  const row = fc.record({
    type: fc.constant("note"),
    time: fc.constant(0),
    word: fc.constantFrom("a", "b"),
    key: fc.constantFrom(1, 1, 2, 2, 2, undefined),
  });
  const options = fc.record(
    { same: fc.constant(keyOf), maxOpen: fc.integer({ min: 1, max: 2 }) },
    { requiredKeys: [] },
  );
  const property = fc.asyncProperty(
    fc.array(row, { maxLength: 6 }),
    options,
    async (rows, { same, maxOpen }) => {
      const closes = (open, close) =>
        close.word === "b" && (!same || (open.key !== undefined && open.key === close.key));
      const pairsOff = ([first, ...rest]) =>
        !first ||
        (first.word === "a" && rest.some((each, i) => closes(first, each) && pairsOff(rest.toSpliced(i, 1))));
      const openAfter = (n) =>
        rows.slice(0, n + 1).reduce((sum, each) => sum + (each.word === "a" ? 1 : -1), 0);
      const expected =
        rows.length > 0 && pairsOff(rows) && rows.every((_, n) => openAfter(n) <= (maxOpen ?? Infinity));
      held += expected;
      const log = await logFor(rows);
      expect(passes(() => log.verifyPairs(has("a"), has("b"), { same, maxOpen }))).toBe(expected);
    },
  );
  await check(property, 1500);
  expect(held).toBeGreaterThan(30);
});

test("a result is paired with the argument that it becomes", () => {
  const log = new EventLog();
  const pool = log.spy({ acquire: (id) => ({ id }), release() {} }, "pool");
  const [first] = [pool.acquire(1), pool.acquire(2)];
  pool.release(first);
  pool.release(first);
  log.verifyPairs(call(pool.acquire), call(pool.release));
  expect(() => log.verifyPairs(returned(pool.acquire), call(pool.release), { same: keyOf })).toThrow(
    "is left over",
  );
});

test("a matcher that picks both is pointed out", () => {
  expect(() => logOf("lock", "unlock").verifyPairs("lock", "unlock")).toThrow("Both matchers pick entry 2");
});

test("what cannot be known is refused, and last words count", async () => {
  const job = vi.fn(async () => {});
  await Promise.all([job(), job()]);
  expect(() => EventLog.fromMocks({ job }).verifyConcurrency(call(job), { max: 1 })).toThrow("log.fn");
  expect(() => EventLog.fromMocks({ job }).verifyPairs(call(job), returned(job), { maxOpen: 1 })).toThrow(
    "log.fn",
  );
  const log = new EventLog().call("t", "f", new Blob(["a"]));
  expect(() => log.verifyCount(call("f").arg(new Blob(["a"])), 0)).toThrow("cannot tell");
  log.write("FATAL");
  expect(() => log.verifyCount("FATAL", 0)).toThrow("found 1");
});

test.each([
  [(log) => log.verifyCount("a"), "count must be a non-negative integer"],
  [(log) => log.verifyCount("a", 1.5), "got 1.5"],
  [(log) => log.verifyCount("a", {}), "needs min or max"],
  [(log) => log.verifyCount("a", { min: 2, max: 1 }), "Lower min"],
  [(log) => log.verifyCount("a", { most: 1 }), 'no option "most"'],
  [(log) => log.verifyConcurrency("a", 2), "must be an object"],
  [(log) => log.verifyConcurrency("a", { max: 2 }), "use verifyPairs"],
  [(log) => log.verifyPairs("a", "b", { maxOpen: 0 }), "at least 1"],
  [(log) => log.verifyPairs("a", "b", { same: /a/ }), "one group"],
])("a misuse throws at the call: %s", (misuse, message) => {
  const error = thrownBy(() => misuse(logOf("a")));
  expect([error.name, error.message]).toEqual([
    expect.stringMatching(/^(Type|Range)Error$/),
    expect.stringContaining(message),
  ]);
});
