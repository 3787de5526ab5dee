import { inspect } from "node:util";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { call, EventLog } from "../../src/event-log";
import { deferred } from "../support/leaks";

// What is printed of a part of a log, of a log within a log, and of a log that is too long to show.

describe("a part of a log", () => {
  test("shows a forgotten await", async () => {
    const log = new EventLog();
    const db = log.spy({ save: async () => "ok", audit() {}, close() {} }, "db");
    const saving = db.save();
    db.audit();
    db.close();
    await saving;
    expect(log.where(call(/save|close/)).toJSON()).toEqual([
      "db.save() …",
      "db.close()",
      '… db.save() → "ok"',
    ]);
    expect(log.where(call("save")).toJSON()).toEqual(['db.save() → "ok"']);
  });

  test("prints as a log that has recorded only those calls", async () => {
    const steps = fc.array(fc.tuple(fc.constantFrom("start", "resolve", "reject"), fc.nat(3)), {
      maxLength: 12,
    });
    const property = fc.asyncProperty(steps, async (script) => {
      const [whole, alone, open] = [new EventLog(), new EventLog(), []];
      const [picked, other, model] = [
        whole.fn("picked", gate),
        whole.fn("other", gate),
        alone.fn("picked", gate),
      ];
      function gate() {
        return open.at(-1).promise;
      }
      for (const [action, n] of script) {
        if (action === "start") {
          open.push(deferred());
          for (const fn of n === 0 ? [other] : [picked, model]) fn(n).catch(() => {});
        } else {
          open.splice(n, 1)[0]?.[action](n);
          await new Promise(setImmediate);
        }
      }
      expect(whole.where(call(picked)).toJSON()).toEqual(alone.toJSON());
      const calls = whole.groupBy(({ type, attributes }) => type + attributes.name).get("callpicked");
      expect(calls?.toJSON() ?? []).toEqual(alone.toJSON());
    });
    await fc.assert(property, { seed: 4, numRuns: 200 });
  });
});

describe("a log as a value", () => {
  test("prints the lines that it had", () => {
    const [outer, inner] = [new EventLog(), new EventLog().event("a")];
    outer.fn("f")({ logger: inner });
    inner.event("b");
    outer.event(inner);
    expect(outer.toJSON()).toEqual(['f({logger: EventLog ["a"]});', 'EventLog ["a", "b"]']);
  });

  test("is searched for text", () => {
    expect(new EventLog().event(new EventLog().event("secret")).matches("secret")).toBe(true);
  });

  test("equals only itself", () => {
    const [outer, inner] = [new EventLog(), new EventLog()];
    outer.fn("f")({ logger: inner });
    inner.event("later");
    const isLogger = (logger) => outer.matches(call("f").arg(expect.objectContaining({ logger })));
    expect(outer.matches(call("f").arg({ logger: inner }))).toBe(true);
    expect(outer.matches(call("f").arg({ logger: new EventLog() }))).toBe(false);
    expect(isLogger(expect.any(EventLog))).toBe(true);
  });

  test("does not double with each time that it is recorded into itself or its partner", () => {
    const [a, b] = [new EventLog(), new EventLog()];
    for (let i = 0; i < 40; i++) for (const log of [a, b]) log.event([a, b]);
    expect(a.toJSON()[0]).toBe("[EventLog {…}, EventLog []]");
    expect(String(a).length).toBeLessThan(40 * 40 * 40);
  });

  test("has its lines, and nothing else, for a tool that lists its properties", () => {
    const log = new EventLog("app").event("a");
    log.write("b\n");
    log.clear().event("c").verifyNext("c");
    const copy = { ...log };
    expect(Reflect.ownKeys(copy).map((key) => copy[key])).toEqual([["c"]]);
  });
});

describe("inspect", () => {
  const UNLIMITED = { maxArrayLength: Infinity, maxStringLength: null };

  test("shows everything to a caller that sets no limits", () => {
    const log = new EventLog();
    for (let i = 0; i < 100; i++) log.event([i, "x".repeat(300)]);
    expect(inspect(log, UNLIMITED)).toBe(`EventLog {\n  ${log.toJSON().join("\n  ")}\n}`);
  });

  test("shows the start of each whole line", () => {
    const property = fc.property(fc.anything({ maxKeys: 40, maxDepth: 2, withSet: true }), (value) => {
      const log = new EventLog().call("x", "f", value, Array(300).fill(0));
      expect(inspect(log).split("\n")[1]).toBe(`  ${String(log).slice(0, 199)}…`);
    });
    fc.assert(property, { seed: 4, numRuns: 200 });
    expect(inspect(new EventLog().event(new Array(1000)))).toContain("[<1000 empty>]");
  });

  test("writes little more than it shows", () => {
    let written = 0;
    const counted = new Proxy(() => {}, { get: () => (written++, "f") });
    const log = new EventLog();
    for (let i = 0; i < 200; i++) log.call("x", "f", Array(1000).fill(counted));
    written = 0;
    inspect(log);
    expect(written).toBeLessThan(50 * 500);
  });
});
