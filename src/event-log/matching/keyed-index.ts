import type { Key } from "../patterns/keys";
import type { Absence, Selector } from "../patterns/steps";
import { messageOf } from "../recording/live-sources";
import { KeyNumbers, NO_KEY } from "./key-numbers";
import { type LogIndex, NOT_A_RETURN, type Scope } from "./log-index";
import { countBelow } from "./sorted";

/** The first and the last position of a stretch of the log. */
export type Bounds = readonly [low: number, high: number];

/** The number that all entries have in a chain without `same`. */
export const ONLY_KEY = 1;

/** Positions sorted by their key, and ascending within each. A place in that order is a rank. */
export class KeyedList {
  readonly positions: Int32Array;
  /** The ranks of key `k` start at `starts[k]`. */
  private readonly starts: Int32Array;

  constructor(ascending: readonly number[], keyAt: (position: number) => number) {
    const keys = new Int32Array(ascending.length).map((_, i) => keyAt(ascending[i]));
    this.starts = new Int32Array(keys.reduce((most, key) => Math.max(most, key), 0) + 2);
    for (const key of keys) this.starts[key + 1]++;
    for (let key = 1; key < this.starts.length; key++) this.starts[key] += this.starts[key - 1];
    const free = this.starts.slice();
    this.positions = new Int32Array(ascending.length);
    keys.forEach((key, i) => (this.positions[free[key]++] = ascending[i]));
  }

  /** The first rank of `key` whose position is at least `position`, or else the rank after its last. */
  rankFrom(key: number, position: number): number {
    const { positions, starts } = this;
    return key + 1 < starts.length
      ? countBelow(positions, position, starts[key], starts[key + 1])
      : positions.length;
  }

  /** The position of `key` within the bounds that comes first in `direction`, or else infinity in that direction. */
  firstWithin(key: number, [low, high]: Bounds, direction: number): number {
    const [start, end] = [this.rankFrom(key, low), this.rankFrom(key, high + 1)];
    return start < end ? this.positions[direction > 0 ? start : end - 1] : direction * Infinity;
  }
}

/** Answers the questions of a chain under `same`, in time that does not depend on the number of keys. */
export class KeyedIndex {
  readonly numbers = new KeyNumbers();
  /** For each entry, one more than the number of its key, or 0 while nobody has asked. */
  private readonly known: Int32Array;
  private readonly lists = new Map<Selector, KeyedList>();

  constructor(
    readonly index: LogIndex,
    readonly key: Key | undefined,
  ) {
    this.known = new Int32Array(key ? index.entries.length : 0);
  }

  /** Asked only of entries that a selector picks, so a key function need not cope with the others. */
  readonly keyAt = (position: number): number => {
    if (!this.key) return ONLY_KEY;
    this.known[position] ||= this.numbers.numberOf(readKey(this.index, this.key, position)) + 1;
    return this.known[position] - 1;
  };

  keyFor(selector: Selector, position: number): number {
    if (selector.keyedByCall) return this.keyAt(this.index.links.callOf(position) ?? position);
    if (selector !== NOT_A_RETURN) return this.keyAt(position);
    // Adjacency looks at entries of every kind.
    try {
      return this.keyAt(position);
    } catch {
      return NO_KEY;
    }
  }

  /** What the selector picks, apart from its absences, which depend on the key of the chain. */
  listOf(selector: Selector): KeyedList {
    let list = this.lists.get(selector);
    if (!list) {
      list = new KeyedList(this.index.positionsAnywhere(selector), (position) =>
        this.keyFor(selector, position),
      );
      this.lists.set(selector, list);
    }
    return list;
  }

  /** Where the absences hold. That is always one stretch: from the last forbidden entry on, or up to the first. */
  boundsOf(absences: readonly Absence[], key: number): Bounds {
    let [low, high] = [-Infinity, Infinity];
    for (const { side, of } of absences) {
      if (side === "later") low = Math.max(low, this.nearest(of, key, Infinity, -1));
      else high = Math.min(high, this.nearest(of, key, -Infinity, 1));
    }
    return [low, high];
  }

  /** As `Scope.nearest`. An entry without a key counts for every key. */
  nearest(selector: Selector, key: number, position: number, direction: number): number {
    const [low, high] = this.boundsOf(selector.absences, key);
    const bounds: Bounds =
      direction > 0 ? [Math.max(low, position + 1), high] : [low, Math.min(high, position - 1)];
    const list = this.listOf(selector);
    const found = [key, NO_KEY].map((each) => direction * list.firstWithin(each, bounds, direction));
    return direction * Math.min(...found);
  }

  scope(key: number): Scope {
    const within = (absences: readonly Absence[], position: number): boolean => {
      const [low, high] = this.boundsOf(absences, key);
      return low <= position && position <= high;
    };
    return {
      selects: (selector) => {
        const passes = this.index.selects({ ...selector, absences: [] });
        return (position) =>
          passes(position) &&
          key !== NO_KEY &&
          this.keyAt(position) === key &&
          within(selector.absences, position);
      },
      respects: (absence) => (position) => within([absence], position),
      nearest: (selector, position, direction) => this.nearest(selector, key, position, direction),
      neighbour: (position, direction) => this.nearest(NOT_A_RETURN, key, position, direction),
    };
  }
}

/** `undefined` if the entry has none. */
export function readKey(index: LogIndex, key: Key, position: number): unknown {
  try {
    return key.of(index.entries[position]) ?? undefined;
  } catch (cause) {
    throw new TypeError(`the key of ${index.placeOf(position)} cannot be read: ${messageOf(cause)}`, {
      cause,
    });
  }
}
