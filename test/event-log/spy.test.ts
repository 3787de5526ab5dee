import { EventEmitter } from "node:events";
import { inspect } from "node:util";
import { expect, test, vi } from "vitest";
import { call, EventLog, returned, threw } from "../../src/event-log";
import { runModule } from "../support/child";
import { deferred, forbidUnhandledRejections } from "../support/leaks";
import { textsOf } from "../support/logs";
import { fail, thrownBy } from "../support/probes";

forbidUnhandledRejections();

class Account {
  #balance = 0;
  static open() {
    return new this();
  }
  get balance() {
    return this.#balance;
  }
  set balance(amount) {
    this.#balance = amount;
  }
  add(amount) {
    this.#balance += amount;
    return this;
  }
}

test("keeps this, private fields, accessors and chaining", () => {
  const log = new EventLog();
  const account = log.spy(new Account());
  account.balance = 10;
  expect(account.add(1).add(2).balance).toBe(13);
  expect([account instanceof Account, account.constructor, account.add]).toEqual([
    true,
    Account,
    account.add,
  ]);
  expect(textsOf(log.where(call("add")))).toEqual(["Account.add(1)", "Account.add(2)"]);
  const other = new Account();
  expect(account.add.call(other, 5)).toBe(other);
});

test("keeps a Map and an array working, and does not record what the language calls", () => {
  const log = new EventLog();
  const [map, list] = [log.spy(new Map(), "map"), log.spy([1], "list")];
  map.set("a", 1);
  list.push(2);
  expect([map.size, [...map], String(map), inspect(map)]).toEqual([
    1,
    [["a", 1]],
    "[object Map]",
    "Map(1) { 'a' => 1 }",
  ]);
  expect([Array.isArray(list), JSON.stringify(list)]).toEqual([true, "[1,2]"]);
  expect(textsOf(log.where(""))).toEqual(['map.set("a", 1)', "list.push(2)"]);
});

test("a frozen object stays frozen, and is recorded", () => {
  const log = new EventLog();
  const spy = log.spy(Object.freeze({ n: 1, twice: (n) => 2 * n }), "math");
  expect([Object.isFrozen(spy), Object.keys(spy), spy.twice(2), { ...spy }.twice(3)]).toEqual([
    true,
    ["n", "twice"],
    4,
    6,
  ]);
  expect(() => (spy.n = 2)).toThrow(TypeError);
  expect(log.count(returned("twice"))).toBe(2);
});

test("changes made through it reach the object", () => {
  const [log, object, prototype] = [new EventLog(), { gone: 1, run() {} }, {}];
  const [spy, { run }] = [log.spy(object), object];
  const wrapped = spy.run;
  spy.run = () => "stub";
  expect(spy.run()).toBe("stub");
  spy.run = wrapped;
  delete spy.gone;
  Object.defineProperty(spy, "fixed", { value: 2, enumerable: true });
  Object.setPrototypeOf(spy, prototype);
  Object.preventExtensions(spy);
  expect([{ ...object }, "gone" in spy, Object.isExtensible(object)]).toEqual([
    { run, fixed: 2 },
    false,
    false,
  ]);
  expect(Object.getPrototypeOf(object)).toBe(prototype);
});

test("a class or function as the object can be called and constructed", () => {
  const log = new EventLog();
  const Spied = log.spy(Account);
  class Savings extends Spied {}
  expect([new Spied().add(1).balance, Spied.open().balance, new Savings() instanceof Savings]).toEqual([
    1,
    0,
    true,
  ]);
  expect(log.spy(Math.abs)(-1)).toBe(1);
  expect(log.matches(call("Account").beforeCall("open").beforeCall("abs"))).toBe(true);
});

test("fn keeps this, length and errors", () => {
  const [log, error] = [new EventLog(), new Error("full")];
  const holder = {
    get: log.fn("get", function (_a, _b) {
      return this;
    }),
  };
  expect([holder.get() === holder, holder.get.length, log.fn("noop")(1)]).toEqual([true, 2, undefined]);
  expect(thrownBy(log.fn("put", fail(error)))).toBe(error);
  expect(textsOf(log).slice(2)).toEqual([
    "noop(1)",
    "noop returned undefined",
    "put()",
    "put threw Error: full",
  ]);
});

test("a promise's outcome is recorded when it settles, before the caller goes on", async () => {
  const [log, slow] = [new EventLog(), deferred()];
  const api = log.spy({
    slow: () => Object.assign(slow.promise, { cancel: "kept" }),
    bad: async () => fail("no")(),
  });
  const pending = api.slow();
  await expect(api.bad()).rejects.toBe("no");
  slow.resolve(1);
  expect([pending.cancel, await pending]).toEqual(["kept", 1]);
  expect(log.matches(call("slow").before(threw("bad").arg("no")).before(returned("slow").arg(1)))).toBe(true);
});

test("another thenable is not started", () => {
  const query = { then: vi.fn() };
  expect(new EventLog().fn("select", () => query)()).toBe(query);
  expect(query.then).not.toHaveBeenCalled();
});

test("a rejection that the caller ignores is reported exactly once", async () => {
  const output = await runModule(
    `import { EventLog } from "iter-explorer/event-log";
     process.on("unhandledRejection", (reason) => console.log(reason));
     const reject = new EventLog().fn("reject", (reason) => Promise.reject(reason));
     reject("ignored");
     reject("handled").catch(() => {});`,
  );
  expect(output).toBe("ignored");
});

test("calls on what resolves to the object, or a getter that returns it, are recorded", async () => {
  class Client {
    async connect() {
      return this;
    }
    get and() {
      return this;
    }
    query() {}
  }
  const log = new EventLog();
  const client = log.spy(new Client());
  (await client.connect()).query();
  client.and.query();
  expect(log.count(call("query").on(client))).toBe(2);
});

test("a class that is a property is recorded when it is constructed", () => {
  const log = new EventLog();
  expect(new (log.spy({ Account }, "bank").Account)().add(2)).toBeInstanceOf(Account);
  expect(textsOf(log)[0]).toBe("bank.Account()");
});

test("a function keeps its name however it is called", () => {
  const [log, emitter] = [new EventLog(), new EventEmitter()];
  const spy = log.spy(function handler() {});
  emitter.on("x", spy).emit("x", 1);
  spy.call(null, 2);
  spy.bind(null, 3)();
  String(spy);
  expect(textsOf(log.where(call(/./)))).toEqual(["handler(1)", "handler(2)", "handler(3)"]);
  expect(log.count(call("handler").on(emitter))).toBe(1);
});

test("a fixed method can be defined through it, and a spy that is assigned keeps recording", () => {
  const log = new EventLog();
  const object = {};
  const spy = log.spy(object);
  Object.defineProperty(spy, "fixed", { value: () => 1 });
  spy.onDone = log.spy(function done() {});
  object.onDone();
  expect([spy.fixed(), log.count(call("done"))]).toEqual([1, 1]);
});
