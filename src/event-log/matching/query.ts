import { isGap } from "../../core/gap";
import { Match, type SearchStep } from "../../search/chain/match";
import { type ScanPlan, ScanStep } from "../../search/chain/scan-step";
import { Solver } from "../../search/chain/solver";
import { BufferedSource } from "../../sources/buffered-source";
import { ArraySource } from "../../sources/array-source";
import type { Entry } from "../entry";
import { keyOf, type PatternStep } from "../patterns/steps";
import { Candidates } from "./candidates";
import { KeyedIndex } from "./keyed-index";
import { isBounded, type Leg, legsOf, limitOf, startOf } from "./legs";
import { KeyChoice, keyOfMatch, ListedStep, OutcomeStep } from "./listed-steps";
import { allOf, type LogIndex } from "./log-index";

/** How far a search got. */
export interface SearchResult {
  /** For each pattern step, the positions it has matched. */
  readonly positions: number[][];
  /** The leg that found nothing. None if the pattern matches. */
  readonly stuck?: Stuck;
  /** The search was from one given start. */
  readonly isPinned?: boolean;
}

export interface Stuck {
  readonly leg: Leg;
  /** Where the leg before it stood, or -1 at the start. */
  readonly from: number;
  /** The only position that the leg could take, if it was not free. */
  readonly pin: number | undefined;
  readonly keyed: KeyedIndex;
  /** The number of the chain's key, unless no entry has decided it yet. */
  readonly key: number | undefined;
}

/** A pattern, turned into the steps of a chain search over one log. */
export class Query {
  private readonly legs: Leg[];
  private readonly input: BufferedSource<Entry>;
  private readonly keyed: KeyedIndex;
  private readonly candidates = new Map<PatternStep, Candidates[]>();
  /** Where the first leg must match, if it is not free. */
  private pin: number | undefined = undefined;

  constructor(
    private readonly index: LogIndex,
    private readonly steps: readonly PatternStep[],
    /** It is for `firstFailure`. */
    isPinned = false,
  ) {
    this.input = new BufferedSource(new ArraySource(index.entries));
    this.legs = legsOf(steps, index.entries.length, isPinned);
    this.keyed = new KeyedIndex(index, keyOf(steps));
  }

  /** The first way to match, or the first of those that get furthest. */
  first(): SearchResult {
    const solver = new Solver(origin(), this.searchSteps(false));
    solver.pull();
    const ends = solver.furthest.positions();
    const key = ends.length > 0 || !this.keyed.key ? keyOfMatch(solver.furthest) : undefined;
    const positions = this.steps.map((): number[] => []);
    ends.forEach((end, i) => {
      const leg = this.legs[i];
      const found = leg.isGroup ? this.groupEndingAt(leg, ends[i - 1] ?? -1, key!, end) : [end];
      for (const position of found) positions[leg.stepIndex].push(position);
    });
    const leg = this.legs[ends.length];
    const pin = ends.length === 0 ? this.pin : undefined;
    return leg
      ? { positions, stuck: { leg, from: ends.at(-1) ?? -1, pin, keyed: this.keyed, key } }
      : { positions };
  }

  /** The first of `starts` from which the pattern does not match, and how far it gets from there. */
  firstFailure(starts: readonly number[]): { start: number; outcome: SearchResult } | undefined {
    this.pin = 0;
    // The searches share their steps, and with them what is known of dead ends and of ways through.
    const steps = this.searchSteps(true);
    for (const start of starts) {
      this.pin = start;
      const root = origin();
      const solver = new Solver(root, steps);
      while (!isGap(solver.pull()));
      if (!root.hasSolution) return { start, outcome: { ...this.first(), isPinned: true } };
    }
    return undefined;
  }

  private searchSteps(existenceOnly: boolean): SearchStep<Entry>[] {
    const { keyed } = this;
    let plan: ScanPlan<Entry> | undefined;
    return this.legs.map((leg, i) => {
      if (leg.ending) return new OutcomeStep(keyed, leg);
      if (i === 0 && keyed.key)
        return new KeyChoice(this.listedStep(leg), this.candidatesOf(leg), () => this.pin);
      const isPinned = i === 0 && this.pin !== undefined;
      // A scan tests no entry beyond the first match, which a list would.
      const canScan = !keyed.key && !leg.timing && !leg.isGroup;
      // Of `times`, all repetitions but the first and the last look for the same, and there may be very many.
      const isAsBefore = leg.repetition > 1 && leg.absences === this.legs[i - 1].absences;
      if (canScan && !isAsBefore) plan = this.scanPlan(leg, isPinned);
      const step = canScan ? new ScanStep(this.input, plan!) : this.listedStep(leg);
      step.existenceOnly = existenceOnly;
      return step;
    });
  }

  private scanPlan(leg: Leg, isPinned: boolean): ScanPlan<Entry> {
    const { index } = this;
    const respected = leg.absences.map((absence) => index.respects(absence));
    const plan = {
      direction: leg.direction,
      accepts: allOf([index.selects(leg.members[0]), ...respected]),
      rules: [],
    };
    const limit = ({ position }: Match<Entry>): number => limitOf(index, leg, position);
    if (isPinned)
      return { ...plan, start: () => this.pin!, limit: (previous) => Math.min(this.pin!, limit(previous)) };
    return {
      ...plan,
      start: ({ position }) => startOf(leg, position),
      limit: isBounded(leg) ? limit : undefined,
    };
  }

  private listedStep(leg: Leg): ListedStep {
    return new ListedStep(this.keyed, leg, this.candidatesOf(leg));
  }

  private candidatesOf({ step, members }: Leg): Candidates[] {
    const candidates =
      this.candidates.get(step) ?? members.map((member) => new Candidates(this.keyed, member));
    this.candidates.set(step, candidates);
    return candidates;
  }

  /** The positions of a group that is known to end at `end`, ascending. */
  private groupEndingAt(leg: Leg, from: number, key: number, end: number): number[] {
    const step = this.listedStep(leg);
    const requirement = step.requirementOf(from, key);
    const group = step.earliestGroup(requirement)!;
    if (!group.includes(end)) group[leg.count ? leg.count - 1 : step.takerOf(requirement, end)] = end;
    return group.sort((a, b) => a - b);
  }
}

function origin(): Match<Entry> {
  return new Match(-1, 1, [], undefined);
}
