import { Buffer } from "node:buffer";
import { type BigIntStats, closeSync, fstatSync, openSync, readSync } from "node:fs";
import type { ByteFeed } from "./byte-feed";
import { accessing } from "./file-error";
import { CHUNK_SIZE } from "./unpacker";

/** So many bytes of what was read are compared again, to notice a file that was truncated and has grown back. */
const FINGERPRINT = 1024;

/** One open file, whatever it is renamed to. */
export class GrowingFile {
  private readonly descriptor: number;
  private readonly identity: BigIntStats;
  private readonly buffer = Buffer.allocUnsafe(CHUNK_SIZE);
  private feed: ByteFeed;
  /** How much has been read. */
  offset = 0;
  private start = Buffer.alloc(0);
  private end = Buffer.alloc(0);

  constructor(
    private readonly path: string,
    private readonly newFeed: () => ByteFeed,
  ) {
    this.descriptor = accessing(path, () => openSync(path, "r"));
    this.identity = fstatSync(this.descriptor, { bigint: true });
    this.feed = newFeed();
  }

  is({ dev, ino }: BigIntStats): boolean {
    return dev === this.identity.dev && ino === this.identity.ino;
  }

  /** Reads what is new. After a truncation that is all of it. */
  readOn(): void {
    if (!this.holds(this.start, 0) || !this.holds(this.end, this.offset - this.end.length)) {
      this.flush();
      this.offset = 0;
      this.start = this.end = Buffer.alloc(0);
    }
    // Up to its size now, so that a quick writer cannot hold this loop for ever.
    const size = Math.max(fstatSync(this.descriptor).size, 1);
    for (let chunk; this.offset < size && (chunk = this.read(this.offset, CHUNK_SIZE)).length > 0;) {
      if (this.offset < FINGERPRINT)
        this.start = Buffer.concat([this.start, chunk.subarray(0, FINGERPRINT - this.offset)]);
      this.end = Buffer.concat([this.end, chunk.subarray(-FINGERPRINT)]).subarray(-FINGERPRINT);
      this.offset += chunk.length;
      this.feed.push(chunk);
    }
  }

  /** Records a last line that has no line break. What comes later is read as a text of its own. */
  flush(): void {
    const { feed } = this;
    this.feed = this.newFeed();
    feed.finish();
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private holds(bytes: Buffer, position: number): boolean {
    return bytes.length === 0 || this.read(position, bytes.length).equals(bytes);
  }

  private read(position: number, most: number): Buffer {
    return this.buffer.subarray(
      0,
      accessing(this.path, () => readSync(this.descriptor, this.buffer, 0, most, position)),
    );
  }
}
