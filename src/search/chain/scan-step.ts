import { END, type Gap } from "../../core/gap";
import type { Level } from "../../layers/expand";
import type { Rule } from "../../layers/filter-rules";
import type { BufferedSource } from "../../sources/buffered-source";
import { Match, type SearchStep } from "./match";
import type { PositionTest } from "./verdicts";

export interface ScanPlan<T> {
  /** 1 or -1. Without it the step keeps the direction of the one before. */
  readonly direction: number | undefined;
  readonly accepts: PositionTest;
  /** The first position to look at. It must not move against the direction when `previous` moves with it. */
  readonly start: (previous: Match<T>) => number;
  /** The last position to look at. Without it the step looks to the end of the source. */
  readonly limit?: (previous: Match<T>) => number;
  /** The filter that a later `addStep` finds on its cursor. */
  readonly rules: readonly Rule<T>[];
}

/**
 * What is known of the stretch that ends at one limit. Positions are multiplied by the direction, so that "further
 * on" is always "greater".
 */
interface Stretch {
  /** No solution runs through this position or any further on. */
  deadFrom: number;
  /** A solution runs through this position. */
  aliveAt: number;
}

/**
 * A step that looks along the source for elements it accepts. What follows a match depends only on its position, so
 * a stretch that led nowhere is never scanned again: that bounds a search by steps × elements.
 */
export class ScanStep<T> implements SearchStep<T> {
  /** By limit. The two ends of the source are the limits `Infinity` and `-Infinity`. */
  private readonly stretches = new Map<number, Stretch>();
  /** Set when only the existence of solutions matters: a scan that is known to succeed is then not repeated. */
  existenceOnly = false;

  constructor(
    readonly input: BufferedSource<T>,
    readonly plan: ScanPlan<T>,
  ) {}

  matchesAfter(previous: Match<T>, next: SearchStep<T> | undefined): Scan<T> | undefined {
    const direction = this.plan.direction ?? previous.direction;
    const limit = this.plan.limit?.(previous) ?? direction * Infinity;
    const from = direction * this.plan.start(previous);
    const to = direction * limit;
    if (from > to) return undefined;
    let stretch = this.stretches.get(limit);
    if (!stretch) {
      stretch = { deadFrom: to + 1, aliveAt: -Infinity };
      // To remember a single position would cost more than to try it again.
      if (from < to) this.stretches.set(limit, stretch);
    }
    if (this.existenceOnly && from <= stretch.aliveAt) previous.markSolution();
    else if (from < stretch.deadFrom) return new Scan(this, next, previous, direction, from, stretch);
    return undefined;
  }

  failsOnwards(match: Match<T>): boolean {
    return !this.plan.limit && (this.plan.direction ?? match.direction) === match.direction;
  }
}

class Scan<T> implements Level<Match<T>> {
  private last: Match<T> | undefined = undefined;
  /** Everything from here to `cursor` has led nowhere. */
  private failsFrom: number;

  constructor(
    private readonly step: ScanStep<T>,
    private readonly nextStep: SearchStep<T> | undefined,
    private readonly previous: Match<T>,
    private readonly direction: number,
    private cursor: number,
    private readonly stretch: Stretch,
  ) {
    this.failsFrom = cursor;
  }

  close(): void {}

  pull(): Match<T> | Gap {
    const { last, stretch, direction } = this;
    const { input, plan, existenceOnly } = this.step;
    if (last?.hasSolution) {
      this.failsFrom = this.cursor;
      stretch.aliveAt = Math.max(stretch.aliveAt, this.cursor - 1);
      if (existenceOnly) return END;
    }
    if (!last || last.hasSolution || !this.nextStep?.failsOnwards(last)) {
      const { accepts } = plan;
      for (let cursor = this.cursor; cursor < stretch.deadFrom; cursor++) {
        const position = direction > 0 ? cursor : 0 - cursor;
        if (!input.has(position)) break;
        if (!accepts(position)) continue;
        this.cursor = cursor + 1;
        return (this.last = new Match(position, direction, plan.rules, this.previous));
      }
    }
    stretch.deadFrom = Math.min(stretch.deadFrom, this.failsFrom);
    return END;
  }
}
