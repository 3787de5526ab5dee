import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { anyOrder, call, entry, event, EventLog, returned } from "../../src/event-log";
import { eventLogMatchers } from "../../src/event-log/expect";
import { logOf, passes } from "../support/logs";
import { fail, thrownBy } from "../support/probes";
import { check } from "../support/seeded";
import { testInTwoSizes } from "../support/sizes";

expect.extend(eventLogMatchers);

// "r" is a `return` entry, which only the predicate "r" and the wildcard "*" pick.
const word = fc.constantFrom("a", "b", "ab", "r");
const slot = fc.constantFrom("a", "b", "ab", "r", "*", "/a/");
const MATCHERS = { r: (each) => each.type === "return", "*": () => true, "/a/": /a/ };
const fits = (wanted, got) => wanted === "*" || wanted === got || (wanted === "/a/" && got.includes("a"));
const items = fc.array(
  fc.record({ slots: fc.array(slot, { minLength: 1, maxLength: 3 }), times: fc.constantFrom(1, 1, 1, 2) }),
  { maxLength: 3 },
);

function isSequence(words, groups) {
  if (groups.length === 0) return words.every((each) => each === "r");
  const [slots, ...rest] = groups;
  if (slots.length === 0) return isSequence(words, rest);
  if (words.length === 0) return false;
  if (words[0] === "r" && isSequence(words.slice(1), groups)) return true;
  return slots.some(
    (each, i) => fits(each, words[0]) && isSequence(words.slice(1), [slots.toSpliced(i, 1), ...rest]),
  );
}

test("verifyExactly, verifyNext and toEqualEvents agree with brute force", () => {
  let matched = 0;
  // A log made from the sequence and then disturbed, since a random one would hardly ever match.
  const property = fc.property(
    items,
    fc.array(fc.tuple(fc.nat(), fc.nat(1), word), { maxLength: 2 }),
    (list, edits) => {
      const groups = list.flatMap(({ slots, times }) => Array(times).fill(slots));
      const words = groups.flatMap((slots) =>
        slots.toReversed().map((each) => ({ "*": "b", "/a/": "ab" })[each] ?? each),
      );
      for (const [at, removed, added] of edits) words.splice(at % (words.length + 1), removed, added);
      const matchers = list.map(({ slots, times }) => {
        const members = slots.map((each) => MATCHERS[each] ?? each);
        return (members.length > 1 ? anyOrder(...members) : entry(members[0])).times(times);
      });
      const [log, continued] = [new EventLog(), logOf("earlier")];
      continued.verifyNext("earlier");
      for (const each of words)
        for (const target of [log, continued])
          target[each === "r" ? "note" : "event"](each === "r" ? "return" : each);

      const expected = isSequence(words, groups);
      matched += expected;
      expect(passes(() => log.verifyExactly(...matchers))).toBe(expected);
      expect(passes(() => continued.verifyNext(...matchers))).toBe(expected);
      expect(eventLogMatchers.toEqualEvents.call({ isNot: true }, log, ...matchers).pass).toBe(expected);
      if (!expected)
        expect(thrownBy(() => log.verifyExactly(...matchers)).message).toMatch(
          /^ {2}(- missing|\+ extra|~ changed)/m,
        );
    },
  );
  check(property, 2000);
  expect(matched).toBeGreaterThan(500);
});

test("a string is the whole text, and event() still a part", () => {
  const log = logOf("already");
  expect(
    ["ready", "already", event("ready"), entry("ready")].map((each) => passes(() => log.verifyExactly(each))),
  ).toEqual([false, true, true, false]);
});

describe("calls", () => {
  const log = new EventLog();
  const inner = log.fn("inner", () => 1);
  log.fn("outer", () => inner() + 1)();
  thrownBy(log.fn("save", fail("full")));

  test.each([
    [["outer()", "inner()", "save()", 'save threw "full"'], true],
    [[call("outer"), call(inner).returns(1), returned("outer").arg(2), call("save").throws()], true],
    [[anyOrder(call(inner), call("outer")).returns(), call("save").throws("full")], true],
    [[call("outer"), call(inner), call("save")], false],
    [[call("outer").returns(), call(inner), call("save").throws()], false],
    [[call("outer"), call(inner).returns(2), call("save").throws()], false],
    [[call("outer").notBefore("save"), call(inner), call("save").throws()], false],
  ])("%#", (matchers, result) => {
    expect(passes(() => log.verifyExactly(...matchers))).toBe(result);
  });

  test("texts() leaves the returns out", () => {
    expect(log.texts()).toEqual(["outer()", "inner()", "save()", 'save threw "full"']);
  });
});

test("verifyNext goes on from where it last held, through clear and joinInto", () => {
  const [log, other] = [logOf("a"), logOf("old")];
  expect(() => log.verifyNext()).toThrow("entry 1 is extra");
  log.verifyNext("a");
  log.verifyNext();
  log.joinInto(other.event("b")).verifyNext("old", "b");
  log.clear().event("c").verifyNext("c");
});

test("toEqualEvents under Vitest", () => {
  const log = logOf("a", "b");
  expect(log).toEqualEvents("a", "b");
  expect(log).not.toEqualEvents("a");
  expect(() => expect(log).toEqualEvents("a")).toThrow("entry 2 is extra");
  expect(() => expect(log).not.toEqualEvents("a", "b")).toThrow("exactly this one");
  expect(() => expect(["a"]).not.toEqualEvents("b")).toThrow("log must be an EventLog");
});

test("what cannot be known is refused, and last words count", async () => {
  const blobs = new EventLog().call("t", "f", new Blob(["a"]));
  expect(() => expect(blobs).not.toEqualEvents(call("f").arg(new Blob(["a"])))).toThrow("cannot tell");

  const mocks = { slow: vi.fn(async () => {}), next: vi.fn() };
  await Promise.all([mocks.slow(), mocks.next()]);
  EventLog.fromMocks(mocks).verifyExactly("slow()", "next()");
  expect(() => EventLog.fromMocks(mocks).verifyExactly("slow()", returned("slow"), "next()")).toThrow(
    "cannot tell",
  );

  const dying = new EventLog();
  dying.write("ok\nFATAL");
  expect(() => dying.verifyExactly("ok")).toThrow("FATAL");
});

test.each([
  [[["a", "b"]], "Spread it"],
  [[entry("a").before("b")], "must have one step"],
  [[entry("a").same("id")], "Check it with verify()"],
  [[entry("a").without("b")], "Check it with verify()"],
])("a misuse is named (%#)", (matchers, message) => {
  expect(() => logOf("a").verifyExactly(...matchers)).toThrow(message);
});

testInTwoSizes(
  (size) => `over ${size} entries the work is linear, and the report short`,
  { small: 20_000, full: 100_000, codegenMatters: false },
  (length) => {
    const log = new EventLog();
    for (let i = 0; i < length; i++) log.event(`got ${i}`);
    let tests = 0;
    const wanting = (prefix) =>
      Array.from({ length }, (_, i) => (each) => (tests++, each.text === `${prefix} ${i}`));
    const { message } = thrownBy(() => log.verifyExactly(...wanting("wanted")));
    expect([message.split("\n").length < 60, tests < 50_000]).toEqual([true, true]);
    log.verifyExactly(...log.texts());
    expect(() => log.verifyExactly(...log.texts().toSpliced(10, 5000))).toThrow("entry 11 is extra");
    expect(() => log.verifyExactly(entry(/got/).times(1e9))).toThrow("missing at the end");
  },
);
