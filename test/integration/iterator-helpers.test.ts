import fc from "fast-check";
import { expect, test } from "vitest";
import { explore } from "../../src";
import { check } from "../support/seeded";
import { compiled, interpreted } from "../support/tiers";

if (typeof globalThis.Iterator?.from !== "function") await import("es-iterator-helpers/auto");

const counts = fc.oneof(fc.nat(6), fc.constantFrom(2.7, -0.5, Infinity));
const scenarios = fc.record({
  data: fc.array(fc.nat(9), { maxLength: 8, size: "max" }),
  chain: fc.array(fc.tuple(fc.constantFrom("map", "filter", "flatMap", "take", "drop"), counts), {
    maxLength: 5,
  }),
  ending: fc.constantFrom("toArray", "reduce", "seeded", "forEach", "some", "every", "find", "break"),
  throwAt: fc.option(fc.nat(30), { freq: 2 }),
  failsToClose: fc.boolean(),
});

function play(start, { data, chain, ending, throwAt, failsToClose }) {
  const trace = [];
  const note = (...event) => {
    if (trace.push(event) === throwAt) throw new RangeError();
  };
  const source = (name, values, i = 0) => ({
    next: () => (
      note("pull", name),
      i < values.length ? { done: false, value: values[i++] } : { done: true }
    ),
    return() {
      trace.push(["close", name]);
      if (failsToClose) throw new SyntaxError();
      return {};
    },
  });
  const spy =
    (id, fn) =>
    (...args) => (note(id, ...args), fn(...args));
  const callbacks = {
    map: (n, i) => (n + i) % 10,
    filter: (n, i) => (n + i) % 3,
    flatMap: (n) => source(`inner ${n}`, [n, n + 1].slice(n % 3)),
  };
  try {
    let it = start(source("outer", data));
    chain.forEach(([name, count], id) => (it = it[name](callbacks[name] ? spy(id, callbacks[name]) : count)));
    const fold = spy("fold", (sum, n) => sum + n);
    if (ending === "break") {
      for (const n of it) if (trace.push(n) && n > 4) break;
    } else if (ending === "reduce" || ending === "seeded") {
      trace.push(ending === "reduce" ? it.reduce(fold) : it.reduce(fold, undefined));
    } else if (ending === "toArray") {
      trace.push(it.toArray());
    } else {
      trace.push(it[ending](spy("test", (n) => n > 4)));
    }
  } catch (error) {
    trace.push(error.name);
  }
  return trace;
}

test("results, callbacks, pulls and closing are those of the iterator helpers", () => {
  const property = fc.property(scenarios, (scenario) => {
    const expected = play((source) => Iterator.from(source), scenario);
    expect(interpreted(() => play(explore, scenario))).toEqual(expected);
    expect(compiled(() => play(explore, scenario))).toEqual(expected);
  });
  check(property, 3000);
});

test("Iterator.from takes an explorer", () => {
  expect(
    Iterator.from(explore([1, 2, 3]))
      .drop(1)
      .toArray(),
  ).toEqual([2, 3]);
});
