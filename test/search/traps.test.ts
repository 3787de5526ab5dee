import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { foldTree, stronglyConnected, topologicalSort, walk } from "../../src";
import { foldTreeAsync, walkAsync } from "../../src/async";
import { loopCache } from "../../src/fusion/loop-cache";
import { runModule } from "../support/child";
import { edgeCost, graphs, ORDERS, reachable, showVisit, walks } from "../support/graphs";
import { probe, thrownBy, withCode } from "../support/probes";
import { check } from "../support/seeded";
import { testInTwoSizes } from "../support/sizes";
import { compiled, interpreted, twiceCompiled } from "../support/tiers";

const itself = (value) => value;

describe.each([
  ["walk", "walk(root, entriesOf).count()"],
  ["foldTree", "foldTree(root, entriesOf, () => 0)"],
  ["expandAll", "explore([root]).expandAll(entriesOf).count()"],
  ["foldTreeAsync", "await foldTreeAsync(root, entriesOf, () => 0, { concurrency: 4 })"],
])("%s", (_, run) => {
  testInTwoSizes(
    ({ widths, heap }) =>
      `ends a cycle beside ${widths.join(" or ")} siblings in ITER_LIMIT under a ${heap} MB heap`,
    { small: { widths: [20], heap: 160 }, full: { widths: [3, 20, 1000], heap: 512 }, codegenMatters: false },
    async ({ widths, heap }) => {
      const code = `
        import { explore, foldTree, walk } from "iter-explorer";
        import { foldTreeAsync } from "iter-explorer/async";
        const entriesOf = ([, value]) => (typeof value === "object" ? Object.entries(value) : null);
        for (const width of [${widths}]) {
          const numbers = Array.from({ length: width }, (_, i) => ["n" + i, i]);
          const value = Object.fromEntries([["self", null], ...numbers]);
          const root = ["$", (value.self = value)];
          try { ${run}; } catch (error) { console.log(error.code); }
        }`;
      expect((await runModule(code, [`--max-old-space-size=${heap}`])).split("\n")).toEqual(
        widths.map(() => "ITER_LIMIT"),
      );
    },
  );
});

describe.each([
  'walk(0, (x) => [x, x, x], { order: "breadth" })',
  'walk(0, (x) => Array(100).fill(x), { order: "best" })',
  "walk(0, (x) => new Set([x, ...range(1, 200)]))",
  "walkAsync(0, async (x) => [x])",
  "walkAsync(0, async (x) => Array(500).fill(x))",
  "walkAsync(0, async function* (x) { yield x; })",
  "walkAsync(0, async (x) => [x, x, x], { concurrency: 4 })",
  "exploreAsync([0]).expandAll(async (x) => [x])",
  "explore([0]).expandWith((cursor) => [cursor.yield()]).expandAll()",
])("%s", (walk) => {
  testInTwoSizes(
    (heap) => `ends in ITER_LIMIT under a ${heap} MB heap`,
    { small: 128, full: 512, codegenMatters: false },
    async (heap) => {
      const code = `
        import { explore, range, walk } from "iter-explorer";
        import { exploreAsync, walkAsync } from "iter-explorer/async";
        try { await ${walk}.count(); } catch (error) { console.log(error.code); }`;
      expect(await runModule(code, [`--max-old-space-size=${heap}`])).toBe("ITER_LIMIT");
    },
  );
});

test("a key, or a raised limit, lets a walk hold as many nodes as it needs", async () => {
  const code = `
    import { walk } from "iter-explorer";
    const all = [...Array(1500).keys()];
    const below = (n, { depth }) => (n === 0 && depth < 1500 ? all : null);
    for (const options of [{}, { depthLimit: Infinity }])
      try { console.log(walk(0, below, options).count()); } catch (error) { console.log(error.message); }
    console.log(walk(0, () => all, { key: (n) => n }).count());`;
  expect((await runModule(code, ["--max-old-space-size=96"])).split("\n")).toEqual([
    expect.stringMatching(/holds more than \d+ nodes.*set depthLimit to Infinity/),
    "2250001",
    "1500",
  ]);
});

describe.each([undefined, null])("a key that is %s", (id) => {
  const key = (node) => node.id;
  const below = (node) => node.below;
  test.each([
    ...ORDERS.map((order) => (root) => walk(root, below, { order, key }).count()),
    (root) => topologicalSort([root], below, { key }).count(),
    (root) => stronglyConnected([root], below, { key }).count(),
    (root) => foldTree(root, below, () => 1, { key }),
    (root) => walkAsync(root, below, { key: async (node) => node.id, concurrency: 2 }).count(),
    (root) => foldTreeAsync(root, below, () => 1, { key, concurrency: 2 }),
  ])("is refused for two different nodes, but not for one (%#)", async (run) => {
    const keyless = { id };
    expect(await run({ id: 1, below: [keyless, keyless] })).toBeGreaterThan(0);
    await expect(async () => run({ id: 1, below: [{ id }, { id }] })).rejects.toThrow(
      `key gave ${id} for two different nodes`,
    );
  });

  test.each(ORDERS)("hides no node and no cycle with revisit, in %s order", async (order) => {
    const inner = { id, below: [{ id }, { id }] };
    inner.below.push(inner);
    const root = { id: 1, below: [inner, { id }] };
    const count = order === "enter-leave" ? 10 : 5;
    expect(walk(root, below, { order, key, revisit: true }).count()).toBe(count);
    expect(await walkAsync(root, below, { order, key, revisit: true }).count()).toBe(count);
  });
});

test.each([walk, walkAsync])(
  "rootCurrent() below the roots of %o is refused, and the walk goes on",
  async (start) => {
    const visits = start(0, (n) => (n < 2 ? [n + 1] : null)).map(({ value }) => value);
    await visits.next();
    visits.rootCurrent();
    await visits.next();
    expect(() => visits.rootCurrent()).toThrow(withCode("ITER_NOT_EXPANDABLE"));
    expect(await visits.toArray()).toEqual([2]);
  },
);

test("one very wide level is no cycle", () => {
  const children = (n) => (n < 0 ? (n === -20 ? [-19].concat(Array(3_500_000).fill(1)) : [n + 1]) : null);
  expect(walk(-20, children).find(({ value }) => value === 1).index).toBe(1);
});

test('in "post" order a node has one visit, which is the parent of its children', () => {
  const sizes = new Map();
  for (const visit of walk(1, (n) => (n < 4 ? [2 * n, 2 * n + 1] : null), { order: "post" }))
    sizes.set(visit.parent, (sizes.get(visit.parent) ?? 0) + (sizes.get(visit) ?? 0) + visit.value);
  expect(sizes.get(undefined)).toBe(28);
});

describe('skipChildren() in "best" order, while children wait', () => {
  test.each([undefined, itself])("drops them (key: %o)", (key) => {
    const visits = walk(0, (n) => (n === 0 ? [1, 2, 3] : null), { order: "best", key });
    expect(
      visits
        .tap(({ parent }) => parent?.skipChildren())
        .map(({ value }) => value)
        .toArray(),
    ).toEqual([0, 1]);
  });

  test("loses no node that another parent leads to", () => {
    const property = fc.property(graphs, fc.nat(7), fc.nat(7), (graph, skipped, trigger) => {
      const visits = new Map();
      for (const visit of walk(0, (n) => graph[n], { order: "best", key: itself, cost: edgeCost })) {
        expect(visits.has(visit.value)).toBe(false);
        visits.set(visit.value, visit);
        if (visit.value === trigger) visits.get(skipped)?.skipChildren();
      }
      expect([...visits.keys()]).toEqual(
        expect.arrayContaining(
          reachable(
            graph.map((to, n) => (n === skipped ? [] : to)),
            [0],
          ),
        ),
      );
    });
    check(property, 2000);
  });
});

test('ties: "nearest" makes A* go straight over an open grid', () => {
  function opened(ties) {
    const steps = vi.fn((n) => [n % 100 < 99 && n + 1, n < 9900 && n + 100].filter(Boolean));
    const heuristic = (n) => 198 - (n % 100) - Math.floor(n / 100);
    const goal = walk(0, steps, { order: "best", key: itself, heuristic, ties }).find(
      ({ value }) => value === 9999,
    );
    return [goal.cost, steps.mock.calls.length];
  }
  expect([opened("nearest"), opened(undefined)]).toEqual([
    [198, 198],
    [198, 9999],
  ]);
  expect(() => walk(0, () => null, { ties: "nearest" })).toThrow('Add order: "best"');
  expect(() => walk(0, () => null, { order: "best", ties: "last" })).toThrow(RangeError);
});

test.each(ORDERS)("a walk that its own children function closes stops, and closes all (%s)", (order) => {
  const opened = [];
  function children(n) {
    if (opened.length === 2) visits.close();
    return opened[opened.push(probe([n + 1, n + 2])) - 1];
  }
  const visits = walk(0, children, { order });
  visits.count();
  expect(opened.map(({ closes, ended }) => closes + ended)).toEqual([1, 1, 1]);
});

test("a compiled walk visits, skips and closes as an interpreted one does", () => {
  const property = fc.property(
    walks,
    fc.nat(8),
    fc.nat(6),
    ({ graph, options, skipped, most }, dropper, after) => {
      const order = options.order === "post" ? "post" : "pre";
      function run() {
        const opened = [];
        const children = (n) => (n % 3 ? graph[n] : opened[opened.push(probe(graph[n])) - 1]);
        const visits = walk(0, children, { order, maxDepth: options.maxDepth ?? 4 })
          .tap((visit) => skipped.includes(visit.value) && visit.skipChildren())
          .tap((visit) => visit.value === dropper && visit.parent?.skipChildren())
          .withDepth()
          .map(([depth, visit]) => `${depth}${showVisit(visit)}`);
        return [visits.take(most).toArray(), opened.map(({ pulls, closes }) => [pulls, closes])];
      }
      loopCache.clear();
      expect(compiled(run, after + 1)).toEqual(interpreted(run));
      expect(compiled(run)).toEqual(interpreted(run));
    },
  );
  check(property, 1000);
});

test.each(["pre", "post"])("a compiled walk keeps depthLimit, and stops when it is closed (%s)", (order) => {
  const comb = (n) => (n < 0 ? null : [-1, -1, n + 1]);
  const tooDeep = () => thrownBy(() => walk(0, comb, { order, depthLimit: 9 }).count()).code;
  expect(twiceCompiled(tooDeep)).toEqual(["ITER_LIMIT", "ITER_LIMIT"]);
  function closing() {
    const visits = walk(0, (n) => (n === 5 && visits.close(), comb(n)), { order });
    return visits.count();
  }
  expect(twiceCompiled(closing)).toEqual(Array(2).fill(order === "pre" ? 16 : 10));
});
