import { EventEmitter } from "node:events";
import { describe, expect, test } from "vitest";
import { call, emitted, EventLog, EventLogError, returned, threw } from "../../src/event-log";
import { eventLogMatchers } from "../../src/event-log/expect";

expect.extend(eventLogMatchers);

async function recorded(options) {
  const [log, socket] = [new EventLog(options), new EventEmitter()];
  const db = log.spy(
    {
      save: async (order) => order.id,
      open() {
        throw new RangeError("no file");
      },
    },
    "db",
  );
  log.listen(socket);
  const saving = log.fn("checkout", (order) => db.save(order))({ id: 7 });
  socket.emit("close", 1000);
  expect(() => db.open("x")).toThrow("no file");
  expect(await saving).toBe(7);
  return log.event({ type: "DONE" });
}

test("calls print with their nesting, overlap and errors, and an event keeps its value", async () => {
  expect((await recorded({ values: false })).toJSON()).toEqual([
    "checkout() …",
    "  db.save() …",
    "close",
    "db.open() threw RangeError: no file",
    "… db.save()",
    "… checkout()",
    '{type: "DONE"}',
  ]);
});

test("nothing is read of an argument or a result, and nothing is kept", () => {
  const [log, emitter, touched] = [new EventLog({ values: false }), new EventEmitter(), []];
  const traps = new Proxy({}, { get: (_, trap) => void touched.push(trap) });
  const value = new Proxy({}, traps);
  log.listen(emitter, "data");
  emitter.emit("data", value);
  log.fn("f")(value);
  log.spy({ m: () => ({ value }) }).m(value);
  expect(touched).toEqual([]);
  expect([...log].flatMap(({ args }) => args)).toEqual([]);
});

describe("what asks for a value is refused", () => {
  test.each([
    ["arg", call("save").arg({ id: 7 })],
    ["arg without values", call("save").arg()],
    ["argPos", call("save").argPos(0, { id: 7 })],
    ["argMatch", call("save").argMatch(/7/)],
    ["returns", call("save").returns(7)],
    ["returns undefined", call("save").returns(undefined)],
    ["returned", returned("save").arg(7)],
    ["an event's arg", emitted("close").arg(1000)],
    ["a text with arguments", "db.save({id: 7})"],
    ["a RegExp with arguments", /save\(\{id/],
    ["a predicate on args", ({ type, args }) => type === "call" && args[0]?.id === 7],
    [
      "a key in args",
      call("checkout")
        .beforeCall("save")
        .same(({ args }) => args[0]?.id),
    ],
  ])("%s", async (_, pattern) => {
    const log = await recorded({ values: false });
    for (const method of ["verify", "ensureNot", "matches"]) {
      expect(() => log[method](pattern)).toThrow(TypeError);
      expect(() => log[method](pattern)).toThrow("values: false");
    }
  });

  test.each([call("save").arg(7), call("save").returns(7), "save(7)"])(
    "in other assertions",
    async (pattern) => {
      const log = new EventLog({ values: false });
      log.fn("save", (id) => id)(7);
      for (const ask of [
        () => log.verifyExactly(pattern),
        () => expect(log).not.toEqualEvents(pattern),
        () => log.verifyCount(pattern, 0),
        () => log.count(pattern),
        () => log.where(pattern),
        () => log.where(call("save")).joinInto(log).ensureNot(pattern),
      ])
        expect(ask).toThrow("values: false");
      await expect(log.waitFor(pattern, { timeout: 20 })).rejects.toThrow("values: false");
    },
  );
});

test.each([
  call("save").returns(),
  call("open").throws(RangeError),
  threw("open").arg(new RangeError("no file")),
  call("save").before(emitted("close")),
  call("save").returns().before(emitted("close")),
  call("rollback").arg(1),
  emitted({ type: "DONE" }),
  "rollback",
  /save\(/,
  ({ type, args }) => type === "throw" && args[0].message === "no file",
])("any other pattern gives the answer that it gives with values: %#", async (pattern) => {
  const [quiet, full] = [await recorded({ values: false }), await recorded({})];
  expect(quiet.matches(pattern)).toBe(full.matches(pattern));
});

test("a part of the log has its options", () => {
  const part = new EventLog("app", { values: false }).event("a").where("a");
  part.fn("save")(7);
  expect([part.id, part.toJSON()]).toEqual(["app", ["a", "save()"]]);
  expect(() => part.verify("b")).toThrow(EventLogError);
});

test.each([
  [[{ values: "no" }], "values must be"],
  [[{ value: false }], 'there is no option "value"'],
  [[{}, {}], "id must be"],
  [[["a"]], "id must be"],
])("new EventLog(...%j) is refused", (args, message) => {
  expect(() => new EventLog(...args)).toThrow(message);
});
