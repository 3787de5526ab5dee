import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { explore, range } from "../../src";
import { filterChanges } from "../support/filter-changes";
import { probe, withCode } from "../support/probes";
import { check } from "../support/seeded";

test("random changes agree with an eager model", () => {
  const moves = fc.array(
    fc.tuple(
      fc.constantFrom("iterNext", "yield", ...Object.keys(filterChanges)),
      fc.integer({ min: 1, max: 5 }),
    ),
  );
  const property = fc.property(moves, (steps) => {
    const explorer = range(30).mutableFilter();
    let [position, accepts] = [0, () => true];
    for (const [move, k] of steps) {
      const multiple = (n) => n % k === 0;
      if (move in filterChanges) {
        expect(explorer[move](multiple)).toBe(explorer);
        accepts = filterChanges[move](accepts, multiple);
      } else if (position < 30) {
        expect(explorer[move]()).toBe(move === "yield" ? position : void position++);
      }
      while (position < 30 && !accepts(position)) position++;
    }
    expect(explorer.toArray()).toEqual([...range(position, 30)].filter(accepts));
  });
  check(property, 2000);
});

test("a change reads nothing, and asks no predicate twice", () => {
  const [source, even] = [probe(), vi.fn((n) => n % 2 === 0)];
  const explorer = explore(source)
    .mutableFilter(even)
    .andFilter((n) => n > 1);
  expect(source.pulls).toBe(0);
  expect(explorer.first()).toBe(2);
  expect(even.mock.calls).toEqual([
    [0, 0],
    [1, 1],
    [2, 2],
  ]);
  expect(() => explorer.flipFilter()).toThrow(withCode("ITER_MOVED"));
});

test("in a loop a change applies from the next element on", () => {
  const explorer = range(1, 12).mutableFilter((n) => n % 5 === 0);
  const seen = [];
  for (const n of explorer) if (seen.push(n) === 1) explorer.setNewFilter((m) => m % 3 === 0);
  expect(seen).toEqual([5, 6, 9]);
});
