// Search beside the ten lines that people write instead. Each keyed job runs on strings, integers and objects.
import { libraryFor } from "./earlier.js";
import { OURS, within } from "./targets.js";
import { warmUp as warmUpOnTrees } from "./trees.js";

const { foldTree, shortestPaths, stronglyConnected, topologicalSort, walk } = await libraryFor(
  import.meta.url,
);

const PLAIN = "plain code";
const itself = (node) => node;
const scatter = (n) => (Math.imul(n ^ (n >>> 7), 2654435761) >>> 8) ^ (n % 251);

/** Each makes the nodes for lists of neighbours, and says how to get a node's neighbours and number. */
const KINDS = {
  strings(links) {
    const nodes = links.map((_, n) => `node-${n}`);
    const byName = new Map(nodes.map((name, n) => [name, { n, next: links[n].map((to) => nodes[to]) }]));
    return { nodes, next: (name) => byName.get(name).next, numberOf: (name) => byName.get(name).n };
  },
  integers: (links) => ({ nodes: [...links.keys()], next: (n) => links[n], numberOf: itself }),
  objects(links) {
    const nodes = links.map((_, n) => ({ n, next: [] }));
    for (const node of nodes) node.next = links[node.n].map((to) => nodes[to]);
    return { nodes, next: (node) => node.next, numberOf: (node) => node.n };
  },
};

/** A square in which every seventh cell is a wall, but for those on its edges. */
function maze(size) {
  const side = Math.floor(Math.sqrt(size));
  const isInner = (n) => n >= side && n < side * (side - 1) && n % side > 0 && n % side < side - 1;
  const isOpen = (n) => n >= 0 && n < side * side && !(isInner(n) && scatter(n) % 7 === 0);
  return Array.from({ length: side * side }, (_, n) =>
    [n % side < side - 1 ? n + 1 : -1, n % side > 0 ? n - 1 : -1, n + side, n - side].filter(isOpen),
  );
}

/** Each task needs three of those after it. */
function tasks(size) {
  const later = (n, k) => n + 1 + (scatter(3 * n + k) % (size - 1 - n));
  return Array.from({ length: size }, (_, n) => (n === size - 1 ? [] : [0, 1, 2].map((k) => later(n, k))));
}

/** As `tasks`, but each ten neighbours form a ring. */
function rings(size) {
  return tasks(size).map((needs, n) => [...needs.slice(1), n % 10 === 9 ? n - 9 : n + 1]);
}

function breadthFirstPath({ nodes, next }) {
  const from = new Map([[nodes[0], undefined]]);
  for (const [node] of from) {
    if (node === nodes.at(-1)) return pathTo(node, from).length - 1;
    for (const other of next(node)) if (!from.has(other)) from.set(other, node);
  }
}

function pathTo(goal, from) {
  const path = [];
  for (let node = goal; node !== undefined; node = from.get(node)) path.push(node);
  return path.reverse();
}

function pushOnHeap(heap, entry) {
  let at = heap.length;
  for (; at > 0 && heap[(at - 1) >> 1].cost > entry.cost; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
  heap[at] = entry;
}

function popFromHeap(heap) {
  const [first, last] = [heap[0], heap.pop()];
  let at = 0;
  for (let below = 1; below < heap.length; at = below, below = 2 * at + 1) {
    if (below + 1 < heap.length && heap[below + 1].cost < heap[below].cost) below++;
    if (last.cost <= heap[below].cost) break;
    heap[at] = heap[below];
  }
  if (heap.length > 0) heap[at] = last;
  return first;
}

const tollOf =
  ({ numberOf }) =>
  (_, to) =>
    1 + (scatter(numberOf(to)) % 9);

function dijkstra(graph) {
  const [{ nodes, next }, toll] = [graph, tollOf(graph)];
  const start = { node: nodes[0], cost: 0, from: undefined };
  const [best, heap] = [new Map([[start.node, start]]), [start]];
  while (heap.length > 0) {
    const entry = popFromHeap(heap);
    if (best.get(entry.node) !== entry) continue;
    if (entry.node === nodes.at(-1)) return entry.cost;
    for (const node of next(entry.node)) {
      const cost = entry.cost + toll(entry.node, node);
      if (cost >= (best.get(node)?.cost ?? Infinity)) continue;
      const cheaper = { node, cost, from: entry };
      best.set(node, cheaper);
      pushOnHeap(heap, cheaper);
    }
  }
}

function tarjan({ nodes, next }) {
  const [places, stack, groups] = [new Map(), [], []];
  function visit(node) {
    const place = stack.push(node) - 1;
    let lowest = place;
    places.set(node, place);
    for (const other of next(node)) lowest = Math.min(lowest, places.get(other) ?? visit(other));
    if (lowest < place) return lowest;
    groups.push(stack.splice(place));
    for (const member of groups.at(-1)) places.set(member, Infinity);
    return Infinity;
  }
  for (const node of nodes) if (!places.has(node)) visit(node);
  return groups.length;
}

const longest = (lengths) => 1 + lengths.reduce((a, b) => (a > b ? a : b), 0);
const ALL = Symbol("all tasks");
const withRoot =
  ({ nodes, next }) =>
  (node) =>
    node === ALL ? nodes : next(node);
const pathsIn = ({ nodes, next }, options) =>
  shortestPaths(nodes[0], next, (node) => node === nodes.at(-1), options);

const JOBS = [
  {
    name: "shortest path",
    links: maze,
    aim: 1.5,
    ours: (graph) => pathsIn(graph).first().cost,
    plain: breadthFirstPath,
  },
  {
    name: "Dijkstra",
    links: maze,
    aim: 1.5,
    ours: (graph) => pathsIn(graph, { cost: tollOf(graph) }).first().cost,
    plain: dijkstra,
  },
  {
    name: "flood fill, breadth-first",
    links: maze,
    aim: 1.3,
    ours: ({ nodes, next }) => walk(nodes[0], next, { key: itself, order: "breadth" }).count(),
    plain({ nodes, next }) {
      const seen = new Set([nodes[0]]);
      for (const node of seen) for (const other of next(node)) seen.add(other);
      return seen.size;
    },
  },
  {
    name: "flood fill, depth-first",
    links: maze,
    aim: 1.3,
    ours: ({ nodes, next }) => walk(nodes[0], next, { key: itself }).count(),
    plain({ nodes, next }) {
      const [seen, stack] = [new Set([nodes[0]]), [nodes[0]]];
      while (stack.length > 0) {
        for (const other of next(stack.pop())) {
          if (seen.has(other)) continue;
          seen.add(other);
          stack.push(other);
        }
      }
      return seen.size;
    },
  },
  {
    name: "topologicalSort",
    links: tasks,
    aim: 1.5,
    ours: ({ nodes, next }) => topologicalSort(nodes, next).toArray().length,
    plain({ nodes, next }) {
      const [seen, order] = [new Set(), []];
      function visit(node) {
        if (seen.has(node)) return;
        seen.add(node);
        for (const need of next(node)) visit(need);
        order.push(node);
      }
      for (const node of nodes) visit(node);
      return order.length;
    },
  },
  {
    name: "stronglyConnected",
    links: rings,
    aim: 1.5,
    ours: ({ nodes, next }) => stronglyConnected(nodes, next).count(),
    plain: tarjan,
  },
  {
    name: "foldTree with a key",
    links: tasks,
    aim: 1.5,
    ours: (graph) => foldTree(ALL, withRoot(graph), (_, lengths) => longest(lengths), { key: itself }),
    plain(graph) {
      const [memo, needsOf] = [new Map(), withRoot(graph)];
      function lengthOf(node) {
        let length = memo.get(node);
        if (length === undefined) memo.set(node, (length = longest(needsOf(node).map(lengthOf))));
        return length;
      }
      return lengthOf(ALL);
    },
  },
];

/** Both ways meet all kinds of node first, as they would in a program that has several graphs. */
function warmUp() {
  warmUpOnTrees();
  for (const { links, ours, plain } of JOBS) {
    for (const graph of Object.values(KINDS).map((kind) => kind(links(2500))))
      [ours, plain].forEach((way) => way(graph));
  }
}

export const plainSearchSuites = JOBS.flatMap(({ name, links, aim, ours, plain }) =>
  Object.entries(KINDS).map(([kind, toGraph]) => ({
    name: `search, ${name}, ${kind}`,
    size: 100_000,
    input: (size) => toGraph(links(size)),
    warmUp,
    scaling: kind === "strings",
    yardstick: kind === "strings" ? PLAIN : undefined,
    contenders: { [OURS]: ours, [PLAIN]: plain },
    targets: [within(aim, [PLAIN])],
  })),
);
