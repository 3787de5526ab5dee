import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { range, walk } from "../../src";
import { runModule } from "../support/child";
import { edgeCost, ORDERS, showVisit, walks } from "../support/graphs";
import { fail, probe, thrownBy, withCode } from "../support/probes";
import { check } from "../support/seeded";
import { testInTwoSizes } from "../support/sizes";

const from = (graph) => (name) => graph[name];
const values = (visits) => visits.map((visit) => visit.value).join("");
const itself = (value) => value;

/** Plain recursive code for the depth-first orders, and a sorted list for the others. */
function reference(graph, { order, key, revisit, maxDepth = Infinity }, skipped) {
  const [out, seen] = [[], new Set()];
  const show = (sign, { path, index, cost }) =>
    `${sign}${path.join("/")} #${index} d${path.length - 1} c${cost}`;
  const admits = ({ path }) =>
    !key || (revisit ? !path.slice(0, -1).includes(path.at(-1)) : seen.size < seen.add(path.at(-1)).size);
  const successors = ({ path, cost }) => {
    const node = path.at(-1);
    if (path.length > maxDepth || (order !== "post" && skipped.includes(node))) return [];
    return graph[node].map((to, index) => ({
      path: [...path, to],
      index,
      cost: cost + (order === "best" ? edgeCost(node, to) : 1),
    }));
  };
  const descend = (item) => {
    if (!admits(item)) return;
    if (order !== "post") out.push(show("+", item));
    successors(item).forEach(descend);
    if (order !== "pre") out.push(show("-", item));
  };
  const waiting = [{ path: [0], index: 0, cost: 0 }];
  if (order !== "breadth" && order !== "best") descend(waiting.pop());
  for (let item; (item = waiting.sort((a, b) => a.cost - b.cost).shift());) {
    if (admits(item) && out.push(show("+", item))) waiting.push(...successors(item));
  }
  return out;
}

function distances(graph, cost, hops = graph.length, skipped = []) {
  let best = new Map([[0, 0]]);
  for (let round = 0; round < hops; round++) {
    const next = new Map(best);
    for (const [node, known] of best) {
      if (skipped.includes(node)) continue;
      for (const to of graph[node]) next.set(to, Math.min(next.get(to) ?? Infinity, known + cost(node, to)));
    }
    best = next;
  }
  return best;
}

describe("on random graphs", () => {
  const run = ({ graph, options, skipped }, children = (n) => graph[n]) =>
    walk(0, children, { ...options, cost: options.order === "best" ? edgeCost : undefined }).tap(
      (visit) => skipped.includes(visit.value) && visit.skipChildren(),
    );
  const reopens = ({ options: { key, revisit, maxDepth, order } }) =>
    key && !revisit && maxDepth !== undefined && order !== "breadth";

  test("every combination of options agrees with plain code, and closes what it opened", () => {
    const property = fc.property(
      walks.filter((scenario) => !reopens(scenario)),
      (scenario) => {
        const opened = [];
        const children = (n) =>
          n % 2 ? scenario.graph[n] : opened[opened.push(probe(scenario.graph[n])) - 1];
        const expected = reference(scenario.graph, scenario.options, scenario.skipped).slice(
          0,
          scenario.most,
        );
        expect(run(scenario, children).take(scenario.most).map(showVisit).toArray()).toEqual(expected);
        for (const source of opened) expect(source.closes).toBe(source.ended ? 0 : 1);
      },
    );
    check(property, 4000);
  });

  test("with key and maxDepth, each node within reach comes once, by a real path", () => {
    const property = fc.property(walks.filter(reopens), (scenario) => {
      const {
        graph,
        options: { order, maxDepth },
        skipped,
      } = scenario;
      const reach = distances(graph, edgeCost, maxDepth, order === "post" ? [] : skipped);
      const visits = run(scenario).toArray();
      for (const leaving of order === "enter-leave" ? [false, true] : [order === "post"]) {
        expect(
          visits
            .filter((visit) => visit.leaving === leaving)
            .map((visit) => visit.value)
            .sort(),
        ).toEqual([...reach.keys()].sort());
      }
      for (const visit of visits) {
        expect(visit.path().every((node, i, path) => i === 0 || graph[path[i - 1]].includes(node))).toBe(
          true,
        );
        if (order === "best") expect(visit.cost).toBe(reach.get(visit.value));
      }
    });
    check(property, 3000);
  });

  test('"best" finds the costs that Bellman-Ford finds, also as A*', () => {
    const graphs = fc.array(fc.array(fc.nat(59), { maxLength: 5 }), { minLength: 60, maxLength: 60 });
    const property = fc.property(graphs, fc.boolean(), (graph, guided) => {
      // No edge costs less than the distance between its ends, so the distance to a goal is a consistent heuristic.
      const cost = (a, b) => Math.abs(a - b) + edgeCost(a, b) / 4;
      const heuristic = guided ? (n) => Math.abs(n - 40) : undefined;
      const found = walk(0, from(graph), { order: "best", key: itself, cost, heuristic }).map((visit) => [
        visit.value,
        visit.cost,
      ]);
      expect(found.toMap()).toEqual(distances(graph, cost));
    });
    check(property, 200);
  });
});

describe("known cases", () => {
  test("a skipped node is still left", () => {
    const visits = walk("R", from({ R: ["A", "B"], A: ["x"] }), { order: "enter-leave" }).tap(
      (v) => v.value === "A" && v.skipChildren(),
    );
    expect(visits.map((v) => (v.leaving ? "-" : "+") + v.value).join(" ")).toBe("+R +A -A +B -B -R");
  });

  test("a shared node is not a cycle", () => {
    const graph = from({ R: ["A", "B"], A: ["C"], B: ["C"], C: ["R"] });
    expect(values(walk("R", graph, { key: itself }))).toBe("RACB");
    expect(values(walk("R", graph, { key: itself, revisit: true }))).toBe("RACBC");
  });

  test("a node first met at the depth bound is opened when met higher up", () => {
    expect(values(walk("R", from({ R: ["X", "Y"], X: ["Y"], Y: ["Z"] }), { key: itself, maxDepth: 2 }))).toBe(
      "RXYZ",
    );
  });

  test("the cheaper path wins", () => {
    const edges = { S: { G: 9, B: 7, A: 2 }, A: { B: 2 }, B: { G: 3 }, G: {} };
    const goal = walk("S", (n) => Object.keys(edges[n]), {
      order: "best",
      key: itself,
      cost: (a, b) => edges[a][b],
    }).find((v) => v.value === "G");
    expect([goal.path().join(""), goal.cost]).toEqual(["SABG", 7]);
  });

  test.each([
    ["cost", -1],
    ["cost", NaN],
    ["heuristic", NaN],
  ])("a %s of %d throws", (name, value) => {
    expect(() => walk(0, (n) => [n + 1], { order: "best", [name]: () => value }).count()).toThrow(RangeError);
  });
});

describe.each(ORDERS)("%s", (order) => {
  const binary = (n) => (n < 8 ? [2 * n, 2 * n + 1] : undefined);

  test("is lazy, and reports the visit's depth", () => {
    const children = vi.fn(binary);
    const visits = walk(1, children, { order });
    expect(children).not.toHaveBeenCalled();
    for (const visit of visits) expect(visits.depth()).toBe(visit.depth);
    expect(children).toHaveBeenCalledTimes(15);
    expect(children.mock.calls.every(([value, visit]) => visit.value === value)).toBe(true);
  });

  if (order !== "post")
    test("does not open a node that is skipped or last", () => {
      const children = vi.fn(binary);
      walk(1, children, { order })
        .tap((v) => v.value === 2 && v.skipChildren())
        .find((v) => v.value === 3);
      expect(children.mock.calls.map(([n]) => n)).toEqual([1]);
    });

  if (order !== "best")
    test("pulls siblings one at a time, and a parent can drop the rest", () => {
      const endless = probe();
      const visits = walk("root", (n) => (n === "root" ? endless : null), { order }).tap(
        (v) => v.value === 2 && v.parent.skipChildren(),
      );
      expect(new Set(visits.map((v) => v.value))).toEqual(new Set(["root", 0, 1, 2]));
      expect([endless.pulls, endless.closes]).toEqual([3, 1]);
    });

  test("copies an array of children, and writes nothing onto nodes", () => {
    class List extends Array {
      *[Symbol.iterator]() {
        for (let i = 0; i < this.length; i++) yield this[i];
      }
    }
    for (const make of [Array, List]) {
      const root = Object.freeze({ kids: make.of(Object.freeze({}), Object.freeze({})) });
      const visits = walk(root, (node) => node.kids, { order, key: itself }).tap((v) =>
        v.parent?.value.kids.pop(),
      );
      expect(visits.unique((v) => v.value).count()).toBe(3);
    }
  });

  // A walk is never compiled: a generated loop only pulls from it.
  for (const options of [{}, { key: itself }, { key: itself, revisit: true }])
    testInTwoSizes(
      (depth) =>
        `walks a chain ${depth} deep, and closes it half-way (${Object.keys(options).join(", ") || "no key"})`,
      { small: 50_000, full: 500_000, codegenMatters: false, timeout: 60_000 },
      (depth) => {
        const chain = (wrap) => walk(0, (n) => (n < depth ? wrap([n + 1]) : null), { order, ...options });
        expect(
          chain(itself)
            .max((v) => v.depth)
            .path(),
        ).toHaveLength(depth + 1);
        expect(chain((array) => array.values()).find((v) => v.value === depth / 2).depth).toBe(depth / 2);
      },
    );

  test("keeps its limits, and what was delivered stands", () => {
    const count = (options) =>
      walk(1, binary, { order, ...options })
        .unique((v) => v.value)
        .count();
    expect([count({ maxSteps: 15 }), count({ depthLimit: 3 })]).toEqual([15, 15]);
    expect(thrownBy(() => count({ maxSteps: 14 }))).toMatchObject({
      code: "ITER_LIMIT",
      message: expect.stringContaining("Raise maxSteps"),
    });
    expect(() => count({ depthLimit: 2 })).toThrow(/cycle.*depthLimit/);
  });

  test("throws the abort reason, also out of endless duplicates, and closes", () => {
    const [controller, source] = [new AbortController(), probe()];
    const key = (n) => (n === 5 && controller.abort("enough"), "same");
    expect(
      thrownBy(() => walk("root", () => source, { order, key, signal: controller.signal }).count()),
    ).toBe("enough");
    expect(source.closes).toBe(1);
  });

  test("closes when children throws", () => {
    const source = probe([1, 2, 3]);
    expect(() => walk(0, (n) => (n === 0 ? source : fail(new Error("broken"))()), { order }).count()).toThrow(
      "broken",
    );
    expect(source.closes).toBe(source.ended ? 0 : 1);
  });

  // The full size has the default limits. No option lowers the limit on the paths to the waiting nodes, so at the
  // small size a low depthLimit stands in for it.
  const lowLimits = ["breadth", "best"].includes(order)
    ? { depthLimit: 300, frontierLimit: 20_000 }
    : { depthLimit: 20_000 };
  testInTwoSizes(
    ({ heap }) => `ends a cycle without key in ITER_LIMIT under a ${heap} MB heap`,
    {
      small: { heap: 32, limits: lowLimits },
      full: { heap: 1024, limits: {} },
      codegenMatters: false,
      timeout: 300_000,
    },
    async ({ heap, limits }) => {
      const output = await runModule(
        `import { walk } from "iter-explorer";
       for (const graph of [[[0]], [[0, 0]], [[0, 1], [1]], [[1, 2], [3], [3], [0]]]) {
         try { walk(0, (n) => graph[n], ${JSON.stringify({ order, ...limits })}).count(); } catch (error) { console.log(error.code); }
       }`,
        [`--max-old-space-size=${heap}`],
      );
      expect(output.split("\n")).toEqual(Array(4).fill("ITER_LIMIT"));
    },
  );
});

test.each(["breadth", "best"])("%s throws when more nodes wait than frontierLimit", (order) => {
  const star = (frontierLimit) =>
    walk("root", (n) => (n === "root" ? range(10) : null), { order, frontierLimit }).count();
  expect(star(10)).toBe(11);
  expect(() => star(9)).toThrow(withCode("ITER_LIMIT"));
  expect(walk(0, (n) => (n < 99 ? [n + 1] : null), { order, frontierLimit: 1 }).count()).toBe(100);
});

test("a depth-first walk of 8 million nodes fits a 32 MB heap", async () => {
  const code = `import { walk } from "iter-explorer"; console.log(walk(0, (d) => (d < 22 ? [d + 1, d + 1] : null)).count());`;
  expect(Number(await runModule(code, ["--max-old-space-size=32"]))).toBe(2 ** 23 - 1);
}, 60_000);
