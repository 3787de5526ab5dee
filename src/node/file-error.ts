const PROBLEMS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder, not a file",
  EACCES: "permission denied",
};

/** A file that cannot be read. `code` is the system's or zlib's. */
export function fileError(path: string, problem: string, code: string | undefined, cause?: unknown): Error {
  return Object.assign(new Error(`cannot read ${path}: ${problem}`, cause ? { cause } : {}), { code, path });
}

/** Runs a call of `node:fs`, and names the path and the cause if it fails. */
export function accessing<R>(path: string, action: () => R): R {
  try {
    return action();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw fileError(path, PROBLEMS[code ?? ""] ?? message, code, error);
  }
}
