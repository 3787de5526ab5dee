// Realistic arguments, whose printed form users have in their snapshot files. printed-values.txt was written by 0.4.0.
import Big from "big.js";
import { Long, ObjectId } from "bson";
import Decimal from "decimal.js";
import Immutable from "immutable";
import { DateTime, Duration } from "luxon";
import { EventEmitter } from "node:events";
import { PassThrough } from "node:stream";
import { createElement } from "react";
import { Temporal } from "temporal-polyfill";
import { z } from "zod";

class Point {
  constructor(x, y) {
    Object.assign(this, { x, y });
  }
}

class Money {
  #cents = 1250;
  #rates = new Map([["USD", 1.1]]);
  get amount() {
    return this.#cents / 100;
  }
  get rate() {
    return this.#rates.get("USD");
  }
  get link() {
    return `https://pay.example/${this.#cents}?currency=EUR`;
  }
  get label() {
    return `${this.amount} (net)`;
  }
  toString() {
    return "12.50 EUR";
  }
}

class Token {
  #secret = "s";
  matches(text) {
    return text === this.#secret;
  }
}

class HttpError extends Error {
  name = "HttpError";
  status = 404;
}

class Stack extends Array {}
class Registry extends Map {}

function cyclic() {
  const node = { name: "root", children: [] };
  node.children.push({ parent: node });
  return node;
}

function formData() {
  const form = new FormData();
  form.append("name", "Zoë");
  return form;
}

function thrownBy(action) {
  try {
    return action();
  } catch (error) {
    return error;
  }
}

/** One line for each value, by the exports of some build. */
export function printValues({ EventLog, ExplorerError, topologicalSort, walk }) {
  const below = (n) => (n < 2 ? [n + 1] : []);
  const values = {
    primitives: [undefined, null, true, -0, NaN, 1e21, 10n, Symbol("id"), 'a "b"\n'],
    function: [function save() {}, () => {}, Point],
    nested: { id: 7, "content-type": "a", tags: [{ deep: { deeper: [1] } }] },
    sparse: Object.assign(Array(4), { 1: "a", extra: 1 }),
    "no prototype": Object.assign(Object.create(null), { a: 1 }),
    "symbol key": { [Symbol("k")]: 1 },
    "own getter": {
      get total() {
        return 3;
      },
    },
    cycle: cyclic(),
    date: [new Date(0), new Date(NaN)],
    regexp: /a+\/b/giu,
    map: new Map([[{ k: 1 }, new Set([1, "a"])]]),
    boxed: [Object(1), Object("a")],
    buffer: Buffer.from("hé"),
    "typed array": new Float32Array([0.5, 2]),
    "array buffer": new Uint8Array([1, 2]).buffer,
    weak: [new WeakMap(), new WeakRef(Point)],
    promise: Promise.resolve(1),
    iterators: [[1].values(), (function* () {})()],
    error: new TypeError("bad input"),
    "error with cause": new Error("failed, twice", { cause: new RangeError("x") }),
    "error with fields": Object.assign(new Error("no file"), { code: "ENOENT", errno: -2 }),
    "error subclass": new HttpError("not found"),
    "aggregate error": new AggregateError([new Error("a")], "all failed"),
    "DOM exception": new DOMException("stop", "AbortError"),
    "our error": new ExplorerError("ITER_LIMIT", "too deep"),
    "our cycle": thrownBy(() => topologicalSort([1], () => [1]).count()),
    instance: new Point(1, 2),
    "nested instances": new Point(new Point(new Point(new Point(1, 2), 3), 4), 5),
    "private state": new Money(),
    "sealed instance": new Token(),
    "array subclass": Stack.from([1, 2]),
    "map subclass": new Registry([["a", 1]]),
    visit: walk(0, below).last(),
    "visit with a key": walk(0, below, { key: String, order: "breadth" }).last(),
    "leaving visit": walk(0, below, { order: "post" }).first(),
    "best visit": walk(0, below, { order: "best", key: String, cost: () => 2.5 }).last(),
    log: new EventLog().event("a"),
    URL: new URL("https://example.com/a?b=1"),
    "search params": new URLSearchParams("a=1&a=2"),
    headers: new Headers({ accept: "text/html" }),
    request: new Request("https://example.com/", { method: "POST", body: "x" }),
    response: new Response("x", { status: 201 }),
    blob: new Blob(["abc"], { type: "text/plain" }),
    "form data": formData(),
    signal: [new AbortController().signal, AbortSignal.abort("why")],
    event: new CustomEvent("ready", { detail: { n: 1 } }),
    "web stream": new ReadableStream(),
    "node stream": new PassThrough(),
    emitter: new EventEmitter(),
    Big: new Big("1.50"),
    Decimal: new Decimal("1.50"),
    ObjectId: new ObjectId("507f1f77bcf86cd799439011"),
    Long: Long.fromNumber(5),
    "Immutable list": Immutable.List([1, 2]),
    "Immutable map": Immutable.Map({ a: 1 }),
    "Luxon date": DateTime.fromISO("2026-01-02T03:04:05Z", { zone: "utc", locale: "en" }),
    "Luxon duration": Duration.fromObject({ hours: 2 }, { locale: "en" }),
    "Temporal date": Temporal.PlainDate.from("2026-01-02"),
    "React element": createElement("a", { href: "/" }, "home"),
    "zod issues": z.object({ id: z.number() }).safeParse({}).error.issues,
  };
  const lines = Object.entries(values).map(
    ([name, value]) => `${new EventLog().event("value", name, value)}\n`,
  );
  return lines.join("");
}
