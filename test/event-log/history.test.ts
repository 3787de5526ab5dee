import { once } from "node:events";
import { connect, createServer } from "node:net";
import { describe, expect, test, vi } from "vitest";
import { call, entry, EventLog, returned, threw } from "../../src/event-log";
import { logOfCall, textsOf, verdict } from "../support/logs";
import { fail, thrownBy } from "../support/probes";
import { Account, Point } from "../support/values";

class Order {
  constructor(state) {
    this.state = state;
    this.history = [{ state }];
  }
  get isPaid() {
    return this.state === "paid";
  }
}
class Cart extends Map {}
class Bytes extends Uint8Array {}
function withGetter(state) {
  return Object.defineProperty({}, "state", {
    get: () => state,
    set: (next) => (state = next),
    enumerable: true,
  });
}
const setState = (value, state) => (value.state = state);

describe.each([
  ["an instance", (state) => new Order(state), setState],
  [
    "data within an instance",
    (state) => new Point([{ state }]),
    (point, state) => setState(point.x[0], state),
  ],
  [
    "an instance within data",
    (state) => new Map([[1, [new Order(state)]]]),
    (map, s) => setState(map.get(1)[0], s),
  ],
  ["private state", (state) => new Account(state), setState],
  ["a getter", withGetter, setState],
  ["an error", (state) => new Error(state), (error, state) => (error.message = state)],
  ["a subclass of Map", (state) => new Cart([["state", state]]), (cart, state) => cart.set("state", state)],
  ["a URL", (state) => new URL(`file:///${state}`), (url, state) => (url.pathname = state)],
  ["Headers", (state) => new Headers({ state }), (headers, state) => headers.set("state", state)],
  [
    "an ArrayBuffer",
    (state) => Uint8Array.of(state.length).buffer,
    (bytes, s) => new Uint8Array(bytes).fill(s.length),
  ],
  ["a subclass of Uint8Array", (state) => Bytes.of(state.length), (bytes, state) => bytes.fill(state.length)],
])("%s is judged as it was", (_, make, change) => {
  test.each([
    ["an argument", (log, value) => log.fn("f")(value), (value) => call("f").arg(value)],
    ["a result", (log, value) => log.fn("f", () => value)(), (value) => returned("f").argPos(0, value)],
    ["an attribute", (log, value) => log.note("n", { value }), (value) => entry("").attrib("value", value)],
    [
      "a late attribute",
      (log, v) => log.event("e").addAttrib("v", v),
      (value) => entry("e").attrib("v", value),
    ],
    [
      "part of a runner's matcher",
      (log, value) => log.fn("f")({ value, more: 1 }),
      (value) => call("f").arg(expect.objectContaining({ value })),
    ],
  ])("as %s", (_, record, pattern) => {
    const [log, value] = [new EventLog(), make("draft")];
    record(log, value);
    change(value, "paid");
    expect([verdict(log, pattern(make("draft"))), verdict(log, pattern(make("paid")))]).toEqual([
      "match",
      "no match",
    ]);
  });
});

test("the very instance is in args and still matches, and other libraries' matchers see it as it was", () => {
  const [order, account] = [new Order("draft"), new Account("draft")];
  const log = logOfCall(order, account).addAttrib("later", 1);
  order.state = account.state = "paid";
  expect([...log][0].args[0]).toBe(order);
  log.verifyCall("f").arg(order, account);
  log.verifyCall("f").arg(expect.any(Order), expect.any(Account));
  log
    .verifyCall("f")
    .arg(expect.objectContaining({ isPaid: false }), expect.objectContaining({ state: "draft" }));
  log.verifyCall("f").argMatch(/state: "draft"/, /draft/);
});

describe("an instance is recorded up to 10,000 values", () => {
  const big = (length) => Object.assign(new Point(Array(length).fill(0)), { state: "draft" });

  test("within that it is compared, however many there are", () => {
    const many = () => Array.from({ length: 3 }, () => big(9900));
    expect(verdict(logOfCall(many()), call("f").arg(many()))).toBe("match");
  });

  test("beyond it, only a question about the rest is refused", () => {
    const value = big(10_001);
    const log = logOfCall(value);
    value.state = "paid";
    expect(() => log.ensureNot(call("f").arg(big(10_001)))).toThrow("only up to 10,000 values");
    expect(
      [
        value,
        expect.objectContaining({ state: "draft" }),
        expect.objectContaining({ x: expect.arrayContaining([1]) }),
        Object.assign(big(10_001), { state: "paid" }),
      ].map((expected) => verdict(log, call("f").arg(expected))),
    ).toEqual(["match", "match", "refused", "no match"]);
  });

  test("getters that never end do not hang it", () => {
    const endless = () => Object.defineProperty({}, "next", { get: endless, enumerable: true });
    expect(verdict(logOfCall(endless()), "needle")).toBe("refused");
  });
});

test("a computed getter is recorded, and one that might have effects is refused", () => {
  class Basket {
    #prices = [1, 2];
    get total() {
      return this.#prices.reduce((sum, price) => sum + price, 0);
    }
    get size() {
      let count = 0;
      for (const _ of this.#prices) count++;
      return count;
    }
    get dearest() {
      return this.#prices.sort().at(-1);
    }
    clear() {
      this.#prices = [];
    }
  }
  const [kept, cleared] = [new Basket(), new Basket()];
  const log = logOfCall(kept, cleared);
  cleared.clear();
  for (const position of [0, 1]) {
    const has = (fields) => verdict(log, call("f").argPos(position, expect.objectContaining(fields)));
    expect([has({ total: 3, size: 2 }), has({ total: 0 }), has({ dearest: 2 })]).toEqual([
      "match",
      "no match",
      "refused",
    ]);
  }
});

test("a matcher sees a changed URL as it was, and properties that are not enumerable", () => {
  const [url, data] = [new URL("file:///x"), Object.defineProperty({}, "id", { value: 1 })];
  for (const log of [logOfCall(url, data), logOfCall(data, 1).call("t", "f", url, data)]) {
    url.pathname = "/y";
    log.verifyCall("f").arg(expect.objectContaining({ pathname: "/x" }), expect.objectContaining({ id: 1 }));
  }
});

describe("recording leaves the program alone", () => {
  test("an iterator is not used up", () => {
    class Rows {
      #rows = [1, 2].values();
      *[Symbol.iterator]() {
        yield* this.#rows;
      }
    }
    const rows = new Rows();
    expect([verdict(logOfCall(rows), call("f").arg(new Rows())), ...rows]).toEqual(["refused", 1, 2]);
  });

  test("an own getter runs once, and one of the class that may have effects never", () => {
    const own = vi.fn();
    class Queue {
      #items = [1, 2];
      get next() {
        return this.#items.shift();
      }
    }
    const queue = Object.defineProperty(new Queue(), "lazy", { get: own, enumerable: true });
    const log = logOfCall(queue, [queue]);
    log.verifyCall("f").arg(queue, [queue]).argPos(0, expect.any(Object));
    log.ensureNot("needle");
    expect([own.mock.calls.length, queue.next]).toEqual([1, 1]);
  });

  test("what a getter calls while it is recorded is no entry", () => {
    const log = new EventLog();
    const load = log.fn("load", () => 1);
    log.fn("f")(Object.defineProperty({}, "x", { get: () => load(), enumerable: true }));
    expect(textsOf(log)).toEqual(["f({x: [getter]})", "f returned undefined"]);
  });

  test("of a socket, only the own fields are read", async () => {
    const server = createServer().listen(0, "127.0.0.1");
    await once(server, "listening");
    const socket = connect(server.address().port, "127.0.0.1");
    const get = vi.fn();
    socket.owner = Object.defineProperty({}, "all", { get, enumerable: true });
    socket.phase = "new";
    const log = logOfCall(socket);
    socket.phase = "old";
    socket.destroy();
    server.close();
    log
      .verifyCall("f")
      .arg(socket)
      .arg(expect.objectContaining({ phase: "new" }));
    log.ensureNot("needle");
    expect(get).not.toHaveBeenCalled();
  });
});

test.each([
  ["deep", (text) => ({ a: { b: { c: { d: { e: { f: { g: [text] } } } } } } })],
  ["late", (text) => [...Array(600).fill(0), text]],
  ["behind a getter", withGetter],
  ["in an error", (text) => new Error("failed", { cause: Object.assign(new Error(), { text }) })],
  ["in Headers", (text) => new Headers({ text })],
  ["in private state", (text) => new Account(text)],
  ["escaped", (text) => text],
])("a text matcher finds what the text of an entry leaves out: %s", (_, make) => {
  const secret = 'C:\\"key"';
  const log = logOfCall(make(secret))
    .note("n", { value: make(secret) })
    .warn("failed", make(secret));
  thrownBy(log.fn("g", fail(make(secret))));
  expect([log.count(secret), log.count(/C:\\"/), log.count("other")]).toEqual([4, 4, 0]);
  expect([log.count(expect.not.stringContaining(secret)), log.count(threw("g").argMatch(/:\\"/))]).toEqual([
    1, 1,
  ]);
});
