import { expect as jestExpect } from "expect";
import childProcess from "node:child_process";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { chainSearch, explore, IterableDecorator } from "../../src";
import { exploreAsync } from "../../src/async";
import { call, emitted, EventLog } from "../../src/event-log";
import { thrownBy } from "../support/probes";

describe("a function with a promisified form of its own", () => {
  const ARGS = [process.execPath, ["-p", "6 * 7"]];

  test.each([
    ["a method", (log) => log.spy(childProcess, "cp").execFile],
    ["log.fn", (log) => log.fn("execFile", childProcess.execFile)],
    ["a spy on the function", (log) => log.spy(childProcess.execFile, "execFile")],
  ])("is recorded as %s", async (_, spyOn) => {
    const log = new EventLog();
    const spy = spyOn(log);
    const running = promisify(spy)(...ARGS);
    expect([running.child.pid > 0, (await running).stdout, spy.length]).toEqual([
      true,
      expect.stringContaining("42"),
      childProcess.execFile.length,
    ]);
    log.verifyExactly(call(spy).arg(...ARGS));
  });

  test("is left as it was", async () => {
    const custom = async (n) => n + 1;
    const log = new EventLog();
    const spy = log.fn(
      "next",
      Object.assign(() => {}, { [promisify.custom]: custom }),
    );
    expect([await promisify(spy)(1), promisify.custom in custom]).toEqual([2, false]);
    expect(String(log)).toBe("next(1) → 2");
  });
});

test("a negation about an argument is refused if that is the text of a classified event", () => {
  const log = new EventLog().event("set", "a");
  for (const pattern of [
    emitted("set").arg("a"),
    emitted("set").argPos(0, "a"),
    emitted("set").argMatch(/a/),
  ])
    expect(() => log.ensureNot(pattern)).toThrow(TypeError);
  log.ensureNot(emitted("set").arg("b"));
  log.ensureNot(emitted("get").arg("a"));
});

test.each([
  ["Explorer", () => explore([1]).map(String)],
  ["AsyncExplorer", () => exploreAsync([1])],
  ["Search", () => chainSearch([1])],
  ["IterableDecorator", () => new IterableDecorator(explore([1]))],
  ["Pattern", () => call("a")],
  ["Verification", () => new EventLog().event("a").verify("a")],
])("%s prints only its class", (name, make) => {
  const log = new EventLog();
  log.fn("f", make)();
  expect(String(log)).toBe(`f() → ${name} {…}`);
});

describe("the report of an exact sequence", () => {
  test("takes a call with another argument for a changed one", () => {
    const log = new EventLog();
    const f = log.fn("f");
    f("a", 1);
    f("b", 2);
    const { message } = thrownBy(() => log.verifyExactly(call(f).arg("a", 9), call(f)));
    expect(message).toContain("args[1]: wanted 9, got 1");
    expect(message).not.toMatch(/missing|extra/);
    expect(message).toContain("there are 2. With 2 return entries, the log has 4.");
  });

  test("shows a short log at a glance, and no value twice", () => {
    const { message } = thrownBy(() => new EventLog().event(2).event(3).event(1).verifyExactly(1, 2, 3));
    expect(message).toContain("\nwanted: 1, 2, 3\ngot: 2, 3, 1\n");
    expect(message).not.toContain("args=");
  });
});

test("Jest finds two logs equal if their lines are", () => {
  jestExpect(new EventLog().event("a")).toStrictEqual(new EventLog().event("a"));
  expect(() => jestExpect(new EventLog().event("a")).toEqual(new EventLog().event("b"))).toThrow();
});
