import { describe, expect, test } from "vitest";
import { explore } from "../../src";
import { anyOrder, call, entry, event, EventLog, returned } from "../../src/event-log";
import { eventLogMatchers } from "../../src/event-log/expect";
import { logOf, textsOf } from "../support/logs";

expect.extend(eventLogMatchers);

describe("a line that has not ended", () => {
  const dying = () => {
    const log = new EventLog();
    log.write("ok\nFATAL no disk");
    return log;
  };

  test.each([
    (log) => log.ensureNot("FATAL"),
    (log) => log.ensureNot(entry("ok").before("FATAL")),
    (log) => log.verify("ok").notBefore("FATAL"),
    (log) => log.verifyEach(/ok|FATAL/, (line) => line.locate("ok")),
    (log) => expect(log).not.toMatchEvents("FATAL"),
    (log) => log.where(/disk/).ensureNot("FATAL"),
    (log) =>
      log
        .groupBy(() => 1)
        .get(1)
        .ensureNot("FATAL"),
    (log, other = new EventLog()) => log.joinInto(other) && other.ensureNot("FATAL"),
  ])("breaks %s", (assertion) => {
    expect(() => assertion(dying())).toThrow("FATAL no disk");
  });

  test("proves nothing, and is gone after clear", () => {
    const log = dying();
    expect([log.matches("FATAL"), log.count("FATAL"), log.size]).toEqual([false, 0, 1]);
    log.clear().ensureNot("FATAL");
  });

  test("holds a wait back only until it turns out harmless", async () => {
    const log = new EventLog();
    log.write("ok\nFATAL");
    const waiting = log.waitFor(entry("ok").notBefore(/FATAL$/), { timeout: Infinity });
    log.write("ITY is a word\n");
    expect(textsOf((await waiting).entries)).toEqual(["ok"]);
  });
});

test.each([
  [(log) => log.verify("a", "b"), 'verify("a").before("b")'],
  [(log) => log.verifyCall("insert", "y"), 'verifyCall("insert").arg("y")'],
  [(log) => log.verify("a").beforeCall("insert", 1, 2), 'beforeCall("insert").arg(1, 2)'],
  [(log) => log.verify("a").after("b", "c"), 'after("b").after("c")'],
  [(log) => log.verify("a").without("b", "c"), 'without("b").without("c")'],
  [(log) => log.ensureNot("x", "a"), "once for each"],
  [(log) => log.matches("a", "b"), 'matches(entry("a").before("b"))'],
  [(log) => log.waitFor("a", "b"), 'waitFor(entry("a").before("b"))'],
  [(log) => log.count("a", "b"), "a RegExp or a predicate"],
  [(log) => expect(log).toMatchEvents("a", "b"), 'toMatchEvents(entry("a").before("b"))'],
  [() => call("insert", "y"), 'call("insert").arg("y")'],
  [() => returned("insert", 700), 'returned("insert").arg(700)'],
  [() => event("a", "b", "c"), "takes 2 arguments, got 3"],
  [() => entry("a").argPos(0, 1, 2), "takes 2 arguments, got 3"],
  [() => EventLog.fromText("a", /(?<b>a)/), "options must be an object"],
  [() => EventLog.fromText("a", { parser: /(?<b>a)/ }), 'no option "parser"'],
  [() => entry("a").times(1, 3), "takes one argument, got 2"],
])("an argument is not dropped: %s", (misuse, advice) => {
  expect(() => misuse(logOf("a"))).toThrow(TypeError);
  expect(() => misuse(logOf("a"))).toThrow(advice);
});

test("the functions that start a pattern still serve as callbacks", () => {
  const names = ["a", "b", "c"];
  const log = new EventLog();
  for (const name of names) log.fn(name)();
  for (const patterns of [names.map(call), names.map(returned), explore(names).map(entry)])
    expect(log.matches(anyOrder(...patterns))).toBe(true);
  expect(names.map(log.count, log)).toEqual([1, 1, 1]);
  expect([
    names.map(EventLog.fromText)[1].texts(),
    explore(names).map(EventLog.fromText).last().texts(),
  ]).toEqual([["b"], ["c"]]);
  // Whatever has run before, a number is not taken for an index.
  for (const start of [call, returned, entry])
    for (const n of [0, 1, 2]) expect(() => start("a", n)).toThrow(TypeError);
});
