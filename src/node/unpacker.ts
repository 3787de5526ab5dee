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

export const CHUNK_SIZE = 64 * 1024;
/** zlib's number for "a gzip header, and the largest window". */
const GZIP_WINDOW = 16 + 15;
const GZIP_START = [0x1f, 0x8b];

/**
 * Unpacks bytes that come in chunks if they are gzip, and else passes them on. Node's own zlib cannot stream
 * without the event loop, and an explorer is synchronous.
 */
export class Unpacker {
  /** The first byte, while it alone does not tell the format. */
  private head: Uint8Array | undefined = new Uint8Array(0);
  private stream: ZStream | undefined = undefined;
  private isComplete = false;

  constructor(private readonly name: string) {}

  /** A chunk of the result is valid only until the next is asked for. */
  *push(given: Uint8Array): Generator<Uint8Array, void> {
    const chunk = this.head?.length ? Uint8Array.from([...this.head, ...given]) : given;
    if (this.head) {
      const mayBeGzip = chunk.subarray(0, 2).every((byte, i) => byte === GZIP_START[i]);
      this.head = mayBeGzip && chunk.length < 2 ? Uint8Array.from(chunk) : undefined;
      if (this.head) return;
      if (mayBeGzip) this.stream = newStream();
    }
    if (this.stream) yield* this.inflate(this.stream, chunk);
    else yield chunk;
  }

  *finish(): Generator<Uint8Array, void> {
    if (this.stream && !this.isComplete)
      throw fileError(this.name, "the gzip data is cut off", "Z_BUF_ERROR");
    if (this.head?.length) yield this.head;
  }

  private *inflate(stream: ZStream, chunk: Uint8Array): Generator<Uint8Array, void> {
    Object.assign(stream, { input: chunk, next_in: 0, avail_in: chunk.length });
    do {
      // After one member may come padding or, as when logs are appended, another member.
      while (this.isComplete && stream.avail_in > 0 && chunk[stream.next_in] === 0) {
        stream.next_in++;
        stream.avail_in--;
      }
      if (this.isComplete && stream.avail_in === 0) break;
      if (this.isComplete) zlibInflateReset(stream);
      Object.assign(stream, { next_out: 0, avail_out: CHUNK_SIZE });
      const status = zlibInflate(stream, Z_NO_FLUSH);
      this.isComplete = status === Z_STREAM_END;
      if (!this.isComplete && status !== Z_OK && status !== Z_BUF_ERROR) {
        throw fileError(this.name, `the gzip data is damaged (${stream.msg})`, "Z_DATA_ERROR");
      }
      if (stream.next_out > 0) yield stream.output!.subarray(0, stream.next_out);
    } while (stream.avail_in > 0 || stream.avail_out === 0);
  }
}

function newStream(): ZStream {
  const stream = new ZStream();
  zlibInflateInit2(stream, GZIP_WINDOW);
  stream.output = new Uint8Array(CHUNK_SIZE);
  return stream;
}
