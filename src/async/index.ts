export type { AsyncSource, AsyncStateCore } from "./core/async-core";
export type { AsyncExplorer } from "./builder/async-explorer";
export type { BatchOptions } from "./layers/batches";
export type { TransformOptions } from "./concurrency/options";
export { linesOf } from "./builder/lines-of";
export {
  type AsyncFoldOptions,
  type AsyncWalkOptions,
  foldTreeAsync,
  walkAllAsync,
  walkAsync,
} from "./search/start";
export type { TaskOutcome } from "./search/progress";
export { topologicalRun, topologicalRunSettled } from "./search/topological-run";
export {
  exploreAsync,
  type ExploreAsyncOptions,
  merge,
  mergeSortedAsync,
  unfoldAsync,
  zipAsync,
} from "./builder/start";
export type { AsyncChildren, AsyncCursor } from "./builder/types";
