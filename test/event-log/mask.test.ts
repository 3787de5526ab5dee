import { EventEmitter } from "node:events";
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { call, EventLog } from "../../src/event-log";

afterEach(() => vi.useRealTimers());

const printed = (mask, ...values) => String(new EventLog({ mask }).call("x", "f", ...values)).slice(4, -1);

class User {
  id = 7;
  name = "a";
}
class Admin extends User {}

test.each([
  [["id"], { id: 7, ids: [{ id: { deep: 1 } }], name: "id" }, '{id: *, ids: [{id: *}], name: "id"}'],
  [["id"], new User(), 'User {id: *, name: "a"}'],
  [["id"], new Map([[1, new Set([{ id: 1 }])]]), "Map {1 => Set [{id: *}]}"],
  [["a.c"], { "a.c": 1, abc: 2 }, '{"a.c": *, abc: 2}'],
  [["path"], Object.assign(new Error("no"), { path: "/a" }), "Error: no {path: *}"],
  [["message"], new Error("no"), "Error: *"],
  [[/tmp-\w+/], "/tmp-a/b/tmp-c", '"/*/b/*"'],
  [[/tmp-\w+/y], { "tmp-a": ["x tmp-b"] }, '{"*": ["x *"]}'],
  [[/tmp-\w+/], new Error("no /tmp-a/b", { cause: "tmp-c" }), 'Error: no /*/b {cause: "*"}'],
  [[/:\d+/], new URL("http://localhost:4312/a"), 'URL {href: "http://localhost*/a"}'],
  [[/^C:\\T\d/i], "c:\\t1\\a", '"*\\\\a"'],
  [[/\d*/], ["a1", 1], '["a*", 1]'],
  [[/\d/], Symbol("s1"), "Symbol(s*)"],
  [[Date], [new Date(), { at: new Date(NaN) }, "1970"], '[*, {at: *}, "1970"]'],
  [[Date, Error], runInNewContext("[new Date(), new RangeError()]"), "[*, *]"],
  [[User], [new Admin(), { id: 7 }], "[*, {id: 7}]"],
  [[Admin], new User(), 'User {id: 7, name: "a"}'],
  [[Buffer], [Buffer.from("a"), Uint8Array.of(1)], "[*, Uint8Array [1]]"],
  [[Number], [1, { at: 2.5 }, 3n, "4", null, undefined], '[*, {at: *}, 3n, "4", null, undefined]'],
  [[BigInt, String], [1, 3n, { a: "4" }], "[1, *, {a: *}]"],
  [[Object], 7, "7"],
  [[Function], { onDone() {} }, "{onDone: *}"],
])("a mask prints its value as * (%#)", (mask, value, expected) => {
  expect(printed(mask, value)).toBe(expected);
});

test("Number hides a timestamp that is a whole argument or result", () => {
  const log = new EventLog({ mask: [Number] });
  log.fn("insert", () => Math.random())("row", Date.now());
  expect(log.toJSON()).toEqual(['insert("row", *) → *']);
});

test("Date means any date, whether it is named before or after fake timers start", () => {
  const [RealDate, before] = [Date, new Date()];
  vi.useFakeTimers();
  for (const maker of [RealDate, Date]) expect(printed([maker], before, new Date())).toBe("*, *");
});

test("every kind of line is masked, however the log is printed", () => {
  const [log, emitter] = [new EventLog({ mask: ["id", /r\d+/] }), new EventEmitter()];
  log.listen(emitter);
  log.fn("load", (id) => ({ id }))("r1");
  emitter.emit("done:r2", { id: 1 });
  log.event("got r3").event("r4", "up").event({ id: 2 }).warn("slow r5").addAttrib("id", 3);
  log.note("request", { id: 4 }).write("GET /r6\nhalf r7");
  const lines = [
    'load("*") → {id: *}',
    '"done:*"({id: *})',
    "got *",
    '["*"] up',
    "{id: *}",
    'warn: "slow *" with {id: *}',
    "note request({id: *})",
    "line: GET /*",
    'line: "half *" …',
  ];
  expect(log.toJSON()).toEqual(lines);
  expect(log.toString()).toBe(lines.join("\n"));
  expect(inspect(log)).toBe(`EventLog {\n  ${lines.join("\n  ")}\n}`);
  expect(log.where(call("load")).toJSON()).toEqual([lines[0]]);
  expect(
    log
      .groupBy(({ type }) => type)
      .get("warn")
      .toJSON(),
  ).toEqual([lines[5]]);
});

test("patterns see the real values", () => {
  const log = new EventLog({ mask: ["id", /tmp-\w+/] });
  log.fn("save")({ id: 7 }, "tmp-a");
  log.toJSON();
  expect(log.matches(call("save").arg({ id: 7 }, "tmp-a"))).toBe(true);
  expect(log.matches(call("save").arg({ id: 8 }, "tmp-a"))).toBe(false);
  expect(log.texts()).toEqual(['save({id: 7}, "tmp-a")']);
});

test("calls that only the mask makes alike still show which has ended", async () => {
  const log = new EventLog({ mask: ["id"] });
  const load = log.fn("load", ({ id }) => new Promise((resolve) => setTimeout(resolve, id)));
  await Promise.all([load({ id: 20 }), load({ id: 0 })]);
  expect(log.toJSON()).toEqual(["load({id: *}) …", "load({id: *});", "… load({id: *})"]);
});

test("the fields of a line on the console are properties", () => {
  const log = new EventLog({ mask: ["id"] });
  const restore = log.captureConsole();
  console.log(JSON.stringify({ id: 5 }));
  restore();
  expect(log.toJSON()).toEqual(['log: {"id":*}']);
});

test("a JSON line is masked as JSON.stringify would do it", () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(fc.integer(), fc.constantFrom(null, true, "id", '"id":1', "id=1 ]}", "\\")),
      fc.array(tie("value"), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom("id", "ids", "a"), tie("value")),
    ),
  }));
  const property = fc.property(value, (data) => {
    const log = new EventLog({ mask: ["id"] });
    log.write(`${JSON.stringify({ data })}\n`);
    const expected = JSON.stringify({ data }, (key, item) => (key === "id" ? "*" : item));
    expect(String(log)).toBe(`line: ${expected.replaceAll('"*"', "*")}`);
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

test.each(["id", [7], [() => true], [undefined], [new Date(0)]].map((mask) => [mask]))(
  "the mask %o is refused",
  (mask) => {
    expect(() => new EventLog({ mask })).toThrow(/mask must be/);
  },
);
