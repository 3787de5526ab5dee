import { isGap } from "../../core/gap";
import { Match } from "../../search/chain/match";
import { type ScanPlan, ScanStep } from "../../search/chain/scan-step";
import { Solver } from "../../search/chain/solver";
import { Tape } from "../../search/chain/tape";
import type { PositionTest } from "../../search/chain/verdicts";
import { ArraySource } from "../../sources/array-source";
import type { Entry } from "../entry";
import type { Absence, Move, PatternStep } from "../patterns/steps";
import { earliestGroup, groupEndingAt } from "./any-order";
import { allOf, type LogIndex } from "./log-index";

/** One step of the search: a pattern step, or one repetition of it. */
export interface Leg extends Move {
  readonly step: PatternStep;
  readonly stepIndex: number;
  /** Counted from 0. */
  readonly repetition: number;
  readonly absences: readonly Absence[];
}

/** How far a search got. */
export interface Outcome {
  /** For each pattern step, the positions it has matched. */
  readonly positions: number[][];
  /** The leg that found nothing. None if the pattern matches. */
  readonly stuck?: Stuck;
}

export interface Stuck {
  readonly leg: Leg;
  /** Where the leg before it stood, or -1 at the start. */
  readonly from: number;
  /** The only position that the leg could take, if it was not free. */
  readonly pin: number | undefined;
}

export function startOf(leg: Leg, from: number): number {
  return leg.reach === "here" ? from : from + leg.direction;
}

/** A pattern, turned into the steps of a chain search over one log. */
export class Query {
  private readonly legs: Leg[];
  private readonly tape: Tape<Entry>;
  /** Where the first leg must match, if it is not free. */
  private pin: number | undefined = undefined;

  constructor(
    private readonly index: LogIndex,
    private readonly steps: readonly PatternStep[],
  ) {
    this.tape = new Tape(new ArraySource(index.entries));
    this.legs = steps.flatMap((step, stepIndex) => {
      const times = step.times ?? 1;
      // One more repetition than there are entries fails as surely as a billion.
      return Array.from({ length: Math.min(times, index.entries.length + 1) }, (_, repetition) => ({
        step,
        stepIndex,
        repetition,
        direction: step.direction,
        reach: repetition === 0 ? step.reach : "beyond",
        absences: repetition === times - 1 ? [...step.eachAbsences, ...step.lastAbsences] : step.eachAbsences,
      }));
    });
  }

  /** The first way to match, or the first of those that get furthest. */
  first(): Outcome {
    const solver = new Solver(origin(), this.scans());
    solver.pull();
    const ends = solver.furthest.positions();
    const positions = this.steps.map((): number[] => []);
    ends.forEach((end, i) => {
      const leg = this.legs[i];
      const { anyOrder, members } = leg.step;
      const found = anyOrder
        ? groupEndingAt(this.index, members, startOf(leg, ends[i - 1] ?? -1), end)
        : [end];
      positions[leg.stepIndex].push(...found);
    });
    const leg = this.legs[ends.length];
    const pin = ends.length === 0 ? this.pin : undefined;
    return leg ? { positions, stuck: { leg, from: ends.at(-1) ?? -1, pin } } : { positions };
  }

  /** The first of `starts` from which the pattern does not match, and how far it gets from there. */
  firstFailure(starts: readonly number[]): { start: number; outcome: Outcome } | undefined {
    this.pin = 0;
    // The searches share their steps, and with them what is known of dead ends and of ways through.
    const scans = this.scans();
    for (const scan of scans) scan.existenceOnly = true;
    for (const start of starts) {
      this.pin = start;
      const root = origin();
      const solver = new Solver(root, scans);
      while (!isGap(solver.pull()));
      if (!root.fruitful) return { start, outcome: this.first() };
    }
    return undefined;
  }

  private scans(): ScanStep<Entry>[] {
    return this.legs.map((leg, i) => {
      const plan = this.plan(leg);
      if (i > 0 || this.pin === undefined) return new ScanStep(this.tape, plan);
      const limit = (previous: Match<Entry>): number =>
        Math.min(this.pin!, plan.limit?.(previous) ?? Infinity);
      return new ScanStep(this.tape, { ...plan, start: () => this.pin!, limit });
    });
  }

  private plan(leg: Leg): ScanPlan<Entry> {
    const { index } = this;
    const { direction, step } = leg;
    const members = step.members.map((member) => index.selects(member));
    const picks: PositionTest = step.anyOrder
      ? (position) => members.some((member) => member(position))
      : members[0];
    const accepts = allOf([picks, ...leg.absences.map((absence) => index.respects(absence))]);

    const start = ({ position }: Match<Entry>): number => {
      if (!step.anyOrder) return startOf(leg, position);
      return Math.max(...(earliestGroup(index, step.members, startOf(leg, position)) ?? [Infinity]));
    };
    // A forbidden entry may itself be the match, since it must only not lie strictly between.
    const limit = ({ position }: Match<Entry>): number => {
      let bound = leg.reach === "adjacent" ? direction * index.neighbour(position, direction) : Infinity;
      for (const forbidden of step.without)
        bound = Math.min(bound, direction * index.nearest(forbidden, position, direction));
      return direction * bound;
    };
    const bounded = leg.reach === "adjacent" || step.without.length > 0;
    return { direction, accepts, start, limit: bounded ? limit : undefined, rules: [] };
  }
}

function origin(): Match<Entry> {
  return new Match(-1, 1, [], undefined);
}
