export type { AsyncSource, AsyncStateCore } from "./async-core";
export type { AsyncChildren, AsyncCursor, AsyncExplorer } from "./async-explorer";
export type { BatchOptions } from "./batches";
export type { TransformOptions } from "./concurrency/options";
export { linesOf } from "./lines-of";
export {
  type AsyncWalkOptions,
  exploreAsync,
  type ExploreAsyncOptions,
  merge,
  mergeSortedAsync,
  unfoldAsync,
  walkAsync,
  zipAsync,
} from "./start";
