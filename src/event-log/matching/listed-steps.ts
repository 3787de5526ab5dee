import { END, type Gap } from "../../core/gap";
import type { Level } from "../../layers/expand";
import { Match, type SearchStep } from "../../search/chain/match";
import type { Entry } from "../entry";
import { earliestGroup } from "./any-order";
import { type Candidates, DeadEnds, type Requirement } from "./candidates";
import { NO_KEY } from "./key-numbers";
import { type Bounds, type KeyedIndex, ONLY_KEY } from "./keyed-index";
import { isBounded, type Leg, limitOf, startOf } from "./legs";
import { isInWindow, type TimeWindow } from "./time-tree";

// Steps of the chain search for what a scan along the log cannot do in linear time: keys, times and outcomes.

const NO_RULES: readonly never[] = [];

/** A match that knows the key of its chain. */
class KeyedMatch extends Match<Entry> {
  constructor(
    position: number,
    direction: number,
    previous: Match<Entry>,
    readonly key: number,
  ) {
    super(position, direction, NO_RULES, previous);
  }
}

export function keyOfMatch(match: Match<Entry>): number {
  return match instanceof KeyedMatch ? match.key : ONLY_KEY;
}

function windowOf({ index }: KeyedIndex, { timing }: Leg, from: number): TimeWindow | undefined {
  return timing && { above: timing.above, atMost: timing.atMost, origin: index.timeOf(from) };
}

function isWithin([low, high]: Bounds, position: number): boolean {
  return low <= position && position <= high;
}

/** What remains of the bounds for a search that has got to `position`. */
function beyond([low, high]: Bounds, position: number, direction: number): Bounds {
  return direction > 0 ? [position + 1, high] : [low, position - 1];
}

/** An entry that a leg can take. `rank` is its place in the list of the member that takes it. */
interface Candidate {
  readonly position: number;
  readonly member: number;
  readonly rank: number;
}

function levelOf(pull: () => Match<Entry> | Gap): Level<Match<Entry>> {
  return { pull, close() {} };
}

/** Goes through the lists of a leg's members. Each entry is followed up once, whichever way led to it. */
export class ListedStep implements SearchStep<Entry> {
  /** Set when only the existence of solutions matters: a way that is known to succeed is then not gone again. */
  existenceOnly = false;
  private readonly dead: DeadEnds[];
  private readonly alive: Set<number>[];

  constructor(
    private readonly keyed: KeyedIndex,
    private readonly leg: Leg,
    private readonly members: readonly Candidates[],
  ) {
    this.dead = members.map(() => new DeadEnds(leg.direction));
    this.alive = members.map(() => new Set());
  }

  requirementOf(from: number, key: number): Requirement {
    const { leg } = this;
    return {
      key,
      direction: leg.direction,
      start: startOf(leg, from),
      window: windowOf(this.keyed, leg, from),
    };
  }

  /** Where the leg may end, or `undefined` if its group cannot be completed. */
  boundsOf(from: number, requirement: Requirement): Bounds | undefined {
    const { leg, keyed } = this;
    const group = leg.isGroup ? this.earliestGroup(requirement) : [requirement.start];
    if (!group) return undefined;
    const first = group.reduce((a, b) => Math.max(a, b));
    const last = isBounded(leg) ? limitOf(keyed.scope(requirement.key), leg, from) : leg.direction * Infinity;
    const [low, high] = keyed.boundsOf(leg.absences, requirement.key);
    return leg.direction > 0
      ? [Math.max(low, first), Math.min(high, last)]
      : [Math.max(low, last), Math.min(high, first)];
  }

  earliestGroup(requirement: Requirement): number[] | undefined {
    const { count } = this.leg;
    if (count !== undefined) {
      const group = this.members[0].firstFew(requirement, count);
      return group.length === count ? group : undefined;
    }
    return earliestGroup(this.members.map((member) => member.firstFew(requirement, this.members.length)));
  }

  /** The index of a member that can take this position, or -1. */
  takerOf(requirement: Requirement, position: number): number {
    return this.members.findIndex((member) => member.next(requirement, [position, position]) >= 0);
  }

  matchesAfter(previous: Match<Entry>, next: SearchStep<Entry> | undefined): Level<Match<Entry>> | undefined {
    const requirement = this.requirementOf(previous.position, keyOfMatch(previous));
    const bounds = this.boundsOf(previous.position, requirement);
    if (!bounds) return undefined;
    const matches = this.matchesWithin(bounds, requirement, previous, next);
    return levelOf(() => matches.next().value ?? END);
  }

  /** Before it asks for another match, the search has followed the last one up, and marked it if it led to a solution. */
  private *matchesWithin(
    bounds: Bounds,
    requirement: Requirement,
    previous: Match<Entry>,
    next: SearchStep<Entry> | undefined,
  ): Generator<Match<Entry>, undefined> {
    const { direction, key } = requirement;
    let candidate = this.firstCandidate(requirement, bounds);
    while (candidate) {
      const { position, member, rank } = candidate;
      if (this.existenceOnly && this.alive[member].has(rank)) {
        previous.markSolution();
        return;
      }
      const match = new KeyedMatch(position, direction, previous, key);
      yield match;

      if (!match.hasSolution) this.dead[member].add(rank);
      else if (next) this.alive[member].add(rank);
      const isSettled = match.hasSolution ? this.existenceOnly : next?.failsOnwards(match);
      if (isSettled) return;
      candidate = this.firstCandidate(requirement, beyond(bounds, position, direction));
    }
  }

  failsOnwards(match: Match<Entry>): boolean {
    const { leg } = this;
    return !isBounded(leg) && !leg.timing && leg.direction === match.direction;
  }

  private firstCandidate(requirement: Requirement, bounds: Bounds): Candidate | undefined {
    const { direction } = requirement;
    let best: Candidate | undefined;
    for (const [member, candidates] of this.members.entries()) {
      const rank = candidates.next(requirement, bounds, this.dead[member].skip);
      if (rank < 0) continue;
      const position = candidates.list.positions[rank];
      if (!best || direction * position < direction * best.position) best = { position, member, rank };
    }
    return best;
  }
}

/** The first leg of a chain under `same`, whose entry decides the key. */
export class KeyChoice implements SearchStep<Entry> {
  constructor(
    private readonly step: ListedStep,
    private readonly members: readonly Candidates[],
    /** The only position to try, if the leg is not free. */
    private readonly pin: () => number | undefined,
  ) {}

  matchesAfter(origin: Match<Entry>): Level<Match<Entry>> {
    const pin = this.pin();
    const choices = pin === undefined ? this.allChoices() : [{ position: pin, member: this.members[0] }];
    let tried = 0;
    return levelOf(() => {
      while (tried < choices.length) {
        const { position, member } = choices[tried++];
        const key = member.keyAt(position);
        if (this.canStart(origin, member, position, key)) return new KeyedMatch(position, 1, origin, key);
      }
      return END;
    });
  }

  failsOnwards(): boolean {
    return false;
  }

  private canStart(origin: Match<Entry>, member: Candidates, position: number, key: number): boolean {
    if (key === NO_KEY) return false;
    const requirement = this.step.requirementOf(origin.position, key);
    const bounds = this.step.boundsOf(origin.position, requirement);
    if (!bounds || !isWithin(bounds, position)) return false;
    return member.next(requirement, [position, position]) >= 0;
  }

  private allChoices(): { position: number; member: Candidates }[] {
    const choices = this.members.flatMap((member) => member.all().map((position) => ({ position, member })));
    return choices.sort((a, b) => a.position - b.position);
  }
}

/** From a call to its own outcome. */
export class OutcomeStep implements SearchStep<Entry> {
  constructor(
    private readonly keyed: KeyedIndex,
    private readonly leg: Leg,
  ) {}

  matchesAfter(call: Match<Entry>): Level<Match<Entry>> | undefined {
    const { index } = this.keyed;
    const key = keyOfMatch(call);
    const end = index.endOf(call.position);
    if (end === undefined || !index.passes(this.leg.ending!)(end)) return undefined;
    if (!this.meetsNegations(call.position, end, key) || !this.isInTime(call.position, end)) return undefined;
    const matches = [new KeyedMatch(end, 1, call, key)];
    return levelOf(() => matches.pop() ?? END);
  }

  failsOnwards(): boolean {
    return false;
  }

  private meetsNegations(call: number, end: number, key: number): boolean {
    const { keyed, leg } = this;
    return isWithin(keyed.boundsOf(leg.absences, key), end) && end <= limitOf(keyed.scope(key), leg, call);
  }

  private isInTime(call: number, end: number): boolean {
    const window = windowOf(this.keyed, this.leg, call);
    return !window || isInWindow(window, this.keyed.index.timeOf(end));
  }
}
