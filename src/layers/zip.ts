import { closeAll } from "../core/closing";
import { ExplorerError } from "../core/explorer-error";
import { END, type Gap, isGap, WAIT } from "../core/gap";
import { type Layer, SourceLayer } from "../core/layer";
import { EXPANSION, Expansion } from "../core/state-core";
import { ArraySource } from "../sources/array-source";

/** Reads several sources in step. */
export class Zip<T extends unknown[]> extends SourceLayer<T> {
  /** Each member's current element, or `END`. A member is pulled again unless it is among `staying`. */
  private readonly row: unknown[];
  private staying: boolean[] | undefined = undefined;
  /** How many members have been read for the next tuple, so that a pull can resume after `WAIT`. */
  private filled = 0;
  private hasEnded: boolean;
  /** Two arrays, the usual case, are read in place while both last. */
  protected readonly inPlace: boolean;

  constructor(
    readonly members: readonly Layer<unknown>[],
    private readonly name: string,
    /** Deals with a row in which some members have ended. Without it the zip ends with its shortest member. */
    protected readonly uneven?: (row: readonly unknown[]) => unknown[],
  ) {
    super();
    this.row = [];
    this.hasEnded = members.length === 0;
    this.inPlace = members.length === 2 && members.every((member) => member instanceof ArraySource);
  }

  override get label(): string {
    return this.name;
  }

  pull(): T | Gap {
    if (this.inPlace) {
      const a = this.members[0] as ArraySource<unknown>;
      const b = this.members[1] as ArraySource<unknown>;
      if (a.position < a.items.length && b.position < b.items.length) {
        return [a.items[a.position++], b.items[b.position++]] as T;
      }
    }
    return this.pullRow();
  }

  private pullRow(): T | Gap {
    if (this.hasEnded) return END;
    const { members, row, staying } = this;
    for (let i = this.filled; i < members.length; i++) {
      if (staying?.[i]) continue;
      const value = (row[i] = members[i].pull());
      if (isGap(value)) {
        this.filled = i;
        if (value === WAIT) return WAIT;
        if (!this.uneven) return this.stopAt(i);
      }
    }
    this.filled = 0;
    this.staying = undefined;
    if (!row.some(isGap)) return row.slice() as T;
    return row.every(isGap) ? this.stopAt(0) : (this.uneven!(row) as T);
  }

  private stopAt(shortest: number): typeof END {
    for (const member of this.members.slice(0, shortest)) member.putBack();
    this.release();
    return END;
  }

  private live(): Layer<unknown>[] {
    return this.members.filter((_, i) => this.row[i] !== END);
  }

  override [EXPANSION](): Expansion {
    const has = (expansion: Expansion): boolean =>
      this.members.some((member) => member[EXPANSION]() === expansion);
    return [Expansion.Immediate, Expansion.Deferred].find(has) ?? Expansion.None;
  }

  override openLast(): boolean {
    const opened = this.members.map((member, i) => {
      const expansion = member[EXPANSION]();
      return expansion && (this.row[i] === END || member.openLast()) ? expansion : Expansion.None;
    });
    // If only exhausted members could expand, the others must move or the tuple would repeat for ever.
    if (opened.some((expansion, i) => expansion === Expansion.Immediate && this.row[i] !== END)) {
      this.staying = opened.map((expansion) => expansion !== Expansion.Immediate);
    }
    return opened.some(Boolean);
  }

  override depthOfLast(): number {
    return Math.max(0, ...this.live().map((member) => member.depthOfLast()));
  }

  override rootLast(): void {
    for (const member of this.live()) member.rootLast();
  }

  override putBack(): void {
    for (const member of this.live()) member.putBack();
  }

  protected override release(): void {
    this.hasEnded = true;
    closeAll(this.members);
  }
}

export function padRow(row: readonly unknown[]): unknown[] {
  return row.map((value) => (value === END ? undefined : value));
}

export function refuseRow(row: readonly unknown[]): never {
  const [shorter, longer] = [row.indexOf(END) + 1, row.findIndex((value) => value !== END) + 1];
  throw new ExplorerError(
    "ITER_LENGTH_MISMATCH",
    `zipStrict(): source ${shorter} ended before source ${longer}. Use zip() or zipLongest() for unequal lengths.`,
  );
}
