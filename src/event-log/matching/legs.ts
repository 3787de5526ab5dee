import {
  type Absence,
  hasConditions,
  type Move,
  type PatternStep,
  type Selector,
  type Test,
  type Timing,
} from "../patterns/steps";
import type { Scope } from "./log-index";

/** One step of the search: a pattern step, one repetition of it, or the way from its call to the outcome. */
export interface Leg extends Move {
  readonly step: PatternStep;
  readonly stepIndex: number;
  /** Counted from 0. */
  readonly repetition: number;
  readonly members: readonly Selector[];
  /** It takes several entries, and goes on from the last. */
  readonly isGroup: boolean;
  /** For a group of one member: how many. */
  readonly count?: number;
  readonly without: readonly Selector[];
  readonly absences: readonly Absence[];
  readonly timing: Timing | undefined;
  /** Set on the way to an outcome, which must pass it. */
  readonly ending?: Test;
}

/** With `isPinned`, the first leg must stand on one given call, and so cannot be a group. */
export function legsOf(steps: readonly PatternStep[], entryCount: number, isPinned: boolean): Leg[] {
  const legs: Leg[] = [];
  steps.forEach((step, stepIndex) => {
    const { direction, without, eachAbsences, lastAbsences, ending, members, times = 1 } = step;
    if (mayOverlap(step) && !(isPinned && stepIndex === 0)) {
      const group = { members: [{ ...members[0], ending: ending!.test }], isGroup: true, count: times };
      const { reach } = step;
      legs.push({
        step,
        stepIndex,
        repetition: 0,
        direction,
        reach,
        without,
        absences: [],
        timing: undefined,
        ...group,
      });
      return;
    }
    // One more repetition than there are entries fails as surely as a billion.
    for (let repetition = 0; repetition < Math.min(times, entryCount + 1); repetition++) {
      const isLast = repetition === times - 1;
      const leg: Leg = {
        step,
        stepIndex,
        repetition,
        direction,
        reach: repetition === 0 ? step.reach : "beyond",
        members,
        isGroup: step.anyOrder,
        without,
        absences: isLast ? [...eachAbsences, ...lastAbsences] : eachAbsences,
        timing: legs.length > 0 ? step.timing : undefined,
      };
      legs.push(leg);
      if (!ending || !(isLast || ending.ofEach)) continue;
      const absences = isLast ? ending.lastAbsences : [];
      const conditions = { without: ending.without, timing: ending.timing, absences, ending: ending.test };
      legs.push({ ...leg, direction: 1, reach: "beyond", ...conditions });
    }
  });
  return legs;
}

/** Repeated calls that must each end are a group of outcomes, unless a condition ties each to the one before. */
function mayOverlap(step: PatternStep): boolean {
  const { ending, times = 1, reach, eachAbsences } = step;
  if (!ending?.ofEach || times === 1 || reach === "adjacent") return false;
  return !hasConditions(step) && !hasConditions(ending) && eachAbsences.length === 0;
}

/** The first position that a leg may take, if the one before stood at `from`. */
export function startOf(leg: Leg, from: number): number {
  return leg.reach === "here" ? from : from + leg.direction;
}

/** The last one. A forbidden entry may itself be the match, since it must only not lie strictly between. */
export function limitOf(scope: Scope, { reach, direction, without }: Leg, from: number): number {
  let bound = reach === "adjacent" ? direction * scope.neighbour(from, direction) : Infinity;
  for (const forbidden of without)
    bound = Math.min(bound, direction * scope.nearest(forbidden, from, direction));
  return direction * bound;
}

export function isBounded({ reach, without }: Leg): boolean {
  return reach === "adjacent" || without.length > 0;
}
