/** A file that cannot be read as lines. `code` is the system's, zlib's, or `ERR_BINARY_FILE`. */
export function fileError(path: string, problem: string, code: string | undefined, cause?: unknown): Error {
  return Object.assign(new Error(`cannot read ${path}: ${problem}`, cause ? { cause } : {}), { code, path });
}
