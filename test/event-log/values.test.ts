import fc from "fast-check";
import { isDeepStrictEqual } from "node:util";
import { runInNewContext } from "node:vm";
import { expect, test, vi } from "vitest";
import { call, EventLog } from "../../src/event-log";
import { check } from "../support/seeded";
import { testInTwoSizes } from "../support/sizes";

const recorded = (value) => [...new EventLog().call("t", "f", value)][0];
const fits = (expected, actual) => new EventLog().call("t", "f", actual).matches(call("f").arg(expected));

class Point {
  constructor(x) {
    this.x = x;
  }
}
class Secret {
  #n = Math.random();
  reveal() {
    return this.#n;
  }
}
function cyclic(name) {
  const node = { name, all: new Set() };
  node.all.add(node).add([node]);
  return node;
}

test("values compare as Node's isDeepStrictEqual does", () => {
  const { value } = fc.letrec((tie) => {
    const few = fc.array(tie("value"), { maxLength: 2 });
    return {
      value: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom(
          1,
          "1",
          NaN,
          null,
          undefined,
          new Date(1),
          new Date(2),
          Uint8Array.of(1),
          Int8Array.of(1),
        ),
        few,
        few.map((items) => new Set(items)),
        few.map((items) => new Map(items.map((item, i) => [i ? item : "k", item]))),
        few.map((items) => ({ ...items })),
      ),
    };
  });
  const property = fc.property(value, value, (a, b) => {
    expect(fits(a, structuredClone(a))).toBe(true);
    expect(fits(a, b)).toBe(isDeepStrictEqual(a, b));
  });
  check(property, 3000);
});

test.each([
  [{ id: /^\d$/, tags: [expect.any(String)] }, { id: 7, tags: ["a"] }, true],
  [/null/, null, false],
  [/a/, /a/, true],
  [/a/, /a/i, false],
  [new Set([/a/, /ab/]), new Set(["ab", "a"]), true],
  [new Set([/b/, /ab/]), new Set(["ab", "a"]), false],
  [new Point(1), new Point(1), true],
  [{ x: 1 }, new Point(1), false],
  [{ a: undefined }, { b: undefined }, false],
  [new Secret(), new Secret(), false],
  [Promise.resolve(), Promise.resolve(), false],
  [new URL("file:///a"), new URL("file:///a"), true],
  [new URL("file:///a"), new URL("file:///b"), false],
  [new DataView(new ArrayBuffer(1)), new DataView(new ArrayBuffer(2)), false],
  [new Error("a"), new Error("a"), true],
  [new Error("a"), new TypeError("a"), false],
  [new Error("a"), new DOMException("a"), false],
  [new Error("a", { cause: 1 }), new Error("a"), false],
  [cyclic("a"), cyclic("a"), true],
  [cyclic("a"), cyclic("b"), false],
  [{ a: [new Map([[1, new Date(1)]])] }, runInNewContext("({ a: [new Map([[1, new Date(1)]])] })"), true],
])("comparison %#", (expected, actual, result) => {
  expect(fits(expected, actual)).toBe(result);
});

test("data is copied with its cycles, and other objects are kept", () => {
  const make = () => ({
    ring: cyclic("a"),
    map: new Map([[{}, []]]),
    when: new Date(1),
    bytes: Buffer.of(1),
  });
  const value = { ...make(), point: new Point(1) };
  const [copy] = recorded(value).args;
  value.ring.all.clear();
  value.map.clear();
  value.when.setTime(2);
  value.bytes[0] = 2;
  expect(copy).toEqual({ ...make(), point: value.point });
  expect([copy.point === value.point, copy.ring.all.has(copy.ring)]).toEqual([true, true]);
});

testInTwoSizes(
  (depth) => `a value ${depth} deep is recorded and compared`,
  { small: 20_000, full: 100_000, codegenMatters: false },
  (length) => {
    const nest = (end) => Array.from({ length }).reduce((inner) => [inner], end);
    expect([fits(nest(1), nest(1)), fits(nest(1), nest(2))]).toEqual([true, false]);
  },
);

test("recording runs a getter once, and survives a value that cannot be read", () => {
  const get = vi.fn(() => 1);
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const { text, args } = recorded(Object.defineProperty({ proxy }, "lazy", { get, enumerable: true }));
  expect([text, get.mock.calls.length]).toEqual(["t.f({proxy: [unreadable], lazy: [getter]})", 1]);
  expect(args[0].lazy).toBe(1);
});

test.each([
  [{ "a b": 1n, c: [undefined, Symbol("s")] }, '{"a b": 1n, c: [undefined, Symbol(s)]}'],
  [new Map([["k", new Set([new Point(1)])]]), 'Map {"k" => Set [Point {x: 1}]}'],
  [
    [new Date(0), new Date(NaN), /a/g, new URL("file:///a")],
    "[1970-01-01T00:00:00.000Z, Invalid Date, /a/g, file:///a]",
  ],
  [[Math.abs, () => {}, Object.create(null)], "[[function abs], [function anonymous], {}]"],
  [cyclic("a"), '{name: "a", all: Set [[circular], [[circular]]]}'],
  [
    [expect.any(Number), expect.stringContaining("a"), { asymmetricMatch() {} }],
    '[Any<Number>, StringContaining<"a">, Matcher<>]',
  ],
  [new Uint8Array(1e6), `Uint8Array [${"0, ".repeat(501)}…]`],
])("text %#", (value, text) => {
  expect(recorded(value).text).toBe(`t.f(${text})`);
});
