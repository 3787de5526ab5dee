/** Why an {@link ExplorerError} was thrown. */
export type ExplorerErrorCode =
  | "ITER_EXHAUSTED"
  | "ITER_MOVED"
  | "ITER_NOT_EXPANDABLE"
  | "ITER_LIMIT"
  | "ITER_LENGTH_MISMATCH"
  | "ITER_CYCLE";

/** A misuse of an explorer, a limit that was hit, or a cycle. Bad arguments throw `TypeError` or `RangeError` instead. */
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

export function notExpandable(method: string): ExplorerError {
  return new ExplorerError(
    "ITER_NOT_EXPANDABLE",
    `${method}(): nothing upstream can expand. Call expand(children) after any step that buffers or flattens.`,
  );
}

export function tooDeep(method: string, limit: number, remedy: string): ExplorerError {
  return new ExplorerError(
    "ITER_LIMIT",
    `${method}(): went deeper than ${limit} levels. If the data has a cycle, ${remedy}; if not, raise depthLimit.`,
  );
}

/** A tree with fewer levels is just wide. */
export const SHALLOW = 8;

/**
 * Round a cycle, the siblings that wait at each level can fill the heap long before `depthLimit` is reached.
 * `waiting` leaves out the widest level.
 */
export function checkWaiting(
  { method, depthLimit }: { method: string; depthLimit: number },
  depth: number,
  waiting: number,
  remedy: string,
): void {
  if (waiting <= 3_000_000 || waiting <= 3 * depthLimit || depth < SHALLOW) return;
  throw new ExplorerError(
    "ITER_LIMIT",
    `${method}(): too many siblings wait along ${depth} levels. If the data has a cycle, ${remedy}; if not, raise depthLimit.`,
  );
}
