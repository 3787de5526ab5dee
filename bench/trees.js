import crawl from "tree-crawl";
import { visit } from "unist-util-visit";
import { libraryFor } from "./earlier.js";
import { exercise } from "./other-work.js";
import { OURS, within } from "./targets.js";

const { explore, foldTree, walk } = await libraryFor(import.meta.url);

const RECURSION = "plain recursion";
const FOLDING = "recursion with results";
const QUEUE = "an array as a queue";
const GENERATORS = "recursive generators";

/** A tree of `size` nodes in which each inner node has 2 to 6 children, the same in every run. */
function makeTree(size, makeNode = (weight, children) => ({ type: "node", weight, children })) {
  let seed = 1;
  const random = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
  return (function grow(nodes) {
    const children = [];
    for (let left = nodes - 1, slots = 2 + random(5); left > 0; slots--) {
      const share = Math.ceil(left / slots);
      children.push(grow(share));
      left -= share;
    }
    return makeNode(random(100), children);
  })(size);
}

function recurse(node) {
  let sum = node.weight;
  const { children } = node;
  for (let i = 0; i < children.length; i++) sum += recurse(children[i]);
  return sum;
}

function weigh(node, below) {
  let sum = node.weight;
  for (let i = 0; i < below.length; i++) sum += below[i];
  return sum;
}

function* descend(node) {
  yield node;
  for (const child of node.children) yield* descend(child);
}

const peers = {
  [RECURSION]: recurse,
  [GENERATORS](root) {
    let sum = 0;
    for (const node of descend(root)) sum += node.weight;
    return sum;
  },
  "tree-crawl"(root) {
    let sum = 0;
    crawl(root, (node) => void (sum += node.weight), { getChildren: (node) => node.children });
    return sum;
  },
  "unist-util-visit"(root) {
    let sum = 0;
    visit(root, (node) => void (sum += node.weight));
    return sum;
  },
};

/** A dozen other trees, each with its own shape of node and its own callbacks. */
export function warmUp() {
  const jobs = Array.from({ length: 12 }, (_, i) => ({
    root: makeTree(400, (weight, children) => ({ [`field${i}`]: weight, type: "other", children })),
    children: new Function("node", `return node.children // ${i}`),
    read: new Function("node", `return node.field${i}`),
  }));
  const ways = [
    ({ root, children, read }) => explore([root]).expandAll(children).map(read).sum(),
    ({ root, children, read }) => walk(root, children).forEach(({ value }) => read(value)),
    ({ root, children }) => walk(root, children, { order: "post" }).count(),
    ({ root, children }) => walk(root, children, { order: "breadth" }).count(),
    ({ root, children, read }) => foldTree(root, children, (node, below) => read(node) + below.length),
    ...["pre", "post", "bfs"].map(
      (order) =>
        ({ root, children, read }) =>
          crawl(root, read, { order, getChildren: children }),
    ),
    ({ root, read }) => visit(root, (node) => void read(node)),
  ];
  exercise(ways, jobs);
}

const common = { size: 300_000, input: makeTree, warmUp, scaling: true, yardstick: RECURSION };

export const treeSuites = [
  {
    ...common,
    name: "expandAll",
    contenders: {
      ...peers,
      [OURS]: (root) =>
        explore([root])
          .expandAll((node) => node.children)
          .reduce((sum, node) => sum + node.weight, 0),
    },
    targets: [within(0.77, ["tree-crawl"]), within(1.3, [RECURSION])],
  },
  {
    ...common,
    name: "walk, pre",
    contenders: {
      ...peers,
      [OURS]: (root) => walk(root, (node) => node.children).reduce((sum, { value }) => sum + value.weight, 0),
    },
    targets: [within(1, ["tree-crawl"]), within(0.25, [GENERATORS])],
  },
  ...[
    ["post", "post", 1],
    ["breadth", "bfs", 0.7],
  ].map(([order, theirs, target]) => ({
    ...common,
    yardstick: "tree-crawl",
    name: `walk, ${order}`,
    contenders: {
      "tree-crawl"(root) {
        let sum = 0;
        crawl(root, (node) => void (sum += node.weight), {
          order: theirs,
          getChildren: (node) => node.children,
        });
        return sum;
      },
      [OURS]: (root) =>
        walk(root, (node) => node.children, { order }).reduce((sum, { value }) => sum + value.weight, 0),
    },
    targets: [within(target, ["tree-crawl"])],
  })),
  {
    ...common,
    name: "walk, breadth, beside a queue",
    yardstick: QUEUE,
    contenders: {
      [QUEUE](root) {
        let sum = 0;
        const queue = [root];
        for (const node of queue) {
          sum += node.weight;
          for (const child of node.children) queue.push(child);
        }
        return sum;
      },
      [OURS]: (root) =>
        walk(root, (node) => node.children, { order: "breadth" }).sum(({ value }) => value.weight),
    },
    targets: [within(3, [QUEUE])],
  },
  {
    ...common,
    name: "foldTree",
    contenders: {
      [RECURSION]: recurse,
      [FOLDING]: function fold(node) {
        return weigh(node, node.children.map(fold));
      },
      [OURS]: (root) => foldTree(root, (node) => node.children, weigh),
    },
    targets: [within(2.5, [FOLDING]), within(Infinity, [RECURSION])],
  },
];
