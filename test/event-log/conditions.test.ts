import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { anyOrder, call, emitted, entry, event, EventLog, returned } from "../../src/event-log";
import { STATE } from "../../src/event-log/recording/log-state";
import { build, chains, has, histories, logFor, recorder, starts } from "../support/brute-force-rich";
import { logOf, passes, textsOf, verdict } from "../support/logs";
import { fail, sleep, thrownBy } from "../support/probes";
import { check } from "../support/seeded";

describe("keys, times and outcomes agree with brute force", () => {
  test("in verify and ensureNot", async () => {
    let matched = 0;
    const property = fc.asyncProperty(histories, chains, async (rows, steps) => {
      const [log, pattern, found] = [await logFor(rows), build(steps), starts(rows, steps)];
      expect(passes(() => log.verify(pattern))).toBe(found.length > 0);
      expect(passes(() => log.ensureNot(pattern))).toBe(found.length === 0);
      if (found.length === 0 || steps[0].group || steps[0].outcome?.ofEach) return;
      matched++;
      expect([...log].indexOf(log.verify(pattern).entries[0])).toBe(Math.min(...found));
    });
    await check(property, 3000);
    expect(matched).toBeGreaterThan(400);
  });

  test("in verifyEach", async () => {
    const property = fc.asyncProperty(histories, chains, async (rows, [head, ...rest]) => {
      const [log, steps] = [
        await logFor(rows),
        [{ ...head, group: undefined, outcome: head.outcome?.ofEach ? undefined : head.outcome }, ...rest],
      ];
      const reached = starts(rows, steps);
      const all = [...rows.keys()].filter((i) => rows[i].word.includes(head.letter));
      expect(passes(() => log.verifyEach(has(head.letter), (chain) => build(steps, () => chain)))).toBe(
        all.length > 0 && all.every((start) => reached.includes(start)),
      );
    });
    await check(property, 2000);
  });

  test("in waitFor, which resolves at the first entry that makes the log match", async () => {
    const property = fc.asyncProperty(histories, chains, async (rows, steps) => {
      const [{ log, record }, controller] = [recorder(), new AbortController()];
      const waiting = log.waitFor(build(steps), { signal: controller.signal, timeout: Infinity }).then(
        () => log.size,
        (reason) => reason,
      );
      for (const row of rows) await record(row);
      controller.abort(0);
      expect(await waiting).toBe(
        1 + rows.findIndex((_, i) => starts(rows.slice(0, i + 1), steps).length > 0),
      );
    });
    await check(property, 1500);
  });
});

describe("what picks an entry", () => {
  const log = new EventLog().event("disconnect").event("net", "connect").warn("connect");
  const [db, cache] = [log.spy({ save() {} }, "db"), log.spy({ save() {} }, "cache")];
  const [save, twin] = [log.fn("save"), log.fn("save")];
  db.save(1);
  cache.save(2);
  save(3);
  log.write('{"level":30,"msg":"server up","req":{"id":1,"tags":[{"a":1,"b":2}]}}\n');
  log.note("job", { level: 30, error: new TypeError("bad") });

  test.each([
    [call(db.save), 1],
    [call(db.save).arg(2), 0],
    [returned(cache.save), 1],
    [call(save).arg(3), 1],
    [call(twin), 0],
    [call("db.save"), 1],
    [call("db.sav"), 0],
    [call("save"), 3],
    [emitted("connect"), 1],
    [emitted(/connect$/), 2],
    [event("connect"), 2],
    [{ level: 30 }, 2],
    [{ name: "save" }, 3],
    [{ level: "30" }, 0],
    [{ level: 30, msg: /up/ }, 1],
    [{ req: { id: 1 } }, 1],
    [{ req: { tags: [{ a: 1 }] } }, 1],
    [{ req: { tags: [] } }, 0],
    [{ req: { id: 1, other: undefined } }, 0],
    [{ error: { message: "bad" } }, 1],
    [{ toString: expect.anything() }, 0],
    [entry("job").attribs({ level: 30 }), 0],
    [entry("job").attribs({ level: 30, error: expect.any(TypeError) }), 1],
  ])("%s", (matcher, count) => {
    expect(log.count(matcher)).toBe(count);
  });

  test("a function goes wherever a name does, also in a copy or a joined log", () => {
    expect(String(log.verifyCall(db.save).beforeCall(save).afterCall(cache.save))).toBe(
      "call(db.save).beforeCall(save).afterCall(cache.save)",
    );
    const other = new EventLog();
    log.where(call("save")).joinInto(other);
    expect(other.count(call(db.save))).toBe(1);
  });

  test("a mock is picked once fromMocks has read it", () => {
    const [open, close] = [vi.fn(), vi.fn()];
    open();
    expect(() => call(open)).toThrow("nothing records");
    const mocks = EventLog.fromMocks({ open, close });
    expect([call(open), call(close)].map((each) => verdict(mocks, each))).toEqual(["match", "no match"]);
    expect(() => EventLog.fromMocks({ open }).ensureNot(call(close))).toThrow(
      "does not record that function",
    );
  });
});

describe("a call's own outcome", () => {
  const log = new EventLog();
  const parse = log.fn("parse", JSON.parse);
  parse("1");
  thrownBy(log.fn("save", fail(new RangeError("disk full"))));

  test.each([
    [call(parse).returns(), true],
    [call(parse).returns(1).arg("1"), true],
    [call(parse).returns(undefined), false],
    [call(parse).throws(), false],
    [call("save").throws(RangeError), true],
    [call("save").throws(TypeError), false],
    [call("save").throws("disk full"), true],
    [call("save").throws("disk"), false],
    [call("save").throws(/disk/), true],
    [call("save").throws({ name: "RangeError" }), true],
    [call("save").throws(new RangeError("disk full")), true],
    [anyOrder(call("save"), call(parse)).returns(), false],
  ])("%s", (pattern, result) => {
    expect(log.matches(pattern)).toBe(result);
  });

  test("repeated calls may overlap, and the chain goes on from the last to end", async () => {
    const overlapping = new EventLog();
    const job = overlapping.fn("job", sleep);
    await Promise.all([job(20), job(1).then(() => overlapping.event("early"))]);
    overlapping.event("late");
    const both = call(job).returns().times(2);
    expect(
      [both, both.before("late"), both.before("early")].map((each) => overlapping.matches(each)),
    ).toEqual([true, true, false]);
    expect(() => overlapping.verifyEach(call(job), (each) => each.returns().times(2))).toThrow("no match");
    expect(() => overlapping.verifyCall(job).returns().times(3)).toThrow("only 2 of 3 times");
    expect(overlapping.matches(entry("early").before("late").without(call(job).returns()))).toBe(false);
    overlapping.verifyPairs(call(job).returns(), /early|late/, { maxOpen: 1 });
  });

  test("is refused where its moment is not known", async () => {
    const mocks = { sync: vi.fn(), later: vi.fn(async () => {}) };
    await mocks.later(mocks.sync());
    const ofMocks = EventLog.fromMocks(mocks);
    ofMocks.verifyCall("sync").returns().beforeCall("later");
    expect(() => ofMocks.verifyCall("later").returns()).toThrow(/when the call ended.*log\.fn/);
    expect(() => new EventLog().call("t", "f").ensureNot(call("f").throws())).toThrow("has no outcome");
    expect(() => log.where(call("save")).ensureNot(call("save").throws())).toThrow("is a copy");
  });
});

describe("keys", () => {
  const log = logOf("start id=1", "start id=2", "done id=2");

  test("a request that never finished does not pass on another's end", () => {
    log.verifyEach("start", (start) => start.before("done"));
    expect(() => log.verifyEach("start", (start) => start.before("done").same(/id=(\d)/g))).toThrow(
      'key "1"',
    );
    expect([...log.groupBy(/id=(\d)/).keys()]).toEqual(["1", "2"]);
  });

  test("data compares deeply, an instance by identity, and null is no key", () => {
    const pairs = (a, b) => new EventLog().call("t", "a", a).call("t", "b", b);
    const pattern = call("a")
      .beforeCall("b")
      .same((each) => each.args[0]);
    const logs = [
      pairs({ x: 1, y: 2 }, { y: 2, x: 1 }),
      pairs({ x: 1, y: 2 }, { x: 2, y: 1 }),
      pairs(new Error(), new Error()),
      pairs(null, null),
    ];
    expect(logs.map((each) => each.matches(pattern))).toEqual([true, false, false, false]);
  });
});

test("a key function need not cope with the entries that only adjacency looks at", () => {
  const log = logOf("x").call("t", "f", { id: 1 }).call("t", "g", { id: 1 });
  expect(
    log.matches(
      call("f")
        .same((each) => each.args[0].id)
        .immediatelyBefore(call("g")),
    ),
  ).toBe(true);
});

describe("time", () => {
  test("follows fake timers, stays through addAttrib, and is not enumerable", () => {
    vi.useFakeTimers({ now: 1000 });
    const log = logOf("a");
    vi.advanceTimersByTime(30);
    log.write("b\n");
    vi.advanceTimersByTime(30);
    log.addAttrib("late", 1);
    vi.useRealTimers();
    expect([...log].map((each) => each.time)).toEqual([1000, 1030]);
    expect([...log][0]).toStrictEqual({ type: "event", text: "a", attributes: {}, args: [] });
    expect(textsOf(log.verify("b").after("a").within(30).notWithin(29).entries)).toEqual(["b", "a"]);
  });

  test("an entry without one is refused", () => {
    expect(() => EventLog.fromText("a\nb").ensureNot(entry("a").before("b").within(5))).toThrow(
      "has no time",
    );
    const log = logOf("a").joinInto(EventLog.fromText("b"));
    expect(() => log.ensureNot(entry("a").before("b").notWithin(5))).toThrow("the time at line 1");
  });
});

describe("work grows with the entries", () => {
  /** How often the search looks at the log, when each of many starts could try each of many ends. */
  function looksFor(size, ask) {
    let [now, looks] = [0, 0];
    const log = new EventLog("", { clock: () => now++ });
    for (const word of ["start", "done"]) for (let i = 0; i < size; i++) log.note(word, { id: i, all: 1 });
    log[STATE].store.entries = new Proxy([...log], { get: (entries, key) => (looks++, entries[key]) });
    passes(() => ask(log, size));
    return looks;
  }

  test.each([
    (log, n) => log.verifyEach("start", (start) => start.before("done").within(n).same("id")),
    (log, n) => log.verifyEach("start", (start) => start.before("done").within(n).after("start").within(n)),
    (log, n) => log.verify(entry("start").before("done").within(n).before("never")),
    (log, n) =>
      log.verify(
        entry("start")
          .before("done")
          .notWithin(n / 2)
          .after("never")
          .same("all"),
      ),
    (log) => log.verify(entry("start").before(anyOrder("done", "done")).within(1).same("all")),
  ])("%s", (ask) => {
    expect(looksFor(2000, ask)).toBeLessThan(11 * looksFor(200, ask));
  });
});

test.each([
  [() => entry("a").same(1), "key must be an attribute's name, a RegExp with one group, or a function"],
  [() => entry("a").same(/a/), "must have one group"],
  [() => entry("a").same(/(a)(b)/), "has 2"],
  [() => entry("a").same("x").before(entry("b").same("y")), "For two keys"],
  [(log) => log.verify("a").same(async () => 1), "returned a promise"],
  [() => entry("a").without(entry("b").same("x")), "Put same() on the chain"],
  [() => entry("a").within(5), "no step before this one"],
  [() => entry("a").before("b").within(-1), "non-negative number of milliseconds, got -1"],
  [() => entry("a").before("b").notWithin("5"), 'got "5"'],
  [() => entry("a").before("b").within(5).notWithin(5), "no time is more than 5 ms and at most 5 ms"],
  [() => event("a").returns(), "is not a call"],
  [() => call("a").returns().throws(), "says already"],
  [() => entry("b").after(call("a").returns().times(2)), "only be followed forward"],
  [(log) => log.count(call("a").returns().within(5)), "Leave out what follows"],
  [(log) => log.ensureNot({ type: "event" }), "an object matches attributes"],
  [(log) => log.note("n", { level: 50 }).ensureNot({ level: (n) => n > 40 }), "matches only itself"],
  [(log) => log.call("t", "f", 5).ensureNot(call("f").arg((n) => n > 3)), "matches only itself"],
  [(log) => log.verify(() => emitted("b")), "returned a pattern"],
  [(log) => log.verify("a").same((each) => each.args[0].id), "the key of entry 1 cannot be read"],
  [() => entry("a").attribs([]), "must be a plain object"],
  [() => call(JSON.parse), "Pass a method of what log.spy returned"],
  [(log) => log.ensureNot(log.fn("save")), "write call(save)"],
  [(log) => log.waitFor(call(new EventLog().fn("save"))), "does not record that function"],
  [() => EventLog.fromText("ERROR disk").ensureNot({ level: "error" }), "the parse option"],
  [() => EventLog.fromText("a\nb").ensureNot(entry("a").before("b").same("id")), "the parse option"],
  [() => new EventLog("", { clock: 1 }), "clock must be a function"],
  [() => new EventLog("", { clock: () => new Date() }).event("a"), "a number of milliseconds"],
])("a misuse throws at the call: %s", (misuse, message) => {
  const error = thrownBy(() => misuse(logOf("a")));
  expect([error.name, error.message]).toEqual([
    expect.stringMatching(/^(Type|Range)Error$/),
    expect.stringContaining(message),
  ]);
});
