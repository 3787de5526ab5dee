import type { ByteQueue } from "./byte-queue";
import { type Findings, HEAD_LENGTH } from "./findings";
import {
  compressionOf,
  hasManyControls,
  looksEightBit,
  startsAsBinary,
  isLineBreak,
  isPlainUtf8,
  markAt,
  unmarkedUtf16,
} from "./signatures";
import { binary, LONGEST_LINE, tooLong, unsupported } from "./unreadable";
import { findUtf16Line, type LineEndSearch } from "./utf16-lines";

/** How bytes are read. */
export interface Decoding {
  /** By the Encoding Standard's name. A byte-order mark overrides it. Without it, it is found from the bytes. */
  readonly encoding?: string | undefined;
  /** Takes any bytes for text, and refuses none as binary. */
  readonly lenient?: boolean | undefined;
  readonly seams?: Seams | undefined;
}

/** For a format that cuts lines into parts, which it may do within a character. */
export interface Seams {
  /** The start of a character waits for its rest. */
  readonly isOpen: boolean;
  /** The line with such a start from an earlier part, and without one at its own end. */
  mend(line: Uint8Array): Uint8Array;
}

/** Within a line, so many NULs are a stretch that a crash left unwritten. */
const HOLES_WITHIN = /\0{16,}/g;
const WIDE_SCRIPTS = /[\u2E80-\uD7FF]/;

/** Takes whole lines off a queue of bytes, decodes each by the findings so far, and adds to those. */
export class LineCutter {
  private readonly scan: LineEndSearch = { length: 0, runStart: 0 };
  private inHole = false;

  constructor(
    private readonly queue: ByteQueue,
    private readonly findings: Findings,
    private readonly decoding: Decoding,
    private readonly emit: (text: string) => void,
  ) {}

  /** Takes the last line too, which may lack its line break. */
  finish(): void {
    this.cut(true);
    const { head } = this.findings;
    const isBinary = head === "" ? this.inHole : head.length < HEAD_LENGTH && hasManyControls(head, true);
    if (isBinary && !this.decoding.lenient) throw binary();
  }

  /** Takes the lines that have ended. With `isComplete`, no more bytes will come. */
  cut(isComplete: boolean): void {
    // Nearly all input is UTF-8, of which all lines at hand are taken at once.
    let mayTakeAll = true;
    while (this.queue.length > 0) {
      if (mayTakeAll && this.findings.head.length >= HEAD_LENGTH) {
        mayTakeAll = false;
        if (this.decodeAllAtHand()) continue;
      }
      if (this.scan.length === 0 && !this.passLineStart(isComplete)) return;
      const advanced = this.findings.utf16
        ? this.decodeUtf16Line(isComplete)
        : this.decodeEightBitLine(isComplete);
      if (!advanced) return;
    }
  }

  private decodeAllAtHand(): boolean {
    const bytes = this.queue.bytes();
    if (this.findings.utf16 || this.findings.given || this.decoding.seams?.isOpen) return false;
    let length = bytes.length;
    while (length > this.scan.length && !isLineBreak(bytes[length - 1])) length--;
    if (length === this.scan.length || length > LONGEST_LINE) return false;
    const text = this.findings.guess.decodeAll(bytes.subarray(0, length));
    if (text === undefined || text.includes("\0") || text.includes("\uFEFF")) return false;
    this.inHole = false;
    this.consume(length);
    this.emit(text);
    return true;
  }

  /** Passes holes, which rotation by truncating leaves, and byte-order marks. False if it needs more bytes. */
  private passLineStart(isComplete: boolean): boolean {
    for (let bytes; (bytes = this.queue.bytes()).length > 0;) {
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
    if (!this.decoding.encoding) this.findings.utf16 = undefined;
  }

  private passMark(bytes: Uint8Array): boolean {
    const mark = markAt(bytes);
    if (!mark || (mark.encoding === "utf-32" && this.decoding.lenient)) return false;
    if (mark.encoding === "utf-32") throw unsupported("it is UTF-32. Convert it to UTF-8 first");
    this.findings.followMark(mark.encoding);
    this.consume(mark.length);
    return true;
  }

  private decodeEightBitLine(isComplete: boolean): boolean {
    const { head, given, guess } = this.findings;
    const bytes = this.queue.bytes();
    let end = this.scan.length;
    while (end < bytes.length && !isLineBreak(bytes[end])) end++;
    this.scan.length = end;
    if (end === bytes.length && !isComplete) return false;
    if (end > LONGEST_LINE) throw tooLong();
    const line = bytes.subarray(0, Math.min(end + 1, bytes.length));
    const compression = head === "" && !this.decoding.lenient && compressionOf(line);
    if (compression) throw unsupported(`it is compressed with ${compression}. Unpack it first`);

    // A first line of UTF-16 has its first zero after the line break if it is empty, or all in another script.
    const isOdd = head === "" && (end === 0 || !isPlainUtf8(line));
    if (!given && (isOdd || line.includes(0)) && !hasStrayNuls(line, head === "")) {
      const hasZero = line.includes(0) || bytes[end + 1] === 0;
      if (!hasZero && end + 1 === bytes.length && !isComplete) return false;
      const encoding = hasZero ? unmarkedUtf16(bytes, isComplete) : undefined;
      if (encoding === "unknown") return false;
      if (encoding) {
        this.findings.useUtf16(encoding, true);
        this.consume(0);
        return true;
      }
    }
    const whole = this.decoding.seams?.mend(line) ?? line;
    this.takeLine(line.length, given ? given(whole) : guess.decodeLine(whole));
    return true;
  }

  private decodeUtf16Line(isComplete: boolean): boolean {
    const { findings } = this;
    const bytes = this.queue.bytes();
    const maySwitch = !this.decoding.encoding?.startsWith("utf-16");
    const line = findUtf16Line(bytes, this.scan, findings, { isComplete, maySwitch });
    if (!line) return false;
    if (line.length > LONGEST_LINE + 2) throw tooLong();
    const { encoding, decode, isGuess } = findings.utf16!;
    const text = decode(bytes.subarray(0, line.length));
    findings.hasWideScript ||= WIDE_SCRIPTS.test(text);
    if (isGuess) findings.utf16 = { encoding, decode, isGuess: false };
    this.takeLine(line.length, text);
    if (line.isLast) findings.utf16 = undefined;
    return true;
  }

  private takeLine(length: number, decoded: string): void {
    const text = decoded.includes("\0") ? decoded.replace(HOLES_WITHIN, "") : decoded;
    const { findings } = this;
    const isHead = findings.head.length < HEAD_LENGTH;
    if (isHead) findings.head += text.slice(0, HEAD_LENGTH - findings.head.length);
    const hasFirstNul = !findings.hasNul && text.includes("\0");
    findings.hasNul ||= hasFirstNul;
    if ((isHead || hasFirstNul) && !this.decoding.lenient) {
      if (hasManyControls(findings.head) || (findings.hasNul && startsAsBinary(findings.head)))
        throw binary();
    }
    this.consume(length);
    this.emit(text);
  }

  private consume(length: number): void {
    this.queue.drop(length);
    this.scan.length = this.scan.runStart = 0;
  }
}

/** Is this 8-bit text with a few NULs? UTF-16 has one for each ASCII character. */
function hasStrayNuls(line: Uint8Array, isFirst: boolean): boolean {
  if (!line.includes(0)) return false;
  const others = line.filter((byte) => byte !== 0);
  return others.length >= 0.75 * line.length && looksEightBit(others, isFirst);
}
