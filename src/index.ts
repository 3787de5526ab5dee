export { combinations, mergeSorted, permutations, product } from "./builder/combining";
export { cursor, type TwoWayExplorer } from "./builder/cursor";
export { type Children, Explorer, type MutableFilterExplorer } from "./builder/explorer";
export {
  concat,
  explore,
  iterate,
  izip,
  range,
  repeat,
  unfold,
  zip,
  zipLongest,
  zipStrict,
} from "./builder/start";
export { ExplorerError, type ExplorerErrorCode } from "./core/explorer-error";
export { IterableDecorator } from "./core/iterable-decorator";
export type { Source, StateCore } from "./core/state-core";
export { configure } from "./fusion/configure";
export type { ExpandOptions } from "./layers/expand";
export type { SortOptions } from "./layers/sorted";
export type { Cursor } from "./layers/steered";
export { type ChainSearch, chainSearch } from "./search/chain/chain-search";
export type { SearchCursor } from "./search/chain/custom-step";
export { type FoldOptions, foldTree } from "./search/fold-tree";
export { stronglyConnected, topologicalLevels, topologicalSort } from "./search/graph-orders";
export { shortestPaths } from "./search/shortest-paths";
export { treeLines } from "./search/tree-lines";
export type { Visit } from "./search/visit";
export { backtrack, walk, walkAll } from "./search/walk";
export type { BacktrackOptions, GraphOptions, WalkOptions, WalkOrder } from "./search/walk-options";
