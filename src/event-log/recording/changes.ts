import type { Entry } from "../entry";

/** The entries of a log, and what has become of them. A `Store` has these. */
export interface Recording {
  readonly entries: readonly Entry[];
  readonly lines: readonly number[];
  readonly edits: readonly number[];
}

/** Tells one reader how much of a log is still as it was when that last looked. */
export class Changes {
  private entries: readonly Entry[] | undefined = undefined;
  private length = 0;
  private edits = 0;

  /** The first position that is new or has changed since the last call. */
  since({ entries, edits }: Recording): number {
    let first = entries === this.entries ? this.length : 0;
    for (let i = this.edits; i < edits.length; i++) first = Math.min(first, edits[i]);
    [this.entries, this.length, this.edits] = [entries, entries.length, edits.length];
    return first;
  }
}
