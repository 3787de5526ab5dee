import { LONGEST_LINE } from "../../text/unreadable";
import { type Fields, objectStart, objectBounds, type ObjectBounds, parseObject } from "./json";
import { parseLogfmt } from "./logfmt";
import type { LineRecord, RecordStage } from "./record";

const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

/**
 * The fields of one line: those of the JSON object that it is or ends in, and those of logfmt, which win. `unread` is the
 * text that is neither.
 */
export function takeApart(line: string): { fields: Fields | undefined; unread: string } {
  const start = objectStart(line);
  const marks = start < 0 ? undefined : objectBounds(line, start, 0)?.marks;
  const json = marks?.length === 2 ? parseObject(line.slice(marks[0], marks[1])) : undefined;
  const rest = json ? line.slice(0, start) : line;
  const logfmt = line.includes("=") ? (parseLogfmt(line) ?? (json && parseLogfmt(rest))) : undefined;
  return { fields: json && logfmt ? { ...json, ...logfmt } : (json ?? logfmt), unread: logfmt ? "" : rest };
}

/** An object whose end has not come yet. */
interface OpenObject {
  readonly lines: { text: string; number: number }[];
  /** Where it starts in its first line. */
  readonly start: number;
  readonly indent: number;
  depth: number;
  length: number;
}

/** Gives a record for each line, but one for each object where JSON is an array, or spread over lines. */
export class JsonRecords implements RecordStage<[line: string, number: number]> {
  private open: OpenObject | undefined = undefined;

  constructor(private readonly emit: (record: LineRecord) => void) {}

  push(line: string, number: number): void {
    if (this.open) {
      if (this.extend(this.open, line, number)) return;
      this.finish();
    }
    const isLikelyOneObject =
      line.charCodeAt(0) === OPEN_BRACE && line.charCodeAt(line.length - 1) === CLOSE_BRACE;
    const fields = isLikelyOneObject ? parseObject(line) : undefined;
    if (fields) return this.emit({ text: line, number, fields });

    const start = objectStart(line);
    const found = start < 0 ? undefined : objectBounds(line, start, 0);
    const isSeveral = found !== undefined && found.marks.length > 2 && /^[\s[,]*$/.test(line.slice(0, start));
    const isStart = found !== undefined && found.marks.length === 1 && mayGoOn(line);
    if (!((isSeveral || isStart) && this.split(line, number, found))) this.emitLine(line, number);
  }

  /** What looked like the start of an object was not one, or is cut off. */
  finish(): void {
    const lines = this.open?.lines ?? [];
    this.open = undefined;
    for (const { text, number } of lines) this.emitLine(text, number);
  }

  held(): string[] {
    return this.open?.lines.map(({ text }) => text) ?? [];
  }

  private emitLine(text: string, number: number): void {
    this.emit({ text, number, fields: takeApart(text).fields });
  }

  /** Emits the objects of a line, and keeps one that stays open. If one is broken, it does nothing and says so. */
  private split(
    line: string,
    number: number,
    { marks, depth }: ObjectBounds,
    keepsPrefix = marks.length === 1,
  ): boolean {
    const records: LineRecord[] = [];
    for (let i = 0; i + 1 < marks.length; i += 2) {
      const text = line.slice(marks[i], marks[i + 1]);
      const fields = parseObject(text);
      if (!fields) return false;
      records.push({ text, number, fields });
    }
    for (const record of records) this.emit(record);
    if (depth === 0) return true;
    const start = marks.at(-1)!;
    const text = keepsPrefix ? line : line.slice(start);
    this.open = {
      lines: [{ text, number }],
      start: keepsPrefix ? start : 0,
      indent: indentOf(line),
      depth,
      length: 0,
    };
    return true;
  }

  /** Says whether the line is part of the open object. */
  private extend(open: OpenObject, line: string, number: number): boolean {
    const indent = indentOf(line);
    // A printer indents what is within an object, so this starts the next one.
    if (line[indent] === "{" && indent <= open.indent) return false;
    const found = objectBounds(line, 0, open.depth);
    open.length += line.length + 1;
    if (!found || open.length > LONGEST_LINE) return false;
    if (found.marks.length === 0) {
      open.lines.push({ text: line, number });
      open.depth = found.depth;
      return true;
    }
    const [end, ...marks] = found.marks;
    const earlier = `${open.lines.map(({ text }) => text).join("\n")}\n`;
    const fields = parseObject(earlier.slice(open.start) + line.slice(0, end));
    if (!fields) return false;
    this.open = undefined;
    this.emit({
      text: earlier + (marks.length > 0 ? line.slice(0, end) : line),
      number: open.lines[0].number,
      fields,
    });
    if (marks.length > 0 && !this.split(line, number, { marks, depth: found.depth }, false))
      this.emitLine(line.slice(end), number);
    return true;
  }
}

function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

/** A printer breaks a line only after these. A line that ends otherwise was cut off, and is not held back. */
function mayGoOn(line: string): boolean {
  return "{[,".includes(line.trimEnd().at(-1)!);
}
