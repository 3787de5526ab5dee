import type { LineRecord, RecordStage } from "./record";

/** Drops the lines that hold only the brackets of a JSON array of objects, as a printer writes those. */
export class ArrayBrackets implements RecordStage<[record: LineRecord]> {
  /** Lines of `[` that may turn out to open such an array. */
  private readonly openers: LineRecord[] = [];
  /** How many such arrays are open. */
  private depth = 0;

  constructor(private readonly emit: (record: LineRecord) => void) {}

  push(record: LineRecord): void {
    const { text, fields } = record;
    if (!fields && /^\s*\[\s*$/.test(text)) return void this.openers.push(record);
    if (this.openers.length > 0 && fields && /^\s*\{/.test(text)) this.depth += this.openers.splice(0).length;
    const closesOurs = this.depth > 0 && this.openers.length === 0 && /^\s*\],?\s*$/.test(text);
    if (closesOurs) return void this.depth--;
    this.finish();
    this.emit(record);
  }

  finish(): void {
    if (this.openers.length > 0) for (const opener of this.openers.splice(0)) this.emit(opener);
  }

  held(): string[] {
    return this.openers.map(({ text }) => text);
  }
}
