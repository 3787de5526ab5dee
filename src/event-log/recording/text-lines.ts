import { type Entry, NO_ARGS, NO_ATTRIBUTES } from "../entry";

/** Cuts text that comes in pieces into lines, at LF, CRLF or CR. A byte-order mark at the start is dropped. */
export class LineSplitter {
  /** The start of a line whose end has not come yet. */
  unfinished = "";
  /** A character to drop if the next piece starts with it: the mark, or the second half of a CRLF. */
  private skippable = "\uFEFF";

  push(piece: string): string[] {
    if (piece === "") return [];
    const text = piece[0] === this.skippable ? piece.slice(1) : piece;
    this.skippable = text.endsWith("\r") ? "\n" : "";
    const lines = text.includes("\r") ? text.split(/\r\n?|\n/) : text.split("\n");
    lines[0] = this.unfinished + lines[0];
    this.unfinished = lines.pop()!;
    return lines;
  }

  /** The last line, if it had no line break. */
  end(): string[] {
    return this.unfinished === "" ? [] : [this.unfinished];
  }
}

// Control sequences (colours among them), operating-system commands (links), and the charset reset of `tput sgr0`.
// eslint-disable-next-line no-control-regex
const ANSI_CODES = /\u001B(?:\[[0-?]*[ -/]*[@-~]|\][^\u0007\u001B]*(?:\u0007|\u001B\\)|\(B)/g;

/** Colours as a JSON logger writes them. An escaped backslash is matched too, so that it is not taken for a start. */
const JSON_COLOURS = /(\\\\)|\\u001[bB]\[[\d;]*m/g;

export function withoutColours(text: string): string {
  return text.includes("\u001B") ? text.replace(ANSI_CODES, "") : text;
}

/** The entry for a line of a log, or `undefined` if it is blank. */
export function lineEntry(line: string): Entry | undefined {
  // Files that were put together from several have a byte-order mark at each seam.
  let text = withoutColours(line[0] === "\uFEFF" ? line.slice(1) : line);
  if (text.includes("\\u001")) text = text.replace(JSON_COLOURS, "$1");
  const trimmed = text.trim();
  return trimmed === "" ? undefined : { type: "line", text, attributes: jsonFields(trimmed), args: NO_ARGS };
}

/** The JSON object that a line is, or ends in after a prefix such as a time. */
function jsonFields(line: string): Entry["attributes"] {
  const start = line.endsWith("}") ? line.search(/\{\s*"/) : -1;
  try {
    return start < 0 ? NO_ATTRIBUTES : (JSON.parse(line.slice(start)) as Entry["attributes"]);
  } catch {
    return NO_ATTRIBUTES;
  }
}
