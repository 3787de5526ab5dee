import type { Timing } from "../patterns/steps";

/** A timing, and the time of the entry that it is measured from. */
export interface TimeWindow extends Timing {
  readonly origin: number;
}

export function isInWindow({ origin, above, atMost }: TimeWindow, time: number): boolean {
  const distance = Math.abs(time - origin);
  return distance > above && distance <= atMost;
}

/**
 * Finds the next of a list of times that lies in a window, without looking at each. The times need not be in
 * order, as they are not in a log that several programs write. It is a segment tree of the least and greatest time.
 */
export class TimeTree {
  private readonly leaves: number;
  private readonly least: Float64Array;
  private readonly greatest: Float64Array;

  /** An unknown time lies in every window, so that a search comes upon it and can refuse. */
  constructor(length: number, timeAt: (rank: number) => number | undefined) {
    this.leaves = 2 ** Math.ceil(Math.log2(length + 1));
    const least = (this.least = new Float64Array(2 * this.leaves));
    const greatest = (this.greatest = new Float64Array(2 * this.leaves));
    for (let rank = 0; rank < this.leaves; rank++) {
      const time = length > 0 ? timeAt(Math.min(rank, length - 1)) : undefined;
      least[this.leaves + rank] = time ?? -Infinity;
      greatest[this.leaves + rank] = time ?? Infinity;
    }
    for (let node = this.leaves - 1; node > 0; node--) {
      least[node] = Math.min(least[2 * node], least[2 * node + 1]);
      greatest[node] = Math.max(greatest[2 * node], greatest[2 * node + 1]);
    }
  }

  /** The first rank from `first` towards `last` whose time is in the window, or else one beyond `last`. */
  next(first: number, last: number, direction: number, window: TimeWindow): number {
    const isLastChild = (node: number): boolean => node % 2 === (direction > 0 ? 1 : 0);
    // `width` ranks lie below `node`.
    let [node, width] = [this.leaves + first, 1];
    for (;;) {
      const nearestRank = node * width - this.leaves + (direction > 0 ? 0 : width - 1);
      if (direction * nearestRank > direction * last) break;
      if (this.mayHold(node, window)) {
        if (width === 1) return nearestRank;
        node = 2 * node + (direction > 0 ? 0 : 1);
        width /= 2;
      } else {
        for (; node > 1 && isLastChild(node); node >>= 1) width *= 2;
        if (node === 1) break;
        node += direction;
      }
    }
    return last + direction;
  }

  private mayHold(node: number, { origin, above, atMost }: TimeWindow): boolean {
    const [earliest, latest] = [this.least[node] - origin, this.greatest[node] - origin];
    return Math.max(earliest, -latest, 0) <= atMost && Math.max(-earliest, latest) > above;
  }
}
