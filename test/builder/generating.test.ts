import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { combinations, permutations, product, range, unfold } from "../../src";
import { probe } from "../support/probes";
import { check } from "../support/seeded";

const tuplesOf = (lists) =>
  lists.reduce((all, list) => all.flatMap((tuple) => list.map((item) => [...tuple, item])), [[]]);

test("product agrees with nested loops", () => {
  const property = fc.property(fc.array(fc.array(fc.nat(), { maxLength: 3 }), { maxLength: 4 }), (lists) => {
    const sources = lists.map((list) => probe(list));
    expect(product(...sources).toArray()).toEqual(tuplesOf(lists));
    expect(product(...lists).toArray()).toEqual(tuplesOf(lists));
    for (const { closes, ended } of sources) expect(closes).toBe(ended ? 0 : 1);
  });
  check(property);
});

test("product takes an endless first source, even beside an empty one", () => {
  expect(product(range(Infinity), "ab").take(3).join(" ")).toBe("0,a 0,b 1,a");
  expect(product(range(Infinity), []).toArray()).toEqual([]);
});

test("combinations and permutations are the tuples of rising, and of different, positions", () => {
  const property = fc.property(fc.array(fc.nat(2), { maxLength: 5 }), fc.nat(5), (values, size) => {
    const where = (length, holds) =>
      tuplesOf(Array(length).fill([...values.keys()]))
        .filter(holds)
        .map((tuple) => tuple.map((at) => values[at]));
    const differ = (tuple) => new Set(tuple).size === tuple.length;
    const rise = (tuple) => tuple.every((at, i) => i === 0 || tuple[i - 1] < at);
    expect(combinations(values.values(), size).toArray()).toEqual(where(size, rise));
    expect(permutations(values.values(), size).toArray()).toEqual(where(size, differ));
    expect(permutations(values).toArray()).toEqual(where(values.length, differ));
  });
  check(property, 100);
});

test.each([combinations, permutations])("%o refuses a bad size, and leaves the source usable", (choose) => {
  const source = range(3);
  for (const size of [-1, 1.5, Infinity]) expect(() => choose(source, size)).toThrow(RangeError);
  expect(choose(source, 1e9).count()).toBe(0);
});

test("unfold runs a step only when its value is asked for", () => {
  const step = vi.fn(([a, b]) => (a < 10 ? [a, [b, a + b]] : undefined));
  expect([unfold([0, 1], step).take(3).join(), step.mock.calls.length]).toEqual(["0,1,1", 3]);
  expect(unfold([0, 1], step).join()).toBe("0,1,1,2,3,5,8");
  expect(() => unfold(0, async () => null)).toThrow("async function");
  expect(() => unfold(0, () => [1]).first()).toThrow("[value, nextState]");
});

test("a range of decimals has the length that exact arithmetic gives", () => {
  const hundredths = fc.integer({ min: -2000, max: 2000 });
  const property = fc.property(
    hundredths,
    fc.nat(40),
    hundredths.filter(Boolean),
    fc.nat(1),
    (start, steps, step, more) => {
      const end = start + steps * step + more * Math.sign(step);
      expect(range(start / 100, end / 100, step / 100).count()).toBe(steps + more);
    },
  );
  check(property, 2000);
  expect(range(0, 0.9, 0.3).toArray()).toEqual([0, 0.3, 0.6]);
  expect(range(-1e308, 1e308, 1e308).toArray()).toEqual([-1e308, 0]);
});
