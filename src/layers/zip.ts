import { closeAll } from "../core/closing";
import { ExplorerError } from "../core/explorer-error";
import { END, type Gap, isGap, NONE, WAIT } from "../core/gap";
import { type Layer, Origin } from "../core/layer";
import { EXPANSION, Expansion } from "../core/state-core";

export type ZipName = "zip" | "izip" | "zipAsync" | "zipLongest" | "zipStrict";

/** Reads several sources in step. */
export class Zip<T extends unknown[]> extends Origin<T> {
  /** Each member's current element, or `END`. A member is pulled again unless it is among `staying`. */
  private readonly row: unknown[];
  private staying: boolean[] | undefined = undefined;
  /** How many members have been read for the next tuple, so that a pull can resume after `WAIT`. */
  private filled = 0;
  private ended: boolean;

  constructor(
    private readonly members: readonly Layer<unknown>[],
    readonly label: ZipName,
  ) {
    super();
    this.row = members.map(() => NONE);
    this.ended = members.length === 0;
  }

  pull(): T | Gap {
    if (this.ended) return END;
    const { members, row, staying } = this;
    for (let i = this.filled; i < members.length; i++) {
      if (staying?.[i]) continue;
      const value = (row[i] = members[i].pull());
      if (isGap(value)) {
        this.filled = i;
        if (value === WAIT) return WAIT;
        if (this.label !== "zipLongest" && this.label !== "zipStrict") return this.stopAt(i);
      }
    }
    this.filled = 0;
    this.staying = undefined;
    if (row.length === 2 && !isGap(row[0]) && !isGap(row[1])) return [row[0], row[1]] as T;
    return row.includes(END) ? this.unevenTuple() : (row.slice() as T);
  }

  private stopAt(shortest: number): typeof END {
    for (const member of this.members.slice(0, shortest)) member.putBack();
    this.release();
    return END;
  }

  private unevenTuple(): T | Gap {
    const { row } = this;
    const longer = row.findIndex((value) => value !== END);
    if (longer < 0) return this.stopAt(0);
    if (this.label === "zipLongest") return row.map((value) => (value === END ? undefined : value)) as T;
    throw new ExplorerError(
      "ITER_LENGTH_MISMATCH",
      `zipStrict(): source ${row.indexOf(END) + 1} ended before source ${longer + 1}. Use zip() or zipLongest() for unequal lengths.`,
    );
  }

  private liveMembers(): Layer<unknown>[] {
    return this.members.filter((_, i) => this.row[i] !== END);
  }

  override [EXPANSION](): Expansion {
    const kinds = this.members.map((member) => member[EXPANSION]());
    return kinds.includes(Expansion.Immediate)
      ? Expansion.Immediate
      : (kinds.find(Boolean) ?? Expansion.None);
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
    return Math.max(0, ...this.liveMembers().map((member) => member.depthOfLast()));
  }

  override rootLast(): void {
    for (const member of this.liveMembers()) member.rootLast();
  }

  override putBack(): void {
    for (const member of this.liveMembers()) member.putBack();
  }

  protected override release(): void {
    this.ended = true;
    closeAll(this.members);
  }
}
