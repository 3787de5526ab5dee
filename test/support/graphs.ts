import fc from "fast-check";

export const ORDERS = ["pre", "post", "enter-leave", "breadth", "best"];

/** A graph as lists of successors, with cycles and shared nodes, and options under which a walk of it ends. */
export const walks = fc
  .integer({ min: 1, max: 7 })
  .chain((size) =>
    fc.record({
      graph: fc.array(fc.array(fc.nat(size - 1), { maxLength: 3 }), { minLength: size, maxLength: size }),
      order: fc.constantFrom(...ORDERS),
      identity: fc.constantFrom("none", "key", "revisit"),
      maxDepth: fc.option(fc.nat(4), { nil: undefined, freq: 2 }),
      skipped: fc.uniqueArray(fc.nat(size + 3), { maxLength: 2 }),
      most: fc.option(fc.nat(10), { nil: Infinity, freq: 2 }),
    }),
  )
  .map(({ order, identity, maxDepth, ...rest }) => ({
    ...rest,
    options: {
      order,
      maxDepth: maxDepth ?? (identity === "none" ? 3 : undefined),
      key: identity === "none" ? undefined : (n) => `node ${n}`,
      revisit: identity === "revisit",
    },
  }));

export const edgeCost = (from, to) => (from * 7 + to * 3) % 5;
export const showVisit = (visit) =>
  `${visit.leaving ? "-" : "+"}${visit.path().join("/")} #${visit.index} d${visit.depth} c${visit.cost}`;

/** Lists of successors, with shared nodes, self-loops and cycles. */
export const graphs = fc
  .integer({ min: 1, max: 8 })
  .chain((size) =>
    fc.array(fc.array(fc.nat(size - 1), { maxLength: 3 }), { minLength: size, maxLength: size }),
  );
export const dags = graphs.map((graph) => graph.map((successors, n) => successors.filter((to) => to > n)));

/** In ascending order, the roots included. */
export function reachable(graph, roots) {
  const found = new Set(roots);
  for (const n of found) for (const to of graph[n]) found.add(to);
  return [...found].sort((a, b) => a - b);
}
