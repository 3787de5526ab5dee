import fc from "fast-check";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import {
  foldTree,
  range,
  stronglyConnected,
  topologicalLevels,
  topologicalSort,
  treeLines,
  walk,
  walkAll,
} from "../../src";
import { ROOT } from "../support/child";
import { dags, graphs, ORDERS, reachable } from "../support/graphs";
import { probe, thrownBy, withCode } from "../support/probes";
import { topologicalRun } from "../../src/async";
import { check } from "../support/seeded";
import { testInTwoSizes } from "../support/sizes";

const itself = (value) => value;
const ascending = (values) => values.toSorted((a, b) => a - b);
const hasCycle = (graph, roots) =>
  reachable(graph, roots).some((n) => reachable(graph, graph[n]).includes(n));
/** Odd nodes give an array, and even ones an iterator. */
const childrenIn = (graph) => (n) => (n % 2 ? graph[n] : graph[n].values());

function expectCycle(graph, action) {
  const { code, cycle, message } = thrownBy(action);
  expect([code, cycle.at(-1)]).toEqual(["ITER_CYCLE", cycle[0]]);
  expect(cycle.slice(1).filter((to, i) => !graph[cycle[i]].includes(to))).toEqual([]);
  expect(new Set(cycle).size).toBe(cycle.length - 1);
  expect(message).toContain(cycle.join(" → "));
}

describe("on random graphs", () => {
  const cases = fc
    .oneof(graphs, dags)
    .chain((graph) =>
      fc.record({ graph: fc.constant(graph), roots: fc.array(fc.nat(graph.length - 1), { maxLength: 3 }) }),
    );

  test("walkAll is a walk from a root above the roots", () => {
    const property = fc.property(
      cases,
      fc.constantFrom(...ORDERS),
      fc.boolean(),
      ({ graph, roots }, order, revisit) => {
        const options = { order, key: itself, revisit };
        const above = walk(-1, (n) => graph[n] ?? roots, options).filter(({ depth }) => depth > 0);
        const visits = walkAll(roots.values(), childrenIn(graph), options);
        expect(visits.map((v) => [v.path(), v.depth, v.index, v.leaving]).toArray()).toEqual(
          above.map((v) => [v.path().slice(1), v.depth - 1, v.index, v.leaving]).toArray(),
        );
      },
    );
    check(property);
  });

  test("foldTree agrees with recursion, and with key folds each node once", () => {
    const property = fc.property(cases, fc.nat(4), ({ graph }, maxDepth) => {
      const show = vi.fn((n, results) => `${n}(${results})`);
      const recurse = (n, left) => `${n}(${left > 0 ? graph[n].map((to) => recurse(to, left - 1)) : ""})`;
      expect(foldTree(0, childrenIn(graph), show, { maxDepth })).toBe(recurse(0, maxDepth));
      const keyed = () => foldTree(0, childrenIn(graph), show.mockClear(), { key: itself });
      if (hasCycle(graph, [0])) return expectCycle(graph, keyed);
      expect(keyed()).toBe(recurse(0, Infinity));
      expect(ascending(show.mock.calls.map(([n]) => n))).toEqual(reachable(graph, [0]));
    });
    check(property);
  });

  test("the topological orders put each node after its needs, or name a cycle", () => {
    const property = fc.property(cases, ({ graph, roots }) => {
      const [sort, levels] = [topologicalSort, topologicalLevels].map(
        (order) => () => order(roots, childrenIn(graph)).toArray(),
      );
      if (hasCycle(graph, roots)) return [sort, levels].forEach((each) => expectCycle(graph, each));
      const [sorted, all] = [sort(), reachable(graph, roots)];
      expect(ascending(sorted)).toEqual(all);
      expect(sorted.filter((n, i) => graph[n].some((need) => sorted.indexOf(need) > i))).toEqual([]);
      const height = (n) => Math.max(-1, ...graph[n].map(height)) + 1;
      const heights = ascending([...new Set(all.map(height))]);
      expect(levels().map(ascending)).toEqual(heights.map((h) => all.filter((n) => height(n) === h)));
    });
    check(property);
  });

  test("stronglyConnected groups the nodes that reach each other, after their needs", () => {
    const property = fc.property(cases, ({ graph, roots }) => {
      const groups = stronglyConnected(roots, childrenIn(graph)).toArray();
      expect(ascending(groups.flat())).toEqual(reachable(graph, roots));
      for (const [i, group] of groups.entries()) {
        const below = reachable(graph, group);
        expect(ascending(group)).toEqual(below.filter((n) => reachable(graph, [n]).includes(group[0])));
        expect(
          groups
            .slice(i + 1)
            .flat()
            .filter((n) => below.includes(n)),
        ).toEqual([]);
      }
    });
    check(property, 1500);
  });

  test("treeLines draws what recursion draws", () => {
    const property = fc.property(graphs, fc.constantFrom("none", "key", "revisit"), (graph, identity) => {
      const [seen, maxDepth] = [new Set(), identity === "key" ? Infinity : 3];
      function draw(n, path) {
        if (identity === "key" ? seen.has(n) : identity === "revisit" && path.includes(n)) return undefined;
        seen.add(n);
        const below =
          path.length < maxDepth ? graph[n].map((to) => draw(to, [...path, n])).filter(Boolean) : [];
        const indent = (lines, i) =>
          lines.map((line, row) => (i < below.length - 1 ? ["├─ ", "│  "] : ["└─ ", "   "])[row && 1] + line);
        return [`${n}`, ...below.flatMap(indent)];
      }
      const options = {
        maxDepth,
        key: identity === "none" ? undefined : itself,
        revisit: identity === "revisit",
      };
      expect(treeLines(0, childrenIn(graph), undefined, options).toArray()).toEqual(draw(0, []));
    });
    check(property);
  });
});

const functions = {
  walkAll: (children, options) => walkAll([0], children, options).count(),
  foldTree: (children, options) => foldTree(0, children, (_, [below = 0]) => below + 1, options),
  topologicalSort: (children, options) => topologicalSort([0], children, options).count(),
  topologicalLevels: (children, options) => topologicalLevels([0], children, options).count(),
  stronglyConnected: (children, options) => stronglyConnected([0], children, options).count(),
  // Escaping reads only the label, so the long indents are never flattened.
  treeLines: (children, options) => treeLines(0, children, String, options).count(),
};

describe.each(Object.entries(functions))("%s", (name, run) => {
  testInTwoSizes(
    (depth) => `works ${depth} deep, with one call for each node`,
    { small: 25_000, full: 1_000_000, codegenMatters: false },
    (depth) => {
      let calls = 0;
      expect([run((n) => (calls++, n < depth ? [n + 1] : null)), calls]).toEqual([depth + 1, depth + 1]);
    },
  );

  test("keeps the limits and the signal, and closes what it opened", () => {
    const controller = new AbortController();
    for (const [options, error] of [
      [{ depthLimit: 3 }, withCode("ITER_LIMIT")],
      [{ maxSteps: 3 }, withCode("ITER_LIMIT")],
      [{ signal: controller.signal }, "enough"],
    ]) {
      const opened = [];
      function children(n) {
        if (n === 5) controller.abort("enough");
        return opened[opened.push(probe([n + 1, -1, -2])) - 1];
      }
      expect(thrownBy(() => run(children, options))).toEqual(error);
      expect(new Set(opened.map(({ closes }) => closes))).toEqual(new Set([1]));
    }
  });

  test("refuses bad arguments by its own name", () => {
    expect(() => run(undefined)).toThrow(`${name}(`);
    expect(() => run(() => null, { sort: true })).toThrow('no option "sort"');
    expect(() => run(() => null, { key: async () => 1 })).toThrow("async function");
    expect(() => run(() => "ab")).toThrow("other than a string");
  });
});

test.each([walkAll, topologicalSort, stronglyConnected])(
  "%o is lazy in its roots, which are no string",
  (start) => {
    const roots = probe();
    expect(
      start(roots, () => null)
        .take(2)
        .count(),
    ).toBe(2);
    expect([roots.pulls, roots.closes]).toEqual([2, 1]);
    expect(() => start("app", () => null)).toThrow("such as [root]");
  },
);

test("foldTree refuses key with maxDepth", () => {
  expect(() => foldTree(0, () => null, itself, { key: itself, maxDepth: 1 })).toThrow("Drop one");
});

test("treeLines with key and maxDepth draws a node where it is shallowest", () => {
  const needs = { app: ["ui", "db"], ui: ["db"], db: ["log"] };
  const lines = treeLines("app", (name) => needs[name], String, { key: itself, maxDepth: 2 });
  expect(lines.toArray()).toEqual(["app", "├─ ui", "└─ db", "   └─ log"]);
});

test("treeLines draws an endless tree, and keeps each label on its line", () => {
  const labels = ["root", "a\nb", "\x1b[31m\u2028"];
  const lines = treeLines(
    0,
    (n) => (n === 0 ? range(1, Infinity) : null),
    (n) => labels[n],
  );
  expect(lines.take(3).toArray()).toEqual(["root", "├─ a\\nb", "├─ \\u001b[31m\\u2028"]);
});

test("a cycle is named by keys, else by names, and a long one by its ends", () => {
  const needs = { app: ["db"], db: ["log"], log: ["db"] };
  expect(() => topologicalSort(["app"], (name) => needs[name]).count()).toThrow(/: db → log → db$/);
  const self = { name: "self" };
  expect(() => topologicalSort([self], () => [self]).count()).toThrow(/: self → self$/);
  const { message, cycle } = thrownBy(() => topologicalSort([0], (n) => [(n + 1) % 500]).count());
  expect([message, cycle.length]).toEqual([expect.stringContaining("9 → … 480 more → 490"), 501]);
});

describe("this project's lock file", () => {
  const { packages } = JSON.parse(readFileSync(join(ROOT, "package-lock.json"), "utf8"));
  function resolve(from, name) {
    const path = `${from}/node_modules/${name}`.replace(/^\//, "");
    if (path in packages) return [path];
    return from ? resolve(from.slice(0, Math.max(0, from.lastIndexOf("/node_modules/"))), name) : [];
  }
  const graph = Object.fromEntries(
    Object.entries(packages).map(
      ([path, { dependencies, devDependencies, peerDependencies, optionalDependencies }]) => {
        const names = Object.keys({
          ...dependencies,
          ...devDependencies,
          ...peerDependencies,
          ...optionalDependencies,
        });
        return [path, names.flatMap((name) => resolve(path, name))];
      },
    ),
  );
  const paths = Object.keys(graph);

  test("has no edge between groups that points the wrong way", () => {
    const groups = stronglyConnected(paths, (path) => graph[path]).toArray();
    const place = new Map(groups.flatMap((group, i) => group.map((path) => [path, i])));
    expect([place.size, groups.length < paths.length, groups.length > paths.length / 2]).toEqual([
      paths.length,
      true,
      true,
    ]);
    expect(paths.filter((path) => graph[path].some((need) => place.get(need) > place.get(path)))).toEqual([]);
  });

  test("has a real cycle", () =>
    expectCycle(graph, () => topologicalSort(paths, (path) => graph[path]).count()));

  test("is run in order once its cycles are cut, and before that its cycle is named", async () => {
    const done = new Set();
    const refusal = await topologicalRun(
      paths,
      (path) => graph[path],
      (path) => done.add(path),
    ).catch((error) => error);
    expectCycle(graph, () => {
      throw refusal;
    });
    expect(done.size).toBe(0);

    const groups = stronglyConnected(paths, (path) => graph[path]).toArray();
    const groupOf = new Map(groups.flatMap((group) => group.map((path) => [path, group])));
    const needs = (path) => graph[path].filter((need) => groupOf.get(need) !== groupOf.get(path));
    async function install(path) {
      expect(needs(path).filter((need) => !done.has(need))).toEqual([]);
      await null;
      done.add(path);
    }
    expect((await topologicalRun(paths, needs, install, { concurrency: 8 })).size).toBe(paths.length);
  });
});
