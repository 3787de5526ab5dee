import type { Selector } from "../patterns/steps";
import { type Bounds, type KeyedIndex, KeyedList } from "./keyed-index";
import { TimeTree, type TimeWindow } from "./time-tree";

/** What a leg asks of the entries of one member, given where the leg before it stands. */
export interface Requirement {
  readonly key: number;
  readonly direction: number;
  /** No entry is used that lies before this, in the direction. */
  readonly start: number;
  readonly window: TimeWindow | undefined;
}

/** The entries at which one member of a step can end: those it picks, or if it has an ending, their outcomes. */
export class Candidates {
  readonly list: KeyedList;
  private times: TimeTree | undefined = undefined;

  constructor(
    private readonly keyed: KeyedIndex,
    private readonly member: Selector,
  ) {
    this.list = member.ending ? new KeyedList(this.all(), this.keyAt) : keyed.listOf(member);
  }

  /** Of any key, ascending. */
  all(): readonly number[] {
    const { index } = this.keyed;
    const picked = index.positionsAnywhere(this.member);
    return this.member.ending ? picked.map((call) => index.endOf(call)!).sort((a, b) => a - b) : picked;
  }

  readonly keyAt = (position: number): number => this.keyed.keyAt(this.pickedAt(position));

  /** The first rank within the bounds that meets the requirement, or -1. `skipDead` leads past ranks that are of no use. */
  next(
    requirement: Requirement,
    [low, high]: Bounds,
    skipDead: (rank: number) => number = (rank) => rank,
  ): number {
    const { list, member } = this;
    const { key, direction, window } = requirement;
    const [lowest, highest] = this.keyed.boundsOf(member.absences, key);
    const start = list.rankFrom(key, Math.max(low, lowest));
    const end = list.rankFrom(key, (member.ending ? high : Math.min(high, highest)) + 1) - 1;
    const last = direction > 0 ? end : start;
    for (let rank = direction > 0 ? start : end; direction * (rank = skipDead(rank)) <= direction * last;) {
      const timely = window ? this.timeTree().next(rank, last, direction, window) : rank;
      if (timely !== rank) {
        rank = timely;
        continue;
      }
      const picked = this.pickedAt(list.positions[rank]);
      if (!member.ending || (picked >= Math.max(requirement.start, lowest) && picked <= highest)) {
        // Refuses an entry that is here only because it has no time.
        if (window) this.keyed.index.timeOf(list.positions[rank]);
        return rank;
      }
      rank += direction;
    }
    return -1;
  }

  /** The positions of the first `count` that meet a requirement to go forward. */
  firstFew(requirement: Requirement, count: number): number[] {
    const positions: number[] = [];
    for (
      let from = requirement.start, rank;
      positions.length < count && (rank = this.next(requirement, [from, Infinity])) >= 0;
    ) {
      positions.push(this.list.positions[rank]);
      from = this.list.positions[rank] + 1;
    }
    return positions;
  }

  private pickedAt(position: number): number {
    return this.member.ending ? this.keyed.index.links.callOf(position)! : position;
  }

  private timeTree(): TimeTree {
    const { positions } = this.list;
    const { entries } = this.keyed.index;
    return (this.times ??= new TimeTree(positions.length, (rank) => entries[positions[rank]].time));
  }
}

/** Ranks from which no match goes on. A run of them is passed in one step (a union-find with path compression). */
export class DeadEnds {
  private readonly onwards = new Map<number, number>();

  constructor(private readonly direction: number) {}

  add(rank: number): void {
    this.onwards.set(rank, rank + this.direction);
  }

  readonly skip = (first: number): number => {
    const { onwards } = this;
    let live = first;
    for (let next; (next = onwards.get(live)) !== undefined;) live = next;
    for (let rank = first; rank !== live;) {
      const next = onwards.get(rank)!;
      onwards.set(rank, live);
      rank = next;
    }
    return live;
  };
}
