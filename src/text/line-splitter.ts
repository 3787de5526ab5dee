/** Lines without their line breaks. */
export interface Batch {
  readonly lines: string[];
  /** The number of the first. */
  readonly first: number;
  /** The number of each, unless they simply count on. */
  readonly numbers?: readonly number[];
}

/**
 * Cuts text that comes in pieces into lines, at LF, CRLF or CR. As for `grep -n`, only LF starts a new number, so a
 * progress bar is one line. In a text without LF, CR does.
 */
export class LineSplitter {
  /** The start of a line whose end has not come yet. */
  unfinished = "";
  /** Of that line. */
  number = 1;
  /** When this turns true, all lines so far turn out to have been number 1. */
  hasLineFeed = false;
  /** A character to drop if the next piece starts with it: a byte-order mark, or the second half of a CRLF. */
  private skippable = "\uFEFF";

  push(piece: string): Batch {
    const isSkipped = piece[0] === this.skippable;
    if (isSkipped && this.skippable === "\n") this.passLineFeed();
    const text = isSkipped ? piece.slice(1) : piece;
    if (piece !== "") this.skippable = text.endsWith("\r") ? "\n" : "";
    if (!this.hasLineFeed && text.includes("\n")) [this.hasLineFeed, this.number] = [true, 1];

    const batch = text.includes("\r") ? this.splitAtAny(text) : this.splitAtLineFeeds(text);
    batch.lines[0] = this.unfinished + batch.lines[0];
    this.unfinished = batch.lines.pop()!;
    return batch;
  }

  /** The last line, if it had no line break. */
  finish(): Batch {
    const lines = this.unfinished === "" ? [] : [this.unfinished];
    this.unfinished = "";
    return { lines, first: this.number };
  }

  private passLineFeed(): void {
    this.number = this.hasLineFeed ? this.number + 1 : 2;
    this.hasLineFeed = true;
  }

  private splitAtLineFeeds(text: string): Batch {
    const [lines, first] = [text.split("\n"), this.number];
    this.number += lines.length - 1;
    return { lines, first };
  }

  private splitAtAny(text: string): Batch {
    const lines: string[] = [];
    const numbers: number[] = [];
    const parts = text.split(/(\r\n?|\n)/);
    for (let i = 0; i < parts.length; i += 2) {
      lines.push(parts[i]);
      numbers.push(this.number);
      if (i + 1 < parts.length && (parts[i + 1] !== "\r" || !this.hasLineFeed)) this.number++;
    }
    return { lines, first: numbers[0], numbers };
  }
}
