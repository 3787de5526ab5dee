import { END, type Gap, isGap } from "../../core/gap";
import { Expand } from "../../layers/expand";
import { ArraySource } from "../../sources/array-source";
import type { Match, SearchStep } from "./match";

/** Backtracking as an expansion: the children of a match are the matches of the next step. */
export class Solver<T> {
  /** The first of the longest partial solutions so far. */
  furthest: Match<T>;
  private readonly tree: Expand<Match<T>>;

  /** More steps may be appended to `steps` between pulls. */
  constructor(
    origin: Match<T>,
    readonly steps: SearchStep<T>[],
  ) {
    this.furthest = origin;
    const children = (match: Match<T>): unknown =>
      steps[match.length].matchesAfter(match, steps[match.length + 1]);
    const settings = { method: "chainSearch", children, maxDepth: Infinity, depthLimit: Infinity };
    this.tree = new Expand(new ArraySource([origin]), settings);
  }

  /** The last match of the next solution. */
  pull(): Match<T> | Gap {
    for (;;) {
      const match = this.tree.pull();
      if (isGap(match)) return END;
      if (match.length > this.furthest.length) this.furthest = match;
      if (match.length === this.steps.length) {
        match.markSolution();
        return match;
      }
      this.tree.openLast();
    }
  }

  /** Goes on below the solution pulled last, which an appended step has made a partial one. */
  extendLast(): void {
    this.tree.openLast();
  }
}
