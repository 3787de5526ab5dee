import { checkNumber, checkSizeOrInfinity } from "../../core/arguments";
import { WAIT } from "../../core/gap";
import { BinaryHeap } from "../core/binary-heap";
import { awaited, isThenable } from "../core/slot";
import type { TurnSettings } from "./options";

/** What decides when an element has its turn. */
export interface Ticket {
  /** The key of its group, or `undefined` for none. */
  readonly key: unknown;
  readonly priority: number;
}

interface Group<W> {
  readonly key: unknown;
  /** How many more of its calls may start now. */
  free: number;
  /** How many of its elements wait or run. */
  members: number;
  /** Those whose turn came while none was free. */
  parked: BinaryHeap<Turn<W>> | undefined;
}

/** The place of some work, from its arrival until it is done. */
export interface Turn<W> {
  readonly work: W;
  readonly group: Group<W> | undefined;
  readonly priority: number;
  readonly arrival: number;
}

function precedes<W>(a: Turn<W>, b: Turn<W>): boolean {
  return a.priority === b.priority ? a.arrival < b.arrival : a.priority > b.priority;
}

/** Says which work starts next: of all whose group has room, that with the greatest priority, and then the earliest. */
export class WaitingRoom<S, W> {
  /** How many wait. */
  size = 0;
  /** Asks the user's callbacks about an element. After `WAIT`, call it again. */
  readonly ticketFor: (value: S) => Ticket | typeof WAIT;
  private arrivals = 0;
  private readonly line = new BinaryHeap<Turn<W>>(precedes);
  private readonly groups = new Map<unknown, Group<W>>();

  constructor(
    private readonly method: string,
    private readonly settings: TurnSettings<S>,
  ) {
    const { group, priority } = settings;
    const toTicket = (key: unknown, rank: unknown): Ticket => {
      checkNumber(method, "priority", rank, "a number", (n) => !Number.isNaN(n));
      return { key, priority: rank as number };
    };
    this.ticketFor = awaited((value: S) => {
      const key = group?.(value);
      const rank = priority ? priority(value) : 0;
      if (!isThenable(key) && !isThenable(rank)) return toTicket(key, rank);
      return Promise.all([key, rank]).then((answers) => toTicket(...answers));
    }) as (value: S) => Ticket | typeof WAIT;
  }

  add(work: W, { key, priority }: Ticket): void {
    const group = key === undefined ? undefined : (this.groups.get(key) ?? this.openGroup(key));
    if (group) group.members++;
    this.line.push({ work, group, priority, arrival: this.arrivals++ });
    this.size++;
  }

  /** The next to start, if any can. Its group counts it as running until `done`. */
  take(): Turn<W> | undefined {
    for (let turn; (turn = this.line.pop());) {
      const { group } = turn;
      if (group?.free === 0) {
        (group.parked ??= new BinaryHeap<Turn<W>>(precedes)).push(turn);
        continue;
      }
      if (group) group.free--;
      this.size--;
      return turn;
    }
    return undefined;
  }

  done({ group }: Turn<W>): void {
    if (!group) return;
    group.free++;
    if (--group.members === 0) this.groups.delete(group.key);
    const next = group.parked?.pop();
    if (next) this.line.push(next);
  }

  private openGroup(key: unknown): Group<W> {
    const { groupConcurrency } = this.settings;
    const free = typeof groupConcurrency === "function" ? groupConcurrency(key) : groupConcurrency;
    checkSizeOrInfinity(this.method, "groupConcurrency", free);
    const group = { key, free, members: 0, parked: undefined };
    this.groups.set(key, group);
    return group;
  }
}
