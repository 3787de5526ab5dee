import { describe, expect, test } from "vitest";
import {
  backtrack,
  chainSearch,
  concat,
  configure,
  cursor,
  explore,
  iterate,
  IterableDecorator,
  izip,
  range,
  repeat,
  walk,
  zip,
  zipLongest,
  zipStrict,
} from "../../src";
import { tableFor, terminalForms } from "../support/operators";
import { probe, thrownBy, withCode } from "../support/probes";

const none = () => null;
const withCallback = [...tableFor("sync"), ...terminalForms].filter(([, { fn }]) => fn).map(([name]) => name);

describe("a method refuses a bad argument at the call, and the explorer stays usable", () => {
  test.each([
    ...[...withCallback, "sorted", "layer", "pipe"].map((name) => [name, ["nope"], TypeError, '"nope"']),
    ...["take", "drop", "chunks", "windows", "tee"].flatMap((name) => [
      [name, [-1], RangeError, "-1"],
      [name, [NaN], RangeError, "NaN"],
      [name, ["2"], TypeError, '"2"'],
    ]),
    ...["chunks", "windows", "tee"].flatMap((name) =>
      [0, 1.5].map((size) => [name, [size], RangeError, `${size}`]),
    ),
    ["join", [1n], TypeError, "1n"],
    ["zip", [[], 5], TypeError, "5"],
    ["concat", [null], TypeError, "null"],
    ["expandAll", [undefined], TypeError, "undefined"],
    ["expand", [none, { maxDepth: -1 }], RangeError, "-1"],
    ["expand", [none, { depthLimit: none }], TypeError, "a function"],
    ["expand", [none, { maxdepth: 1 }], TypeError, '"maxdepth"'],
    ["expand", [none, []], TypeError, "an array"],
  ])("%s(%o)", (name, args, type, shown) => {
    const explorer = explore([1]);
    const error = thrownBy(() => explorer[name](...args));
    expect(error).toBeInstanceOf(type);
    expect(error.message).toContain(`${name}(`);
    expect(error.message).toContain(shown);
    expect(explorer.toArray()).toEqual([1]);
  });
});

test.each([
  [() => explore(), TypeError, /^explore\(.*got undefined$/],
  [() => explore({ length: 1 }), TypeError, /got an object/],
  [() => explore((async function* () {})()), TypeError, /exploreAsync/],
  [() => explore(Promise.resolve([])), TypeError, /a promise.*exploreAsync/],
  [() => explore({ next: async () => ({}) }).first(), TypeError, /exploreAsync/],
  [() => explore({ next: () => 5 }).first(), TypeError, /^next\(\): the result must be .*got 5/],
  [
    () => explore({ checkPoint: async () => false, yield: none, iterNext: none }).first(),
    TypeError,
    /exploreAsync/,
  ],
  [() => range(), TypeError, /^range\(end\)/],
  [() => range(NaN), RangeError, /got NaN/],
  [() => range(1, undefined), TypeError, /got undefined/],
  [() => range(Infinity, 0), RangeError, /start/],
  [() => range(0, 1, 0), RangeError, /^range\(step\).*got 0/],
  [() => iterate(0, 1), TypeError, /^iterate\(/],
  [() => repeat(0, -1), RangeError, /^repeat\(/],
  [() => cursor(new Set()), TypeError, /^cursor\(/],
  [() => cursor([]).reverse(1), TypeError, /^reverse\(/],
  [() => range(1).mutableFilter().orFilter(), TypeError, /^orFilter\(/],
  [
    () =>
      range(1)
        .flatMap(() => "x".repeat(99))
        .first(),
    TypeError,
    /^flatMap\(.*such as \[text\].*x…"$/,
  ],
  [() => range(1).flatMap(none).first(), TypeError, /^flatMap\(.*got null/],
  [
    () =>
      range(1)
        .expandAll(() => "ab")
        .count(),
    TypeError,
    /^expandAll\(.*"ab"/,
  ],
  [() => explore(["1"]).sum(), TypeError, /^sum\(.*"1"/],
  [() => explore(["ab"]).toMap(), TypeError, /^toMap\(.*"ab"/],
  [() => explore([]).reduce(none), TypeError, /initial value/],
  [() => new IterableDecorator([1]), TypeError, /state core/],
  [() => configure({ codegen: "no" }), TypeError, /^configure\(/],
  [() => chainSearch(7), TypeError, /^chainSearch\(/],
  [() => chainSearch([]).addStep(7), TypeError, /^addStep\(/],
  [() => walk(1), TypeError, /^walk\(children\)/],
  [() => walk(1, none, { order: "in" }), RangeError, /"in"/],
  [() => walk(1, none, { order: 1 }), TypeError, /got 1/],
  [() => walk(1, none, { key: "id" }), TypeError, /^walk\(key\)/],
  [() => walk(1, none, { revisit: true }), TypeError, /needs key/],
  [() => walk(1, none, { cost: none }), TypeError, /cost has no effect/],
  [() => walk(1, none, { order: "breadth", heuristic: none }), TypeError, /heuristic has no effect/],
  [() => walk(1, none, { frontierLimit: 5 }), TypeError, /frontierLimit has no effect/],
  [() => walk(1, none, { signal: new AbortController() }), TypeError, /AbortSignal/],
  [() => backtrack(1, none), TypeError, /^backtrack\(isSolution\)/],
  [() => backtrack(1, none, none, { order: "post" }), TypeError, /no option "order"/],
])("%s", (action, type, message) => {
  expect(action).toThrow(type);
  expect(action).toThrow(message);
});

test.each([zip, zipLongest, zipStrict, izip, concat])(
  "%o takes nothing over when a later source is bad",
  (combine) => {
    const explorer = range(1);
    expect(() => combine(explorer, 5)).toThrow(`${combine.name}()`);
    expect(explorer.toArray()).toEqual([0]);
  },
);

test("an explorer given twice is closed, not lost", () => {
  const source = probe();
  const explorer = explore(source);
  expect(() => zip(explorer, explorer)).toThrow(withCode("ITER_MOVED"));
  expect(source.closes).toBe(1);
});
