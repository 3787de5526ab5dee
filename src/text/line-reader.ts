import { describe } from "../core/arguments";
import type { Decoding } from "./line-cutter";
import { LineDecoder } from "./line-decoder";
import { type Batch, LineSplitter } from "./line-splitter";
import { LONGEST_LINE, tooLong, Unreadable } from "./unreadable";

/** A larger chunk is read in parts, so that the limit on a line holds within it too. */
const PART = 1024 * 1024;

/** Reads lines from text or bytes that come in chunks. Files, streams and texts all go through it. */
export class LineReader {
  private readonly splitter = new LineSplitter();
  private decoder: LineDecoder | undefined = undefined;

  /** @param name Names the input in errors. */
  constructor(
    private readonly name: string,
    private readonly decoding: Decoding,
    private readonly take: (batch: Batch) => void,
  ) {}

  /** Lines that have come before this turns true were numbered by CR, and are all on line 1. */
  get hasLineFeed(): boolean {
    return this.splitter.hasLineFeed;
  }

  push(chunk: unknown): void {
    this.naming(() => {
      if (typeof chunk === "string") return this.pushText(chunk);
      const bytes = toBytes(this.name, chunk);
      this.decoder ??= new LineDecoder(this.decoding, (text) => this.take(this.splitter.push(text)));
      for (let start = 0; start < bytes.length; start += PART)
        this.decoder.push(bytes.subarray(start, start + PART));
    });
  }

  finish(): void {
    this.naming(() => this.decoder?.finish());
    this.take(this.splitter.finish());
  }

  /** The lines that `finish` would give. */
  peek(): string[] {
    const rest = this.splitter.unfinished + (this.decoder?.peek() ?? "");
    return rest === "" ? [] : rest.split(/\r\n?|\n/);
  }

  private pushText(text: string): void {
    const { splitter } = this;
    // Bytes that wait for the end of their line come before this text.
    this.decoder?.finish();
    for (let start = 0; start < text.length; start += PART) {
      const part = text.slice(start, start + PART);
      const room = LONGEST_LINE - splitter.unfinished.length;
      if (part.length > room && !/[\r\n]/.test(part.slice(0, room + 1))) throw tooLong();
      this.take(splitter.push(part));
    }
  }

  private naming(action: () => void): void {
    try {
      action();
    } catch (error) {
      throw error instanceof Unreadable ? error.toError(this.name, this.splitter.number) : error;
    }
  }
}

function toBytes(name: string, chunk: unknown): Uint8Array {
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  if (Object.prototype.toString.call(chunk) === "[object ArrayBuffer]")
    return new Uint8Array(chunk as ArrayBuffer);
  throw new TypeError(`cannot read ${name}: each chunk must be a string or bytes, got ${describe(chunk)}`);
}
