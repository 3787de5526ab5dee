import { type Findings, HEAD_LENGTH } from "./findings";
import { isLineBreak, LF, looksEightBit } from "./signatures";

const LONGEST_JUDGED = HEAD_LENGTH * 64;

/** How far the search for the end of a line has come, so that it can go on when more bytes arrive. */
export interface LineEndSearch {
  /** So many bytes are known to have no line end. */
  length: number;
  /** In UTF-16: where among them the latest run without a zero byte starts. */
  runStart: number;
}

export interface Utf16Line {
  readonly length: number;
  /** What follows is 8-bit text, as when another program has appended to the file. */
  readonly isLast: boolean;
}

/** Where the line of UTF-16 at the start of `bytes` ends, or `undefined` if that takes more bytes to tell. */
export function findUtf16Line(
  bytes: Uint8Array,
  scan: LineEndSearch,
  { utf16, head, hasWideScript }: Findings,
  { isComplete, maySwitch }: { isComplete: boolean; maySwitch: boolean },
): Utf16Line | undefined {
  const high = utf16!.encoding === "utf-16le" ? 1 : 0;

  function beforeEightBitText(end: number): Utf16Line | undefined {
    // The first character of a line that has just been guessed to be UTF-16 stays that, or the two guesses could take
    // turns for ever.
    const start = Math.max(scan.runStart, utf16!.isGuess ? 2 : 0);
    if (!maySwitch || end - start > LONGEST_JUDGED) return undefined;
    const isShortFirstLine = head === "" && start === 0 && end < 8;
    const isEightBit = looksEightBit(bytes.subarray(start, end), hasWideScript || isShortFirstLine);
    return isEightBit ? { length: start, isLast: true } : undefined;
  }

  for (; scan.length + 2 <= bytes.length; scan.length += 2) {
    const at = scan.length;
    if (bytes[at + high] === 0) {
      scan.runStart = at + 2;
      if (isLineBreak(bytes[at + 1 - high])) return { length: at + 2, isLast: false };
      continue;
    }
    const lineFeed = bytes[at] === LF ? at : bytes[at + 1] === LF ? at + 1 : -1;
    if (lineFeed < 0) continue;
    const last = beforeEightBitText(lineFeed + 1);
    if (last) return last;
    // Text that is not 8-bit this far on will not turn out to be, and need not be judged again.
    if (lineFeed - scan.runStart > HEAD_LENGTH) scan.runStart = at + 2;
  }
  if (!isComplete) return undefined;
  return beforeEightBitText(bytes.length) ?? { length: bytes.length, isLast: false };
}
