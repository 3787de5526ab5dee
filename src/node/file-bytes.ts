import { closeSync, openSync, readSync } from "node:fs";
import {
  Z_BUF_ERROR,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
  ZStream,
} from "pako";
import { fileError } from "./file-error";

const CHUNK_SIZE = 64 * 1024;
/** zlib's number for "a gzip header, and the largest window". */
const GZIP_WINDOW = 16 + 15;

const PROBLEMS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder, not a file",
  EACCES: "permission denied",
};

/** The bytes of a file, unpacked if it is gzip. A chunk is valid only until the next is asked for. */
export function* fileBytes(path: string): Generator<Buffer, void> {
  const attempt = <R>(action: () => R): R => {
    try {
      return action();
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      throw fileError(path, PROBLEMS[code ?? ""] ?? message, code, error);
    }
  };
  const descriptor = attempt(() => openSync(path, "r"));
  try {
    const buffer = Buffer.allocUnsafe(CHUNK_SIZE);
    const read = (offset = 0): number =>
      attempt(() => readSync(descriptor, buffer, offset, CHUNK_SIZE - offset, null));
    let length = read();
    // A pipe may give less than the few bytes that tell the format.
    for (let more = length; more > 0 && length < 4; length += more) more = read(length);
    const chunks = (function* () {
      for (; length > 0; length = read()) yield buffer.subarray(0, length);
    })();
    yield* length >= 2 && buffer[0] === 0x1f && buffer[1] === 0x8b ? gunzip(chunks, path) : chunks;
  } finally {
    closeSync(descriptor);
  }
}

/** Node's own zlib cannot stream without the event loop, and an explorer is synchronous. */
function* gunzip(chunks: Iterable<Buffer>, path: string): Generator<Buffer, void> {
  const stream = new ZStream();
  zlibInflateInit2(stream, GZIP_WINDOW);
  const output = Buffer.alloc(CHUNK_SIZE);
  stream.output = output;
  let complete = false;
  for (const chunk of chunks) {
    Object.assign(stream, { input: chunk, next_in: 0, avail_in: chunk.length });
    do {
      // After one member may come padding or, as when logs are appended, another member.
      while (complete && stream.avail_in > 0 && chunk[stream.next_in] === 0) {
        stream.next_in++;
        stream.avail_in--;
      }
      if (complete && stream.avail_in === 0) break;
      if (complete) zlibInflateReset(stream);
      Object.assign(stream, { next_out: 0, avail_out: CHUNK_SIZE });
      const status = zlibInflate(stream, Z_NO_FLUSH);
      complete = status === Z_STREAM_END;
      if (!complete && status !== Z_OK && status !== Z_BUF_ERROR) {
        throw fileError(path, `the gzip data is damaged (${stream.msg})`, "Z_DATA_ERROR");
      }
      if (stream.next_out > 0) yield output.subarray(0, stream.next_out);
    } while (stream.avail_in > 0 || stream.avail_out === 0);
  }
  if (!complete) throw fileError(path, "the gzip data is cut off", "Z_BUF_ERROR");
}
