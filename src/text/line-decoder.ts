import { type Decode, decoderFor, Utf8OrLegacy } from "./encodings";
import {
  compressionOf,
  hasManyControls,
  isLineBreak,
  isPlainUtf8,
  LF,
  looksEightBit,
  markAt,
  unmarkedUtf16,
  type Utf16,
} from "./signatures";
import { binary, LONGEST_LINE, tooLong, unsupported } from "./unreadable";

/** How bytes are read. */
export interface Decoding {
  /** By the Encoding Standard's name. A byte-order mark overrides it. Without it, it is found from the bytes. */
  readonly encoding?: string | undefined;
  /** Takes any bytes for text, and refuses none as binary. */
  readonly lenient?: boolean;
}

const HEAD_LENGTH = 1024;
/** Within a line, fewer NULs are a sign of binary data, and more a stretch that a crash left unwritten. */
const HOLES_WITHIN = /\0{16,}/g;
const WIDE_SCRIPTS = /[\u2E80-\uD7FF]/;

/**
 * Turns bytes into text, a whole number of lines at a time. Each line is judged by itself and those before it, so
 * the encoding may change between lines, and the result does not depend on how the bytes were cut.
 */
export class LineDecoder {
  private buffer = new Uint8Array(0);
  /** The bytes from `start` to `end` are not decoded yet. */
  private start = 0;
  private end = 0;
  /** So many of them are known to have no line end. */
  private scanned = 0;
  /** In UTF-16: where among them the latest run without a zero byte starts. */
  private runStart = 0;
  private utf16:
    { readonly encoding: Utf16; readonly decode: Decode; readonly isGuess: boolean } | undefined = undefined;
  /** The caller's encoding, until a mark overrides it. */
  private given: Decode | undefined = undefined;
  private readonly guess = new Utf8OrLegacy();
  /** The start of the text. */
  private head = "";
  private inHole = false;
  private hasWideScript = false;

  constructor(
    private readonly decoding: Decoding,
    private readonly emit: (text: string) => void,
  ) {
    const { encoding } = decoding;
    if (encoding === "utf-16le" || encoding === "utf-16be") this.useUtf16(encoding);
    else if (encoding) this.given = decoderFor(encoding);
  }

  push(chunk: Uint8Array): void {
    this.append(chunk);
    this.decodeLines(false);
    if (this.end - this.start > LONGEST_LINE + 2) throw tooLong();
  }

  finish(): void {
    this.decodeLines(true);
    if (this.inHole && this.head === "" && !this.decoding.lenient) throw binary();
  }

  /** The text that `finish` would give, as far as it can be read. */
  peek(): string {
    if (this.start === this.end) return "";
    let text = "";
    const twin = new LineDecoder({ ...this.decoding, lenient: true }, (more) => (text += more));
    Object.assign(twin, {
      utf16: this.utf16,
      given: this.given,
      head: this.head,
      hasWideScript: this.hasWideScript,
    });
    twin.guess.wasUtf8 = this.guess.wasUtf8;
    twin.append(this.pending().subarray(0, LONGEST_LINE));
    twin.finish();
    return text;
  }

  private pending(): Uint8Array {
    return this.buffer.subarray(this.start, this.end);
  }

  private append(chunk: Uint8Array): void {
    if (this.end + chunk.length > this.buffer.length) {
      const pending = this.pending();
      const needed = pending.length + chunk.length;
      if (needed > this.buffer.length / 2) this.buffer = new Uint8Array(2 * needed);
      this.buffer.set(pending);
      [this.start, this.end] = [0, pending.length];
    }
    this.buffer.set(chunk, this.end);
    this.end += chunk.length;
  }

  private consume(length: number): void {
    this.start += length;
    this.scanned = this.runStart = 0;
  }

  private useUtf16(encoding: Utf16, isGuess = false): void {
    this.utf16 = { encoding, decode: decoderFor(encoding), isGuess };
  }

  private decodeLines(isComplete: boolean): void {
    // Nearly all input is UTF-8, of which all lines at hand are taken at once.
    let mayTakeAll = true;
    while (this.start < this.end) {
      if (mayTakeAll && this.head.length >= HEAD_LENGTH) {
        mayTakeAll = false;
        if (this.decodeAllAtHand()) continue;
      }
      if (this.scanned === 0 && !this.passLineStart(isComplete)) return;
      const advanced = this.utf16 ? this.decodeUtf16Line(isComplete) : this.decodeEightBitLine(isComplete);
      if (!advanced) return;
    }
  }

  private decodeAllAtHand(): boolean {
    const bytes = this.pending();
    if (this.utf16 || this.given) return false;
    let length = bytes.length;
    while (length > this.scanned && !isLineBreak(bytes[length - 1])) length--;
    if (length === this.scanned || length > LONGEST_LINE) return false;
    const text = this.guess.decodeAll(bytes.subarray(0, length));
    if (text === undefined || text.includes("\0") || text.includes("\uFEFF")) return false;
    this.inHole = false;
    this.consume(length);
    this.emit(text);
    return true;
  }

  /** Passes holes, which rotation by truncating leaves, and byte-order marks. False if it needs more bytes. */
  private passLineStart(isComplete: boolean): boolean {
    for (let bytes; (bytes = this.pending()).length > 0;) {
      if (bytes[0] === 0 && (this.inHole || bytes[1] === 0)) {
        this.passHole(bytes);
        continue;
      }
      const mayBeMore =
        bytes[0] === 0 ? bytes.length < 2 : bytes[0] >= 0xef && bytes.length < 4 && !bytes.some(isLineBreak);
      if (mayBeMore && !isComplete) return false;
      this.inHole = false;
      if (!this.passMark(bytes)) return true;
    }
    return false;
  }

  private passHole(bytes: Uint8Array): void {
    const zeros = bytes.findIndex((byte) => byte !== 0);
    this.consume(zeros < 0 ? bytes.length : zeros);
    this.inHole = true;
    // What follows may have another encoding or alignment.
    if (!this.decoding.encoding) this.utf16 = undefined;
  }

  private passMark(bytes: Uint8Array): boolean {
    const mark = markAt(bytes);
    if (!mark || (mark.encoding === "utf-32" && this.decoding.lenient)) return false;
    if (mark.encoding === "utf-32") throw unsupported("it is UTF-32. Convert it to UTF-8 first");
    this.given = this.utf16 = undefined;
    if (mark.encoding === "utf-8") this.guess.wasUtf8 = true;
    else this.useUtf16(mark.encoding);
    this.consume(mark.length);
    return true;
  }

  private decodeEightBitLine(isComplete: boolean): boolean {
    const bytes = this.pending();
    let end = this.scanned;
    while (end < bytes.length && !isLineBreak(bytes[end])) end++;
    this.scanned = end;
    if (end === bytes.length && !isComplete) return false;
    if (end > LONGEST_LINE) throw tooLong();
    const line = bytes.subarray(0, Math.min(end + 1, bytes.length));
    const compression = this.head === "" && !this.decoding.lenient && compressionOf(line);
    if (compression) throw unsupported(`it is compressed with ${compression}. Unpack it first`);

    // A first line of UTF-16 has its first zero after the line break if it is empty, or all in another script.
    const isOdd = this.head === "" && (end === 0 || !isPlainUtf8(line));
    if (!this.given && (isOdd || line.includes(0))) {
      const hasZero = line.includes(0) || bytes[end + 1] === 0;
      if (!hasZero && end + 1 === bytes.length && !isComplete) return false;
      const encoding = hasZero ? unmarkedUtf16(bytes, isComplete) : undefined;
      if (encoding === "unknown") return false;
      if (encoding) {
        this.useUtf16(encoding, true);
        this.consume(0);
        return true;
      }
    }
    this.takeLine(line.length, this.given ? this.given(line) : this.guess.decodeLine(line));
    return true;
  }

  private decodeUtf16Line(isComplete: boolean): boolean {
    const bytes = this.pending();
    const { encoding, decode } = this.utf16!;
    const high = encoding === "utf-16le" ? 1 : 0;
    const take = (length: number): void => {
      if (length > LONGEST_LINE + 2) throw tooLong();
      const text = decode(bytes.subarray(0, length));
      this.hasWideScript ||= WIDE_SCRIPTS.test(text);
      this.utf16 = { encoding, decode, isGuess: false };
      this.takeLine(length, text);
    };
    const switchesBefore = (end: number): boolean => {
      // The first character of a line that has just been guessed to be UTF-16 stays that, or the two guesses could take turns for ever.
      const runStart = Math.max(this.runStart, this.utf16!.isGuess ? 2 : 0);
      const isTooLongToJudge = end - runStart > HEAD_LENGTH * 64;
      if (this.decoding.encoding?.startsWith("utf-16") || isTooLongToJudge) return false;
      if (
        !looksEightBit(
          bytes.subarray(runStart, end),
          this.hasWideScript || (this.head === "" && runStart === 0 && end < 8),
        )
      )
        return false;
      take(runStart);
      this.utf16 = undefined;
      return true;
    };

    for (; this.scanned + 2 <= bytes.length; this.scanned += 2) {
      const at = this.scanned;
      if (bytes[at + high] === 0) {
        this.runStart = at + 2;
        if (!isLineBreak(bytes[at + 1 - high])) continue;
        take(at + 2);
        return true;
      }
      const lineFeed = bytes[at] === LF ? at : bytes[at + 1] === LF ? at + 1 : -1;
      if (lineFeed < 0) continue;
      if (switchesBefore(lineFeed + 1)) return true;
      // Text that is not 8-bit this far on will not turn out to be, and need not be judged again.
      if (lineFeed - this.runStart > HEAD_LENGTH) this.runStart = at + 2;
    }
    if (isComplete && !switchesBefore(bytes.length)) take(bytes.length);
    return isComplete;
  }

  private takeLine(length: number, decoded: string): void {
    const text = decoded.includes("\0") ? decoded.replace(HOLES_WITHIN, "") : decoded;
    const isHead = this.head.length < HEAD_LENGTH;
    if (isHead) this.head += text.slice(0, HEAD_LENGTH - this.head.length);
    if (!this.decoding.lenient && (text.includes("\0") || (isHead && hasManyControls(this.head))))
      throw binary();
    this.consume(length);
    this.emit(text);
  }
}
