import { closeSync, openSync, readSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { complaint } from "../core/arguments";
import { accessing } from "./file-error";
import { CHUNK_SIZE, Unpacker } from "./unpacker";

/** A path, or a `file:` URL. */
export type FilePath = string | { readonly href: string; readonly protocol: string };

export function toPath(method: string, path: FilePath): string {
  if (typeof path === "string") return path;
  if (path?.protocol === "file:") return fileURLToPath(path.href);
  throw new TypeError(complaint(`${method}(path)`, "path", "a string or a file URL", path));
}

/** The bytes of a file, unpacked if it is gzip. A chunk is valid only until the next is asked for. */
export function* fileBytes(path: string): Generator<Uint8Array, void> {
  const descriptor = accessing(path, () => openSync(path, "r"));
  try {
    const [buffer, unpacker] = [new Uint8Array(CHUNK_SIZE), new Unpacker(path)];
    const read = (): number => accessing(path, () => readSync(descriptor, buffer, 0, CHUNK_SIZE, null));
    for (let length; (length = read()) > 0;) yield* unpacker.push(buffer.subarray(0, length));
    yield* unpacker.finish();
  } finally {
    closeSync(descriptor);
  }
}
