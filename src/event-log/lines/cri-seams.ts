import { surveyUtf8 } from "../../text/encodings";
import type { Seams } from "../../text/line-cutter";
import { isLineBreak } from "../../text/signatures";
import { CRI_PREFIX } from "./containers";

const LONGEST_PREFIX = 110;
const LONGEST_CUT = 3;
const NO_BYTES = new Uint8Array();

/** CRI cuts a long line after so many bytes. This moves a character that is cut in two into the next part, as a whole. */
export class CriSeams implements Seams {
  /** For each stream, the bytes with which its last part ended. */
  private readonly starts = new Map<string, Uint8Array>();

  get isOpen(): boolean {
    return this.starts.size > 0;
  }

  mend(line: Uint8Array): Uint8Array {
    if (String.fromCharCode(line[10]) !== "T") return line;
    let end = line.length;
    while (isLineBreak(line[end - 1])) end--;
    const head = String.fromCharCode(...line.subarray(0, Math.min(end, LONGEST_PREFIX)));
    const [prefix, , stream, tag] = CRI_PREFIX.exec(head) ?? [];
    if (prefix === undefined) return line;

    const content = joined(this.starts.get(stream) ?? NO_BYTES, line.subarray(prefix.length, end));
    const tailAt = Math.max(0, content.length - LONGEST_CUT);
    const cutAt = tag === "P" ? surveyUtf8(content.subarray(tailAt)).cutAt : undefined;
    const kept = cutAt === undefined ? content.length : tailAt + cutAt;
    if (kept < content.length) this.starts.set(stream, content.slice(kept));
    else this.starts.delete(stream);
    return joined(line.subarray(0, prefix.length), content.subarray(0, kept), line.subarray(end));
  }
}

function joined(...parts: Uint8Array[]): Uint8Array {
  const all = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    all.set(part, at);
    at += part.length;
  }
  return all;
}
