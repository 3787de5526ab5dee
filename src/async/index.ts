export type { AsyncSource, AsyncStateCore } from "./async-core";
export type { AsyncExplorer } from "./async-explorer";
export type { BatchOptions } from "./batches";
export type { TransformOptions } from "./concurrency/options";
export { linesOf } from "./lines-of";
export {
  type AsyncFoldOptions,
  type AsyncWalkOptions,
  foldTreeAsync,
  walkAllAsync,
  walkAsync,
} from "./search/start";
export { topologicalRun } from "./search/topological-run";
export {
  exploreAsync,
  type ExploreAsyncOptions,
  merge,
  mergeSortedAsync,
  unfoldAsync,
  zipAsync,
} from "./start";
export type { AsyncChildren, AsyncCursor } from "./types";
