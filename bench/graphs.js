import { fdir } from "fdir";
import { DirectedGraph } from "graphology";
import { topologicalSort as graphologySort } from "graphology-dag";
import createGraph from "ngraph.graph";
import ngraph from "ngraph.path";
import { readdir } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import toposort from "toposort";
import { libraryFor } from "./earlier.js";
import { OURS, within } from "./targets.js";
import { warmUp } from "./trees.js";

const { shortestPaths, topologicalSort, walkAsync } = await libraryFor(import.meta.url);

// Each library gets its graph ready-made in its own form, so that only the search is timed.

const itself = (value) => value;
const scatter = (n) => Math.imul(n, 2654435761) >>> 8;

function makeGrid(size) {
  const side = Math.sqrt(size);
  const weights = Array.from({ length: size }, (_, n) => 1 + (scatter(n) % 9));
  const neighbours = weights.map((_, n) =>
    [n % side > 0 ? n - 1 : -1, n % side < side - 1 ? n + 1 : -1, n - side, n + side].filter(
      (to) => to >= 0 && to < size,
    ),
  );
  const graph = createGraph();
  neighbours.forEach((all, from) => all.forEach((to) => to > from && graph.addLink(from, to)));
  return { weights, neighbours, graph, goal: size - 1 };
}

const shortest = {
  name: "shortestPaths, first",
  size: 90_000,
  input: makeGrid,
  contenders: {
    [OURS]: ({ weights, neighbours, goal }) =>
      shortestPaths(
        0,
        (n) => neighbours[n],
        (n) => n === goal,
        { cost: (a, b) => weights[a] + weights[b] },
      ).first().cost,
    "ngraph.path"({ weights, graph, goal }) {
      const distance = (a, b) => weights[a.id] + weights[b.id];
      const path = ngraph.aStar(graph, { distance }).find(0, goal);
      return path.slice(1).reduce((sum, node, i) => sum + distance(path[i], node), 0);
    },
  },
  targets: [within(0.8, ["ngraph.path"])],
};

function makeDependencies(size) {
  const names = Array.from({ length: size }, (_, n) => `package-${n}`).reverse();
  const needsOf = (n) =>
    [...new Set([1, 2, 3].map((k) => n + 1 + (scatter(3 * n + k) % 1000)))].filter((to) => to < size);
  const needs = new Map(names.map((name, n) => [name, needsOf(n).map((to) => names[to])]));
  const edges = [...needs].flatMap(([name, all]) => all.map((need) => [need, name]));
  const graph = new DirectedGraph();
  for (const name of names) graph.addNode(name);
  for (const edge of edges) graph.addEdge(...edge);
  return { names, needs, edges, graph };
}

const topological = {
  name: "topologicalSort",
  size: 100_000,
  input: makeDependencies,
  scaling: true,
  yardstick: "toposort",
  // There are many right orders.
  comparable: (order) => order.toSorted(),
  contenders: {
    [OURS]: ({ names, needs }) => topologicalSort(names, (name) => needs.get(name)).toArray(),
    toposort: ({ names, edges }) => toposort.array(names, edges),
    "graphology-dag": ({ graph }) => graphologySort(graph),
  },
  targets: [within(0.7, ["toposort", "graphology-dag"])],
};

const listing = {
  name: "listing node_modules",
  size: 1,
  input: () => fileURLToPath(new URL("../node_modules", import.meta.url)),
  comparable: (paths) => paths.toSorted(),
  contenders: {
    [OURS](folder) {
      async function entriesOf(path) {
        const entries = await readdir(path, { withFileTypes: true });
        return entries.map((entry) => ({ path: `${path}/${entry.name}`, isFolder: entry.isDirectory() }));
      }
      const options = { concurrency: Infinity, ordered: false };
      return walkAsync(
        { path: folder, isFolder: true },
        ({ path, isFolder }) => (isFolder ? entriesOf(path) : null),
        options,
      )
        .filter(({ value }) => !value.isFolder)
        .map(({ value }) => value.path)
        .toArray();
    },
    fdir: (folder) => new fdir().withFullPaths().crawl(folder).withPromise(),
    async "recursion over fs/promises"(folder) {
      const paths = [];
      async function list(path) {
        const below = [];
        for (const entry of await readdir(path, { withFileTypes: true })) {
          if (entry.isDirectory()) below.push(list(`${path}/${entry.name}`));
          else paths.push(`${path}/${entry.name}`);
        }
        await Promise.all(below);
      }
      await list(folder);
      return paths;
    },
  },
  targets: [within(1.3, ["fdir"]), within(Infinity, ["recursion over fs/promises"])],
};

/** Each page takes from 1 to 9 ms. */
const makeSite = (size) => async (page) => {
  await sleep(1 + (scatter(page) % 9));
  return [1, 2, 3, 4, 5].map((k) => (5 * page + k) % size);
};

function crawlByHand(linksOf) {
  const [seen, queue] = [new Set([0]), [0]];
  let running = 0;
  return new Promise((resolve, reject) => {
    function startMore() {
      for (; running < 8 && queue.length > 0; running++) linksOf(queue.shift()).then(finish, reject);
      if (running === 0) resolve(seen.size);
    }
    function finish(links) {
      running--;
      for (const link of links) {
        if (!seen.has(link)) queue.push(link);
        seen.add(link);
      }
      startMore();
    }
    startMore();
  });
}

const crawls = [true, false].map((ordered) => ({
  name: `crawling, ${ordered ? "ordered" : "unordered"}`,
  size: 400,
  input: makeSite,
  contenders: {
    [OURS]: (linksOf) => walkAsync(0, linksOf, { key: itself, concurrency: 8, ordered }).count(),
    "hand-written pool": crawlByHand,
  },
  targets: [within(1.1, ["hand-written pool"])],
}));

export const graphSuites = [shortest, topological, listing, ...crawls].map((suite) => ({
  ...suite,
  warmUp,
}));
