import { END } from "../../core/gap";
import type { Level } from "../../layers/expand";
import { Match, type SearchStep } from "../../search/chain/match";
import { Solver } from "../../search/chain/solver";
import type { Entry } from "../entry";
import { inSequence } from "../patterns/sequence-tests";
import { type Absence, hasConditions, type PatternStep, type Selector, type Test } from "../patterns/steps";
import { Pairing } from "../values/pairing";
import type { LogIndex, Undecided } from "./log-index";

/** One entry of an exact sequence. */
export interface ExpectedEntry extends Selector {
  /** It is the outcome of the call that this other expected entry takes. */
  readonly outcomeOf?: ExpectedEntry;
  /** The whole text that it wants, if it is a string. */
  readonly text?: string | undefined;
}

/** Expected entries for neighbouring entries, in any order. Most groups have one. */
export type Group = readonly ExpectedEntry[];

export function groupsOf(method: string, steps: readonly PatternStep[], entryCount: number): Group[] {
  const groups: Group[] = [];
  for (const step of steps) {
    const { label, members, anyOrder, times = 1, ending, eachAbsences, lastAbsences } = step;
    if (step.same || step.timing || step.without.length > 0 || (ending && hasConditions(ending))) {
      throw new TypeError(
        `${method}(...matchers): ${label} has a condition that only a chain can have. Check it with verify().`,
      );
    }
    // One more repetition than there are entries fails as surely as a billion.
    for (let repetition = 0; repetition < Math.min(times, entryCount + 1); repetition++) {
      const isLast = repetition === times - 1;
      const absences = isLast ? eachAbsences.concat(lastAbsences) : eachAbsences;
      const outcome = isLast || ending?.ofEach ? ending?.test : undefined;
      if (anyOrder) groups.push(members.flatMap((member) => expectedOf(member, absences, member.ending)));
      else for (const expected of expectedOf(members[0], absences, outcome)) groups.push([expected]);
    }
  }
  return groups;
}

function expectedOf(
  member: Selector,
  absences: readonly Absence[],
  ending: Test | undefined,
): ExpectedEntry[] {
  const [first, ...others] = member.tests;
  const tests = [inSequence(first), ...others];
  const expected = {
    label: member.label,
    tests,
    absences: member.absences.concat(absences),
    text: first.whole,
  };
  if (!ending) return [expected];
  const label = member.ending ? member.label : member.label + ending.label;
  return [expected, { label, tests: [ending], absences: [], outcomeOf: expected }];
}

/** Matches the entries from `start` on against an exact sequence, in which `return` entries may be left out. */
export class Sequence {
  /** The first test that could not be decided. */
  undecided: Undecided | undefined = undefined;

  constructor(
    readonly index: LogIndex,
    readonly groups: readonly Group[],
    readonly start: number,
  ) {}

  /** The position at which each group ends, as far as they match, and whether that is the whole log. */
  match(): { ends: number[]; complete: boolean } {
    const steps = this.groups.map((group) => stepOf((from) => this.endsOf(group, from)));
    steps.push(stepOf((from) => (this.nextRequired(from) === this.index.entries.length ? [from] : [])));
    const solver = new Solver(new Match<Entry>(this.start - 1, 1, [], undefined), steps);
    solver.pull();
    const ends = solver.furthest.positions();
    return { ends: ends.slice(0, this.groups.length), complete: ends.length > this.groups.length };
  }

  /** A sequence has a test for each entry, so unlike `LogIndex` this keeps no answers. */
  takes(expected: ExpectedEntry, position: number): boolean {
    const { index } = this;
    if (expected.outcomeOf) {
      const call = index.links.callOf(position);
      if (call === undefined || !this.takes(expected.outcomeOf, call) || index.endOf(call) !== position)
        return false;
    }
    let undecided: Undecided | undefined;
    for (const test of expected.tests) {
      const answer = test.holds(index.entries[position]);
      if (answer === false) return false;
      if (answer !== true) undecided ??= { position, test, doubt: answer };
    }
    this.undecided ??= undecided;
    return !undecided && expected.absences.every((absence) => index.respects(absence)(position));
  }

  isOptional(position: number): boolean {
    return this.index.entries[position].type === "return";
  }

  private nextRequired(from: number): number {
    let position = from + 1;
    while (position < this.index.entries.length && this.isOptional(position)) position++;
    return position;
  }

  /** Where a group can end that starts after `from`. */
  private endsOf(group: Group, from: number): number[] {
    const { entries, links } = this.index;
    const ends: number[] = [];
    const choicesFor = new Map<number, number[]>();
    const required: number[] = [];
    // An outcome belongs to the call in the expected entry before it, or in a group to a call within that.
    const isOwn = (position: number): boolean =>
      group.length === 1 ? links.callOf(position) === from : links.callOf(position)! > from;
    for (let end = from + 1; end < entries.length && required.length < group.length; end++) {
      const allExpected = [...group.keys()].filter(
        (i) => this.takes(group[i], end) && (!group[i].outcomeOf || isOwn(end)),
      );
      if (allExpected.length > 0) choicesFor.set(end, allExpected);
      if (allExpected.length > 0 && canAssign(group.length, [...required, end], choicesFor)) ends.push(end);
      if (this.isOptional(end)) continue;
      if (allExpected.length === 0) break;
      required.push(end);
    }
    return ends;
  }
}

/** Can each of the required entries have an expected entry, and each expected entry an entry? Pairing keeps those that it has assigned. */
function canAssign(
  groupSize: number,
  required: readonly number[],
  choicesFor: ReadonlyMap<number, number[]>,
): boolean {
  if (groupSize === 1) return true;
  const pairing = new Pairing((position) => choicesFor.get(position)!);
  if (!required.every((position) => pairing.add(position))) return false;
  for (const position of choicesFor.keys()) if (!required.includes(position)) pairing.add(position);
  return pairing.holders.size === groupSize;
}

/** A step of the chain search that is tried once from each position. */
function stepOf(endsAfter: (from: number) => number[]): SearchStep<Entry> {
  const tried = new Set<number>();
  function matchesAfter(previous: Match<Entry>): Level<Match<Entry>> | undefined {
    if (tried.has(previous.position)) return undefined;
    tried.add(previous.position);
    const ends = endsAfter(previous.position).reverse();
    return { pull: () => (ends.length > 0 ? new Match(ends.pop()!, 1, [], previous) : END), close() {} };
  }
  return { matchesAfter, failsOnwards: () => false };
}
