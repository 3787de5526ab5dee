import type { Level } from "../../layers/expand";
import type { Rule } from "../../layers/filter-rules";

/** Where a step has matched, and with that the cursor which the next step starts from. */
export class Match<T> {
  /** Some solution runs through this match. */
  hasSolution = false;
  /** How many steps have matched, this one included. The origin of a search has 0. */
  readonly length: number;

  constructor(
    readonly position: number,
    /** 1 or -1. */
    readonly direction: number,
    readonly rules: readonly Rule<T>[],
    readonly previous: Match<T> | undefined,
  ) {
    this.length = previous ? previous.length + 1 : 0;
  }

  /** The position of each step so far. */
  positions(): number[] {
    const positions = this.previous ? [this.position] : [];
    for (let match = this.previous; match?.previous; match = match.previous) positions.push(match.position);
    return positions.reverse();
  }

  markSolution(): void {
    this.hasSolution = true;
    for (let match = this.previous; match && !match.hasSolution; match = match.previous)
      match.hasSolution = true;
  }
}

export interface SearchStep<T> {
  /** The matches of this step after `previous`, or `undefined` if it is known that none leads anywhere. */
  matchesAfter(previous: Match<T>, next: SearchStep<T> | undefined): Level<Match<T>> | undefined;
  /** Does failing after a match mean failing after every match further on in its direction? */
  failsOnwards(match: Match<T>): boolean;
}
