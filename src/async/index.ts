export type { AsyncSource, AsyncStateCore } from "./async-core";
export type { AsyncChildren, AsyncCursor, AsyncExplorer } from "./async-explorer";
export type { BatchOptions } from "./batches";
export type { TransformOptions } from "./concurrent";
export {
  type AsyncWalkOptions,
  exploreAsync,
  type ExploreAsyncOptions,
  merge,
  walkAsync,
  zipAsync,
} from "./start";
