import { Buffer, isAscii, isUtf8 } from "node:buffer";
import { TextDecoder } from "node:util";

/** Turns the chunks of a file into text. Called without a chunk at the end. */
export type Decode = (chunk?: Buffer) => string;

const LF = 0x0a;
const CR = 0x0d;
/** In bytes read as Latin-1: a UTF-8 character of several bytes, or else one byte above ASCII. */
const NON_ASCII_UNITS =
  /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}|[\x80-\xFF]/g;

/** The name that the Encoding Standard has for `label`, or `undefined`. Node's own spellings count too. */
export function standardEncoding(label: string): string | undefined {
  try {
    return new TextDecoder(label.replace(/^(utf|ucs)(16|2)/i, "$1-$2")).encoding;
  } catch {
    return undefined;
  }
}

/** A byte-order mark decides; then the caller; then the look of the first chunk. */
export function chooseDecoder(head: Buffer, wanted: string | undefined): Decode {
  const encoding = markedEncoding(head) ?? wanted ?? unmarkedUtf16(head);
  if (encoding === undefined) return utf8OrWindows1252();
  if (encoding === "windows-1252") return (chunk) => (chunk ? windows1252(chunk) : "");
  const decoder = new TextDecoder(encoding);
  return (chunk) => decoder.decode(chunk, { stream: chunk !== undefined });
}

function markedEncoding(head: Buffer): string | undefined {
  const mark = head.toString("hex", 0, 3);
  if (mark.startsWith("fffe")) return "utf-16le";
  if (mark.startsWith("feff")) return "utf-16be";
  return mark === "efbbbf" ? "utf-8" : undefined;
}

/** The spaces, digits and line breaks of any script are pairs of an ASCII byte and a zero, always the same way round. */
function unmarkedUtf16(head: Buffer): string | undefined {
  const sample = head.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0 && sample[i ^ 1] < 0x80)));
  const most = Math.max(...zeros);
  if (most < 2 || most < sample.length / 32 || Math.min(...zeros) > most / 4) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** Decides line by line, since a stream cannot look ahead, and several programs may have written to one log. */
function utf8OrWindows1252(): Decode {
  let carried: Buffer[] = [];
  /** Of the latest line that was not plain ASCII. */
  let wasUtf8 = false;

  function decodeLines(bytes: Buffer): string {
    if (isUtf8(bytes)) {
      wasUtf8 ||= !isAscii(bytes);
      return bytes.toString("utf8");
    }
    let text = "";
    for (let start = 0, end = 1; end <= bytes.length; end++) {
      if (end < bytes.length && bytes[end - 1] !== LF && bytes[end - 1] !== CR) continue;
      const line = bytes.subarray(start, (start = end));
      text += isUtf8(line) ? decodeLines(line) : decodeDoubtful(line);
    }
    return text;
  }

  /** A line with more UTF-8 characters than stray bytes is UTF-8, in which only those bytes are Windows-1252. */
  function decodeDoubtful(line: Buffer): string {
    const raw = line.toString("latin1");
    let lead = wasUtf8 ? 0.5 : 0;
    for (const [unit] of raw.matchAll(NON_ASCII_UNITS)) lead += unit.length > 1 ? 1 : -1;
    wasUtf8 = lead > 0;
    if (!wasUtf8) return windows1252(line);
    return raw.replace(NON_ASCII_UNITS, (unit) => {
      const bytes = Buffer.from(unit, "latin1");
      return unit.length > 1 ? bytes.toString("utf8") : windows1252(bytes);
    });
  }

  /** A UTF-8 log that is still being written may end within a character. */
  function decodeLast(bytes: Buffer): string {
    try {
      const whole = new TextDecoder("utf-8", { fatal: true }).decode(bytes, { stream: true });
      if (wasUtf8 || /[^\0-\x7F]/.test(whole)) return bytes.toString("utf8");
    } catch {
      // Not UTF-8 before its end either.
    }
    return decodeLines(bytes);
  }

  return (chunk) => {
    if (!chunk) return decodeLast(Buffer.concat(carried));
    const end = Math.max(chunk.lastIndexOf(LF), chunk.lastIndexOf(CR)) + 1;
    // ASCII reads alike either way, so it need not wait for the end of its line.
    const ready = end === 0 && carried.length === 0 && isAscii(chunk) ? chunk.length : end;
    const text = ready > 0 ? decodeLines(Buffer.concat([...carried, chunk.subarray(0, ready)])) : "";
    if (ready > 0) carried = [];
    if (ready < chunk.length) carried.push(Buffer.from(chunk.subarray(ready)));
    return text;
  };
}

/** The characters for the bytes 0x80 to 0x9F. Some Node versions decode this encoding as Latin-1, which lacks them. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

function windows1252(bytes: Buffer): string {
  return bytes.toString("latin1").replace(/[\x80-\x9F]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
}
