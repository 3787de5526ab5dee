/** Why an {@link ExplorerError} was thrown. */
export type ExplorerErrorCode =
  "ITER_EXHAUSTED" | "ITER_MOVED" | "ITER_NOT_EXPANDABLE" | "ITER_LIMIT" | "ITER_LENGTH_MISMATCH";

/** A misuse of an explorer, or a limit that was hit. Bad arguments throw `TypeError` or `RangeError` instead. */
export class ExplorerError extends Error {
  /** Tells the causes apart. Unlike the message, it stays the same between versions. */
  readonly code: ExplorerErrorCode;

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
