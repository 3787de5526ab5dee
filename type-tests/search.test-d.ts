import { expectError, expectType } from "tsd";
import {
  backtrack,
  type ChainSearch,
  chainSearch,
  type Cursor,
  explore,
  type Explorer,
  ExplorerError,
  foldTree,
  type SearchCursor,
  stronglyConnected,
  topologicalLevels,
  topologicalSort,
  treeLines,
  type Visit,
  walk,
  walkAll,
} from "iter-explorer";

interface Tree {
  name: string;
  children?: Tree[];
}
declare const tree: Tree;

expectType<Explorer<Tree>>(explore([tree]).expandAll((node) => node.children));
expectType<Explorer<[number, Tree]>>(
  explore([tree])
    .expand((node) => new Set(node.children), { maxDepth: 2 })
    .expandAll()
    .withDepth(),
);
expectType<Explorer<string>>(
  explore([tree]).transformWith((cursor) => {
    expectType<Cursor<Tree>>(cursor);
    return cursor.yield().name;
  }),
);
expectError(explore([tree]).expand((node) => [node.name]));
expectError(explore(["a"]).expand((text) => text));

expectType<Explorer<Visit<Tree>>>(walk(tree, (node) => node.children));
expectType<Explorer<Visit<number>>>(walk(1, (n, visit) => (visit.depth < 3 ? [n + 1] : null)));
expectType<Tree[] | undefined>(
  walk(tree, (node) => node.children, {
    order: "best",
    key: (node) => node.name,
    cost: (from, to) => from.name.length + to.name.length,
    signal: new AbortController().signal,
  })
    .last()
    ?.path(),
);
expectError(walk(tree, (node) => node.children, { order: "sideways" }));
expectError(walk(tree, (node) => node.children, { maxdepth: 1 }));
expectError(walk(tree, async (node) => node.children));

expectType<Explorer<string>>(
  backtrack(
    "",
    (word) => [`${word}a`],
    (word) => word.length === 2,
  ),
);
expectError(backtrack(tree, (node) => node.children, Boolean, { order: "post" }));

expectType<ChainSearch<string>>(
  chainSearch(["a"])
    .search("a")
    .backward((word) => word.length > 1)
    .addStep((cursor) => expectType<SearchCursor<string>>(cursor.reverse())),
);
expectType<Explorer<number[]>>(chainSearch(["a"]).forward("a").solutions());
expectError(chainSearch(["a"]).search(1));

const needs = (name: string) => [`${name}/dependency`];
expectType<Explorer<Visit<Tree>>>(
  walkAll([tree], (node) => node.children, { order: "best", ties: "nearest" }),
);
expectType<number>(
  foldTree(
    tree,
    (node) => node.children,
    (_, below: number[]) => below.length,
  ),
);
expectType<Explorer<string>>(topologicalSort(new Set(["app"]), needs));
expectType<Explorer<string[]>>(topologicalLevels(["app"], needs, { key: (name) => name.length }));
expectType<Explorer<string[]>>(stronglyConnected(["app"], needs));
expectType<Explorer<string>>(
  treeLines(
    tree,
    (node) => node.children,
    (_, { depth }) => depth,
    { maxDepth: 2 },
  ),
);
expectType<unknown[] | undefined>(new ExplorerError("ITER_CYCLE", "").cycle);
expectError(topologicalSort("app", needs));
expectError(topologicalSort(["app"], needs, { maxDepth: 1 }));
