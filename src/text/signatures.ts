import { surveyUtf8 } from "./encodings";

// What bytes look like. Each function here goes by the bytes alone, so that it cannot matter how they were cut.

export const LF = 0x0a;
export const CR = 0x0d;
const TAB = 0x09;
const ESCAPE = 0x1b;

export type Utf16 = "utf-16le" | "utf-16be";

/** In hexadecimal. */
const FORMATS = Object.entries({
  gzip: /^1f8b/,
  zstd: /^(28b52ffd|5.2a4d18)/,
  xz: /^fd377a585a/,
  bzip2: /^425a683[1-9](314159|177245)/,
  lz4: /^04224d18/,
  compress: /^1f9d/,
  zip: /^504b0304/,
  "7z": /^377abcaf/,
});

function hexOf(bytes: Uint8Array): string {
  return Array.from(bytes.subarray(0, 7), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function compressionOf(head: Uint8Array): string | undefined {
  const hex = hexOf(head);
  return FORMATS.find(([, signature]) => signature.test(hex))?.[0];
}

export function markAt(
  bytes: Uint8Array,
): { encoding: "utf-8" | "utf-32" | Utf16; length: number } | undefined {
  if (bytes[0] < 0xef) return undefined;
  const hex = hexOf(bytes);
  if (hex.startsWith("fffe0000")) return { encoding: "utf-32", length: 4 };
  if (hex.startsWith("fffe")) return { encoding: "utf-16le", length: 2 };
  if (hex.startsWith("feff")) return { encoding: "utf-16be", length: 2 };
  return hex.startsWith("efbbbf") ? { encoding: "utf-8", length: 3 } : undefined;
}

export function isLineBreak(code: number): boolean {
  return code === LF || code === CR;
}

function isPrintable(byte: number): boolean {
  return (byte >= 0x20 && byte !== 0x7f) || byte === TAB || byte === ESCAPE || isLineBreak(byte);
}

export function isPlainUtf8(line: Uint8Array): boolean {
  return line.every(isPrintable) && surveyUtf8(line).strays.length === 0;
}

const LONGEST_SAMPLE = 4096;

/**
 * Recognises UTF-16 without a mark by its first lines: the spaces, digits and line breaks of any script are pairs
 * of an ASCII byte and a zero, always the same way round. Gives `"unknown"` while more bytes could change the answer.
 */
export function unmarkedUtf16(bytes: Uint8Array, isComplete: boolean): Utf16 | "unknown" | undefined {
  const zeros = [0, 0];
  let length = 0;
  for (let isEnough = false; !isEnough && length < LONGEST_SAMPLE; length += 2) {
    if (length + 2 > bytes.length) {
      if (!isComplete) return "unknown";
      break;
    }
    const [first, second] = [bytes[length], bytes[length + 1]];
    if (first === 0 && second < 0x80) zeros[0]++;
    if (second === 0 && first < 0x80) zeros[1]++;
    isEnough = Math.min(first, second) === 0 && isLineBreak(first + second) && Math.max(...zeros) >= 2;
  }
  const most = Math.max(...zeros);
  if (most < 2 || most < length / 32 || Math.min(...zeros) > most / 4) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/**
 * Is this run of bytes, met within UTF-16, really 8-bit text that another program has appended? As UTF-16 it would
 * read as Chinese or the like, so where such text has come before it takes more to be sure.
 */
export function looksEightBit(run: Uint8Array, afterWideText: boolean): boolean {
  if (run.length < (afterWideText ? 16 : 4 - (run.length % 2)) || !run.every(isPrintable)) return false;
  // In kana and several Indian scripts every other byte is the same, and one that ASCII has too.
  const share = (matches: (byte: number) => boolean): number => run.filter(matches).length / run.length;
  if (share((byte) => byte < 0x20) >= 0.45 || share((byte) => byte === 0x30) >= 0.45) return false;
  const { strays } = surveyUtf8(run);
  return strays.length === 0 || (!afterWideText && strays.length <= run.length / 8);
}

// All but tab, line breaks, form feed, escape, and the bell and backspace that terminal logs have.
// eslint-disable-next-line no-control-regex
const CONTROLS = /[\x01-\x06\x0E-\x1A\x1C-\x1F]/g;

const FEW = 8;

/** Text has few control characters at its start. If that `isAll` of it, a handful are many. */
export function hasManyControls(head: string, isAll = false): boolean {
  const controls = (head.match(CONTROLS)?.length ?? 0) + (isAll ? countNuls(head) : 0);
  return controls > (isAll ? FEW / 2 : FEW) && controls > head.length / 4;
}

function countNuls(text: string): number {
  return text.split("\0").length - 1;
}

/** Of images, documents, programs, databases and archives, as their first bytes are decoded. */
const BINARY_START =
  /^(?:.PNG\r|.{4}[^]{2}(?:JFIF|Exif)\0|GIF8[79]a|%PDF-\d|\x7FELF|SQLite format 3\0|\0asm|PAR1)|[0-7]{6} ?\0[^]{0,200}ustar/;

/** For input that has a NUL byte. A text may have a few of those, and many of one control character, as a separator. */
export function startsAsBinary(head: string): boolean {
  const nuls = countNuls(head);
  return (
    BINARY_START.test(head) ||
    (nuls > FEW && nuls > head.length / 32) ||
    new Set(head.match(CONTROLS)).size > FEW
  );
}
