/** Bytes that are added at one end and taken from the other. */
export class ByteQueue {
  private buffer = new Uint8Array(0);
  private start = 0;
  private end = 0;

  get length(): number {
    return this.end - this.start;
  }

  /** A view, which is valid until the next `append`. */
  bytes(): Uint8Array {
    return this.buffer.subarray(this.start, this.end);
  }

  append(chunk: Uint8Array): void {
    if (this.end + chunk.length > this.buffer.length) {
      const kept = this.bytes();
      const needed = kept.length + chunk.length;
      if (needed > this.buffer.length / 2) this.buffer = new Uint8Array(2 * needed);
      this.buffer.set(kept);
      [this.start, this.end] = [0, kept.length];
    }
    this.buffer.set(chunk, this.end);
    this.end += chunk.length;
  }

  drop(length: number): void {
    this.start += length;
  }
}
