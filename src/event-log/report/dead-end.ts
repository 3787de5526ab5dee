import type { PositionTest } from "../../search/chain/verdicts";
import { NO_KEY } from "../matching/key-numbers";
import { type Leg, startOf } from "../matching/legs";
import type { LogIndex, Scope } from "../matching/log-index";
import type { Stuck } from "../matching/query";
import { format } from "../values/format";
import { type Focus, showText } from "./show-entry";

/** Why a search got stuck. */
export interface Diagnosis {
  readonly cause: string;
  readonly details: readonly string[];
  /** The nearest misses. */
  readonly misses: readonly number[];
  /** The entries that stand in the way. */
  readonly blockers: readonly number[];
}

/** The place at which a search got stuck, with ways to look around from there. */
export class DeadEnd {
  readonly leg: Leg;
  readonly from: number;
  readonly start: number;
  /** The number of the chain's key. If none is decided, that of the first entry that could decide it. */
  readonly key: number;
  readonly scope: Scope;

  constructor(
    readonly index: LogIndex,
    private readonly stuck: Stuck,
    private readonly focus: Focus,
  ) {
    this.leg = stuck.leg;
    this.from = stuck.from;
    this.start = startOf(stuck.leg, stuck.from);
    this.key = stuck.key ?? this.firstKey();
    this.scope = stuck.keyed.key ? stuck.keyed.scope(this.key) : index;
  }

  /** Such as ` after entry 3`. */
  get whereabouts(): string {
    const { pin, from, leg } = this.stuck;
    if (pin !== undefined) return ` at ${this.index.placeOf(pin)}`;
    return from < 0 ? "" : ` ${leg.direction > 0 ? "after" : "before"} ${this.index.placeOf(from)}`;
  }

  show(position: number): string {
    return `${this.index.placeOf(position)}: ${showText(this.index.entries[position], this.focus)}`;
  }

  /** Such as ` with reqId "a"`, or nothing in a chain without `same`. */
  withKey(key = this.key): string {
    const { keyed } = this.stuck;
    const name = keyed.key?.field ?? "key";
    if (!keyed.key) return "";
    return key === NO_KEY ? ` with no ${name}` : ` with ${name} ${format(keyed.numbers.keys[key])}`;
  }

  keyAt(position: number): number {
    return this.stuck.keyed.keyAt(position);
  }

  /** The first entry that the leg could reach and that `accepts` takes. */
  ahead(accepts: PositionTest, first = this.start): number | undefined {
    const { pin } = this.stuck;
    if (pin !== undefined) return first <= pin && accepts(pin) ? pin : undefined;
    return this.scan(first, this.leg.direction, accepts);
  }

  /** The nearest on the other side. */
  behind(accepts: PositionTest): number | undefined {
    return this.scan(this.start - this.leg.direction, -this.leg.direction, accepts);
  }

  scan(
    first: number,
    direction: number,
    accepts: (position: number) => unknown,
    most = Infinity,
  ): number | undefined {
    const { length } = this.index.entries;
    for (let position = first; most-- > 0 && position >= 0 && position < length; position += direction)
      if (accepts(position)) return position;
    return undefined;
  }

  private firstKey(): number {
    const picks = this.index.selects({ ...this.leg.step.members[0], absences: [] });
    const first = this.ahead((position) => picks(position) && this.keyAt(position) !== NO_KEY);
    return first === undefined ? NO_KEY : this.keyAt(first);
  }
}
