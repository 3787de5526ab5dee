import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { shortestPaths } from "../../src";
import { probe, thrownBy } from "../support/probes";
import { check } from "../support/seeded";

/** Lists of edges with ties, costs of 0, cycles and parallel edges. `trust` is the share of each true distance that is estimated. */
const mazes = fc.integer({ min: 1, max: 7 }).chain((size) => {
  const each = (item) => fc.array(item, { minLength: size, maxLength: size });
  const edge = fc.record({ to: fc.nat(size - 1), weight: fc.constantFrom(0, 0, 1, 1, 2, 5) });
  return fc.record({
    edges: each(fc.array(edge, { minLength: 1, maxLength: 5 })),
    goals: fc
      .uniqueArray(fc.nat(size), { minLength: 1, maxLength: 2 })
      .map((all) => all.map((n) => size - n)),
    trust: fc.option(each(fc.constantFrom(-1, 0, 0.5, 1, 1))),
  });
});

function bruteForce(edges, goals, start) {
  const found = [];
  function extend(path, cost) {
    if (goals.includes(path.at(-1))) return void found.push({ name: path.join(), cost });
    for (const { to, weight } of edges[path.at(-1)])
      if (!path.includes(to)) extend([...path, to], cost + weight);
  }
  extend([start], 0);
  const least = Math.min(...found.map(({ cost }) => cost));
  return { least, names: [...new Set(found.filter(({ cost }) => cost === least).map(({ name }) => name))] };
}

test("agrees with brute force, with any heuristic that never overestimates", () => {
  check(
    fc.property(mazes, ({ edges, goals, trust }) => {
      const estimates = trust?.map((share, n) =>
        share > 0 ? share * bruteForce(edges, goals, n).least : share,
      );
      const found = shortestPaths(
        { to: 0, weight: 0 },
        ({ to }) => edges[to],
        ({ to }) => goals.includes(to),
        {
          key: ({ to }) => to,
          cost: (_, { weight }) => weight,
          heuristic: estimates && (({ to }) => estimates[to]),
        },
      ).toArray();

      const { least, names } = bruteForce(edges, goals, 0);
      expect(found.map(({ path }) => path.map(({ to }) => to).join()).sort()).toEqual(names.sort());
      for (const { path, cost } of found)
        expect([cost, path.reduce((sum, { weight }) => sum + weight, 0)]).toEqual([least, least]);
    }),
    4000,
  );
});

function lattice(side, options = {}) {
  const next = vi.fn((n) => [
    ...(n % side < side - 1 ? [n + 1] : []),
    ...(n < side * (side - 1) ? [n + side] : []),
  ]);
  return { next, paths: shortestPaths(0, next, (n) => n === side * side - 1, options) };
}

test("three of the 10^22 paths across a lattice take one look at each node", () => {
  const { next, paths } = lattice(40);
  expect(next).not.toHaveBeenCalled();
  expect(new Set(paths.take(3).map(({ path }) => path.join())).size).toBe(3);
  expect(next).toHaveBeenCalledTimes(40 * 40 - 1);
});

test("an estimate that is exact but for rounding loses no tie", () => {
  const heuristic = (n) => 0.1 * (10 - (n % 6) - Math.floor(n / 6));
  expect(lattice(6, { cost: () => 0.1, heuristic }).paths.count()).toBe(252);
});

test("first() stops at the first goal, and all paths need only what is as cheap, in an endless graph", () => {
  const next = vi.fn((n) => [n + 1, n * 2]);
  expect(shortestPaths(1, next, (n) => n === 2).first()).toEqual({ path: [1, 2], cost: 1 });
  expect(next).toHaveBeenCalledTimes(1);
  expect(shortestPaths(1, next, (n) => n === 10).toArray()).toEqual([{ path: [1, 2, 4, 5, 10], cost: 4 }]);
});

test("a dead end of free edges is looked into once", () => {
  const clique = Array.from({ length: 30 }, (_, n) => n);
  const next = (n) => (n === "start" ? [0] : n === 0 ? [...clique, "goal"] : clique);
  const paths = shortestPaths("start", next, (n) => n === "goal", { cost: () => 0 });
  expect(paths.toArray()).toEqual([{ path: ["start", 0, "goal"], cost: 0 }]);
});

test("a path of 100,000 edges overflows no stack", () => {
  const paths = shortestPaths(
    0,
    (n) => (n === 0 ? [1, -1] : [Math.abs(n) + 1]),
    (n) => n === 100_000,
  );
  expect(paths.map(({ path }) => [path[1], path.length]).toArray()).toEqual([
    [1, 100_001],
    [-1, 100_001],
  ]);
});

test("the start may be a goal, and a goal that cannot be reached gives nothing", () => {
  expect(
    shortestPaths(
      "a",
      () => ["b"],
      () => true,
    ).toArray(),
  ).toEqual([{ path: ["a"], cost: 0 }]);
  expect(
    shortestPaths(
      "a",
      () => ["a", "b"],
      () => false,
    ).toArray(),
  ).toEqual([]);
  expect(
    shortestPaths(
      "a",
      () => ["b"],
      (n) => n === "b",
      { cost: () => Infinity },
    ).toArray(),
  ).toEqual([]);
});

test.each([-1, NaN, undefined, "1"])("a cost of %o throws, and the open source is closed", (bad) => {
  const source = probe();
  expect(() =>
    shortestPaths(
      -1,
      () => source,
      () => false,
      { cost: () => bad },
    ).first(),
  ).toThrow(/^shortestPaths\(cost\): cost must be a non-negative number/);
  expect(source.closes).toBe(1);
});

test.each([{ maxSteps: 5 }, { depthLimit: 5 }, { frontierLimit: 5 }])(
  "%o ends an endless search",
  (limit) => {
    const search = shortestPaths(
      1,
      (n) => [2 * n, 2 * n + 1],
      () => false,
      limit,
    );
    expect(thrownBy(() => search.first()).code).toBe("ITER_LIMIT");
  },
);

test("an abort ends the search, and the listing of ties", () => {
  const controller = new AbortController();
  const { paths } = lattice(5, controller);
  expect([paths.next().done, paths.next().done]).toEqual([false, false]);
  controller.abort("enough");
  expect(thrownBy(() => paths.next())).toBe("enough");
});

test.each([{ order: "pre" }, { maxDepth: 3 }, { revisit: true }, { cost: 1 }, { key: async () => 1 }])(
  "%o is refused at the call",
  (options) => {
    expect(() => lattice(2, options)).toThrow(TypeError);
  },
);
