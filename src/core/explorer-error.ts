/**
 * Says why an {@link ExplorerError} was thrown.
 *
 * - `ITER_EXHAUSTED`: a call needed a current element, and there was none.
 * - `ITER_MOVED`: the explorer was used after another method or function had taken it over.
 * - `ITER_NOT_EXPANDABLE`: nothing upstream can expand, or `rootCurrent()` cannot drop the outer levels.
 * - `ITER_LIMIT`: a limit was passed, such as the `depthLimit` of a walk.
 * - `ITER_LENGTH_MISMATCH`: the sources of `zipStrict` differ in length.
 * - `ITER_CYCLE`: a graph that must have no cycle has one.
 * - `ITER_TIMEOUT`: an element took longer to come than `timeout(ms)` allows.
 *
 * @category Pipelines
 */
export type ExplorerErrorCode =
  | "ITER_EXHAUSTED"
  | "ITER_MOVED"
  | "ITER_NOT_EXPANDABLE"
  | "ITER_LIMIT"
  | "ITER_LENGTH_MISMATCH"
  | "ITER_CYCLE"
  | "ITER_TIMEOUT";

/**
 * The error for a misused explorer, a limit that was passed, or a cycle in a graph. Its `code` tells these apart. A
 * bad argument throws a `TypeError` or a `RangeError` instead.
 *
 * @example
 * try {
 *   zipStrict([1, 2], ["a"]).toArray();
 * } catch (error) {
 *   error instanceof ExplorerError && error.code; // → "ITER_LENGTH_MISMATCH"
 * }
 * @category Pipelines
 */
export class ExplorerError extends Error {
  /** Tells the causes apart. Unlike the message, it stays the same between versions. */
  readonly code: ExplorerErrorCode;
  /** For `ITER_CYCLE`: the nodes of the cycle. It starts and ends on the same one. */
  declare readonly cycle?: unknown[];

  constructor(code: ExplorerErrorCode, message: string) {
    super(message);
    this.name = "ExplorerError";
    this.code = code;
  }
}

export function exhausted(method: string): ExplorerError {
  return new ExplorerError(
    "ITER_EXHAUSTED",
    `${method}(): there is no current element. Call checkPoint() first.`,
  );
}

export function moved(method: string): ExplorerError {
  return new ExplorerError(
    "ITER_MOVED",
    `this explorer was taken over by ${method}(). Use what ${method}() returned, or call borrow() first.`,
  );
}

export function notRootable(): ExplorerError {
  return new ExplorerError(
    "ITER_NOT_EXPANDABLE",
    "rootCurrent(): the levels above cannot be dropped in a walk, or after a step that reads ahead. Use expand(children), or start a new walk from this node.",
  );
}

export function notExpandable(method: string): ExplorerError {
  return new ExplorerError(
    "ITER_NOT_EXPANDABLE",
    `${method}(): nothing upstream can expand. Call expand(children) after any step that buffers or flattens.`,
  );
}
