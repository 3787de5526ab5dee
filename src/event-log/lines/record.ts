import type { Fields } from "./json";

/** One or more lines that make one entry. */
export interface LineRecord {
  readonly text: string;
  /** Of its first line. */
  readonly number: number;
  readonly fields: Fields | undefined;
  /** What the program wrote, if Docker or CRI has wrapped it. */
  readonly content?: string;
  /** The fields of that wrapping, whose time is the line's own. */
  readonly outerFields?: Fields | undefined;
}

/** A step on the way from lines to entries, which may have to wait for further lines. */
export interface RecordStage<Input extends unknown[]> {
  push(...input: Input): void;
  finish(): void;
  /** The lines that it is holding back. */
  held(): string[];
}
