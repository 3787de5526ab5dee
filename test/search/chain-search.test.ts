import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { chainSearch, explore } from "../../src";
import { filterChanges } from "../support/filter-changes";
import { byProtocol, fail, probe, withCode } from "../support/probes";
import { check } from "../support/seeded";

const letter = fc.constantFrom("a", "b", "c");
const cursorMove = fc.tuple(fc.constantFrom("iterNext", "reverse", ...Object.keys(filterChanges)), letter);
const step = fc.oneof(
  { arbitrary: fc.tuple(fc.constantFrom("search", "forward", "backward"), letter), weight: 3 },
  fc.tuple(fc.constant("addStep"), fc.array(cursorMove, { maxLength: 3 })),
);
const texts = fc.array(letter, { maxLength: 7, size: "max" });

/** Every combination, by trying every position for every step. */
function bruteForce(items, steps, state = { at: 0, way: 1, accepts: () => true }, first = true) {
  if (steps.length === 0) return [[]];
  const [[name, argument], ...rest] = steps;
  let { at, way, accepts } = state;
  const inside = () => at >= 0 && at < items.length;
  const settle = () => {
    while (inside() && !accepts(items[at])) at += way;
  };
  if (name === "addStep") {
    for (const [move, value] of argument) {
      settle();
      if (move === "iterNext") at += inside() ? way : 0;
      else if (move === "reverse") at += inside() ? ((way = -way), 0) : (way = -way);
      else accepts = filterChanges[move](accepts, (item) => item === value);
    }
  } else {
    accepts = (item) => item === argument;
    way = { search: way, forward: 1, backward: -1 }[name];
    if (name !== "search") at = first ? (way > 0 ? 0 : items.length - 1) : at + way;
  }
  const found = [];
  for (settle(); inside(); at += way, settle()) {
    for (const tail of bruteForce(items, rest, { at, way, accepts }, false)) found.push([at, ...tail]);
  }
  return found;
}

function addSteps(search, steps) {
  const steer = (moves) => (cursor) => {
    for (const [move, value] of moves) {
      if (move === "reverse") cursor.reverse();
      else if (move !== "iterNext" || cursor.checkPoint()) cursor[move]((item) => item === value);
    }
  };
  return steps.reduce(
    (s, [name, argument]) => s[name](name === "addStep" ? steer(argument) : argument),
    search,
  );
}

test("finds what brute force finds, in the same order", () => {
  const property = fc.property(texts, fc.array(step, { minLength: 1, maxLength: 4 }), (items, steps) => {
    const expected = bruteForce(items, steps);
    expect(addSteps(chainSearch(items), steps).solutions().toArray()).toEqual(expected);
    expect([...addSteps(chainSearch(items.values()), steps)]).toEqual(
      expected.map((positions) => items[positions.at(-1)]),
    );
  });
  check(property, 4000);
});

test("a step added under way extends the combinations that are left", () => {
  const steps = fc.array(step, { minLength: 1, maxLength: 2 });
  const property = fc.property(
    texts,
    steps,
    steps,
    fc.nat(3),
    fc.boolean(),
    (items, early, late, consumed, looks) => {
      const search = addSteps(chainSearch(items), early);
      byProtocol(search, consumed);
      if (looks) search.checkPoint();
      const used = bruteForce(items, early).slice(0, consumed).map(String);
      const expected = bruteForce(items, [...early, ...late]).filter(
        (positions) => !used.includes(String(positions.slice(0, early.length))),
      );
      expect(addSteps(search, late).solutions().toArray()).toEqual(expected);
    },
  );
  check(property, 3000);
});

test("without steps it is a plain iteration, from which a first step goes on", () => {
  expect(chainSearch("abc").join()).toBe("a,b,c");
  const search = chainSearch("abab");
  search.next();
  expect(search.search("a").solutions().toArray()).toEqual([[2]]);
  const finished = chainSearch("a");
  expect([[...finished], [...finished.search("a")]]).toEqual([["a"], []]);
});

test("clearFilter goes on from the current match, in its direction", () => {
  expect(chainSearch("abcbd").search("c").forward("b").clearFilter().join("")).toBe("bd");
  expect(chainSearch("abcbd").search("c").backward("b").clearFilter().join("")).toBe("ba");
  expect(chainSearch("abcbd").search("c").clearFilter().search("b").solutions().toArray()).toEqual([[3]]);
  expect(chainSearch("ab").search("x").clearFilter().search("a").toArray()).toEqual([]);
  const search = chainSearch("abcbd").search("b");
  const seen = [];
  for (const item of search) if (seen.push(item) === 1) search.clearFilter();
  expect(seen.join("")).toBe("bcbd");
});

test("a one-pass source is read only as far as needed, and closed", () => {
  const source = probe();
  const search = chainSearch(explore(source))
    .search(5)
    .backward(2)
    .forward((n) => n > 6)
    .clearFilter();
  expect(source.pulls).toBe(0);
  expect([search.first(), source.pulls, source.closes]).toEqual([7, 8, 1]);
});

test("it closes when a predicate throws, stays closed, and is taken over by a step", () => {
  const source = probe();
  const start = chainSearch(source);
  const search = start.search(fail(new Error("broken")));
  expect(() => start.search(1)).toThrow(withCode("ITER_MOVED"));
  expect(() => search.next()).toThrow("broken");
  expect([source.closes, search.search(0).toArray()]).toEqual([1, []]);
});

test("the cursor of addStep has the protocol", () => {
  const next = (cursor) => {
    expect(cursor.reverse(false).yield()).toBe("b");
    cursor.disableFilter().iterNext();
  };
  expect(chainSearch("abc").search("b").addStep(next).join()).toBe("c");
  for (const method of ["yield", "iterNext"]) {
    expect(() =>
      chainSearch("")
        .addStep((cursor) => cursor[method]())
        .first(),
    ).toThrow(withCode("ITER_EXHAUSTED"));
  }
});

test("values compare as in Map, and a predicate is asked once for each element", () => {
  expect(chainSearch([1, NaN, undefined]).search(NaN).forward(undefined).solutions().first()).toEqual([1, 2]);
  const any = vi.fn(() => true);
  expect(
    chainSearch("abcde")
      .forward(() => true)
      .forward(any)
      .count(),
  ).toBe(10);
  expect(any).toHaveBeenCalledTimes(4);
});

test.each([
  ["forward", "forward"],
  ["forward", "backward"],
  ["backward", "search"],
])("a failing search by %s and %s takes steps × elements", (a, b) => {
  let reads = 0;
  // Verdicts are remembered, so the reads of `length` count the positions that the search steps on.
  const items = new Proxy(Array(2000).fill("x"), { get: (array, key) => (reads++, array[key]) });
  expect(chainSearch(items)[a]("x")[b]("x")[a]("x")[b]("x")[a]("y").first()).toBeUndefined();
  expect(reads).toBeLessThan(5 * 5 * 2000);
});
