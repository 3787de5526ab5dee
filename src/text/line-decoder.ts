import { ByteQueue } from "./byte-queue";
import { Findings } from "./findings";
import { type Decoding, LineCutter } from "./line-cutter";
import { LONGEST_LINE, tooLong } from "./unreadable";

/**
 * Turns bytes into text, a whole number of lines at a time. Each line is judged by itself and those before it, so
 * the encoding may change between lines, and the result does not depend on how the bytes were cut.
 */
export class LineDecoder {
  private readonly queue = new ByteQueue();
  private readonly findings: Findings;
  private readonly cutter: LineCutter;

  constructor(
    private readonly decoding: Decoding,
    emit: (text: string) => void,
  ) {
    this.findings = new Findings(decoding.encoding);
    this.cutter = new LineCutter(this.queue, this.findings, decoding, emit);
  }

  push(chunk: Uint8Array): void {
    this.queue.append(chunk);
    this.cutter.cut(false);
    if (this.queue.length > LONGEST_LINE + 2) throw tooLong();
  }

  finish(): void {
    this.cutter.finish();
  }

  /** The text that `finish` would give, as far as it can be read. */
  peek(): string {
    if (this.queue.length === 0) return "";
    const rest = new ByteQueue();
    rest.append(this.queue.bytes().subarray(0, LONGEST_LINE));
    let text = "";
    const lenient = { ...this.decoding, lenient: true, seams: undefined };
    new LineCutter(rest, this.findings.copy(), lenient, (more) => (text += more)).finish();
    return text;
  }
}
