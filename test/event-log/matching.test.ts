import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { anyOrder, call, entry, event, EventLog, EventLogError, returned, threw } from "../../src/event-log";
import { STATE } from "../../src/event-log/recording/log-state";
import { build, chains, logFor, solutions, words } from "../support/brute-force";
import { logOf, textsOf } from "../support/logs";
import { thrownBy } from "../support/probes";
import { check } from "../support/seeded";

function passes(assertion) {
  try {
    assertion();
    return true;
  } catch (error) {
    if (!(error instanceof EventLogError)) throw error;
    expect(error.message).not.toMatch(/undefined|NaN|Infinity|entry 0/);
    return false;
  }
}

describe("against brute force", () => {
  test("every way to ask gives the same answer, and verify the first match", () => {
    let matched = 0;
    const property = fc.property(words, chains, (list, steps) => {
      const [log, pattern] = [logFor(list), build(steps)];
      const [first] = solutions(list, steps);
      const expected = first !== undefined;
      expect(log.matches(pattern)).toBe(expected);
      expect(passes(() => log.ensureNot(pattern))).toBe(!expected);
      expect(passes(() => build(steps, (matcher) => log.verify(matcher)))).toBe(expected);
      if (!expected) return;
      matched++;
      const positions = log.verify(pattern).entries.map((each) => [...log].indexOf(each));
      const ends = steps.flatMap(({ members, times = 1 }) =>
        Array.from({ length: times }, () => Math.max(...positions.splice(0, members.length))),
      );
      expect([ends, positions]).toEqual([first, []]);
    });
    check(property, 6000);
    expect(matched).toBeGreaterThan(1000);
  });

  test("verifyEach holds if there is a start, and a match from each", () => {
    const property = fc.property(words, chains, (list, [head, ...rest]) => {
      const { letter } = head.members[0];
      const steps = [{ ...head, members: [{ letter }] }, ...rest];
      const reached = new Set([...solutions(list, steps)].map(([start]) => start));
      const starts = [...list.keys()].filter((i) => list[i].includes(letter));
      expect(passes(() => logFor(list).verifyEach(letter, (chain) => build(steps, () => chain)))).toBe(
        starts.length > 0 && starts.every((start) => reached.has(start)),
      );
    });
    check(property, 6000);
  });
});

describe("known faults of order assertions", () => {
  test("nothing passes on an event that is missing", () => {
    const log = logOf("open");
    expect(() => log.verify("open").before("close")).toThrow(EventLogError);
    expect(() => log.verifyEach("close", (close) => close.after("open"))).toThrow("never happened");
  });

  test("a chain is a sequence, not pairs", () => {
    const log = logOf("A", "B", "A");
    expect(log.matches(entry("A").before("B").before("A"))).toBe(true);
    expect(log.matches(entry("B").before("A").before("B"))).toBe(false);
  });

  test("it backtracks, also on a turn", () => {
    expect(logOf("A", "X", "A", "B").matches(entry("A").immediatelyBefore("B"))).toBe(true);
    const log = logOf("x", "y", "z", "x", "y");
    expect(log.verify("y").after("z").before("x").entries[0]).toBe([...log][4]);
  });

  test("one entry is not used twice", () => {
    expect(() => logOf("db cache").verify(anyOrder("db", "cache"))).toThrow("an entry of its own");
  });

  test("without has a scope, and ensureNot has none", () => {
    const log = logOf("error", "start", "stop");
    expect(textsOf(log.verify("start").before("stop").without("error").entries)).toEqual(["start", "stop"]);
    expect(thrownBy(() => log.ensureNot("error"))).toMatchObject({
      name: "AssertionError",
      code: "EVENT_LOG_MISMATCH",
    });
  });
});

describe("what picks an entry", () => {
  const db = { save: (n) => n + 1, saveAll() {}, load: () => JSON.parse("{") };
  const log = new EventLog().event("plain a.b").event("net", "up").warn("disk").error("disk").create("x");
  const spy = log.spy(db, "db");
  spy.save(10, "a", "b");
  spy.saveAll();
  thrownBy(spy.load);
  log.note("job", { level: 3, tags: ["x"] }).call("cache", "save", 1);

  test.each([
    ["a.b", 1],
    ["a*b", 0],
    ["returned", 0],
    [/^disk$/g, 2],
    [expect.stringContaining("disk"), 2],
    [(each) => each.type === "return", 2],
    [call("save"), 2],
    [call("sav"), 0],
    [call(/^save/), 3],
    [call(expect.any(String)), 4],
    [returned("save").arg(11), 1],
    [threw("load").arg(expect.any(SyntaxError)), 1],
    [event("disk"), 1],
    [event("warn", "disk"), 1],
    [event("net", "up"), 1],
    [event("ne", "up"), 0],
    [call("save").arg(1), 1],
    [call("save").arg(10), 0],
    [call("save").arg(expect.any(Number), /a/, "b"), 1],
    [call("save").argPos(1, "a"), 1],
    [call("save").argPos(3, undefined), 0],
    [call("save").argMatch(/^\d+$/, /^[ab]$/), 1],
    [call("save").argMatch(/^\d+$/), 1],
    [call("save").argMatch(/10/, /a/, /b/, /./), 0],
    [call("save").on("db"), 1],
    [call("save").on("d"), 0],
    [call("save").on(db), 1],
    [call("save").on(spy), 1],
    [call("save").on({}), 0],
    [entry("disk").type("warn"), 1],
    [entry("").id("net"), 1],
    [entry("").key("level"), 1],
    [entry("").key("toString"), 0],
    [entry("").attrib("tags", ["x"]), 1],
    [entry("").attrib("level", "3"), 0],
    [entry("disk").without(event("warn", "")), 1],
  ])("%s", (matcher, count) => {
    expect(log.count(matcher)).toBe(count);
  });

  test("the short forms mean the long ones", () => {
    const chain = log
      .verifyCall("load")
      .afterCall("save")
      .afterEvent("net", "up")
      .beforeEvent("x")
      .beforeCall("saveAll");
    expect(textsOf(chain.entries)).toEqual(["db.load()", 'db.save(10, "a", "b")', "up", "x", "db.saveAll()"]);
    expect(String(log.verifyEvent("plain").beforeCall("save").arg(1))).toBe(
      'event("plain").beforeCall("save").arg(1)',
    );
  });

  test("adjacency looks past a return, and can also land on it", () => {
    expect(log.matches(call("save").immediatelyBefore(call("saveAll")))).toBe(true);
    expect(log.matches(call("save").immediatelyBefore(returned("save")))).toBe(true);
  });

  test("a pattern is immutable", () => {
    const [value, base] = [[1], call("save")];
    const refined = entry("").attrib("tags", value);
    base.arg("other");
    value[0] = "x";
    expect([log.count(base), log.count(refined)]).toEqual([2, 0]);
  });
});

describe("time grows with steps × entries", () => {
  const size = 3000;
  const log = logOf(...Array.from({ length: size }, (_, i) => "abc"[i % 3]));

  // Each predicate is remembered, so the work of the search itself is counted too: it looks at `type` of the
  // neighbours, and at the length of the log for each position that it tries.
  function work(ask) {
    let looks = 0;
    const counted = new EventLog();
    counted[STATE].store.entries = new Proxy([...log], { get: (entries, key) => (looks++, entries[key]) });
    const predicates = [];
    const is = (text) => predicates[predicates.push(vi.fn((each) => each.text === text)) - 1];
    const result = passes(() => ask(counted, is));
    for (const predicate of predicates) expect(predicate.mock.calls.length).toBeLessThanOrEqual(size);
    expect(looks).toBeLessThan(12 * predicates.length * size);
    return result;
  }

  test.each([
    ["forward", (is) => entry(is("a")).before(is("b")).before(is("c")).before(is("a")).before(is("z"))],
    ["with turns", (is) => entry(is("a")).after(is("b")).before(is("c")).after(is("a")).before(is("z"))],
    [
      "with without",
      (is) => entry(is("a")).before(is("b")).without(is("z")).after(is("c")).without(is("a")).before(is("z")),
    ],
    [
      "with adjacency",
      (is) => entry(is("a")).immediatelyBefore(is("b")).after(is("c")).immediatelyAfter(is("a")),
    ],
    [
      "with anyOrder",
      (is) =>
        entry(is("a"))
          .after(is("b"))
          .before(anyOrder(is("c"), is("b"), is("b")))
          .after(is("z")),
    ],
  ])("a query that fails, %s", (_, pattern) => {
    expect(work((counted, is) => counted.verify(pattern(is)))).toBe(false);
  });

  test("verifyEach, where each start has far to go", () => {
    const last = (each) => each === log[STATE].store.entries.at(-1);
    const ask = (counted, is) =>
      counted.verifyEach(is("a"), (a) => a.before(last).without(is("z")).after(is("b")));
    expect(work(ask)).toBe(true);
  });

  test("a chain of assertions tests no entry twice", () => {
    expect(
      work((counted, is) => counted.verify(is("a")).before(is("c")).after(is("b")).notBefore(is("z"))),
    ).toBe(true);
  });

  test("a billion repetitions fail as quickly as one too many", () => {
    expect(() => log.verify("a").times(1e9)).toThrow("only 1000 of 1000000000 times");
  });
});

test.each([
  [(log) => log.verify(), /verify\(matcher\): matcher must be .*got undefined/],
  [(log) => log.ensureNot(log.verify("a")), /ensureNot\(matcher\)/],
  [(log) => log.verify(async () => false), "returned a promise"],
  [(log) => log.verify("a").before(entry("a").before("b")), "must have one step"],
  [(log) => log.count(anyOrder("a", "b")), "must stand for one entry"],
  [(log) => log.verify("a").after(anyOrder("a", "b")), "only looks forward"],
  [(log) => log.verifyEach("a", () => {}), "must return the chain"],
  [(log) => log.verifyEach("a", () => entry("a")), "must return the chain"],
  [(log) => log.verifyCall(() => {}), /verifyCall\(name\).*got a function/],
  [() => anyOrder(), "from 1 to 32, got 0"],
  [() => anyOrder(...Array(33).fill("a")), "got 33"],
  [() => entry("a").times(0), "positive integer, got 0"],
  [() => entry("a").times(2).times(2), "already"],
  [() => entry("a").argMatch("a"), "must be a RegExp"],
  [() => entry("a").argPos(-1, 0), /argPos\(position\)/],
])("a misuse is no mismatch (%#)", (misuse, message) => {
  const error = thrownBy(() => misuse(logOf("a")));
  expect(error.name).toBeOneOf(["TypeError", "RangeError"]);
  expect(error.message).toMatch(message);
});
