import type { PositionTest } from "../../search/chain/verdicts";
import { NO_KEY } from "../matching/key-numbers";
import type { Selector, Test } from "../patterns/steps";
import { clip } from "./clip";
import type { DeadEnd, Diagnosis } from "./dead-end";

/** A look-alike is only a hint, and dear to find, so only so many entries are tried. */
const LOOK_ALIKE_RANGE = 10_000;
/** A longer label would push what follows it out of the line. */
const WIDEST_LABEL = 72;
const NEVER = "never happened";

/** An entry that is nearly what was wanted, and what that makes the cause of the failure. */
interface Miss {
  readonly position: number;
  readonly why: string;
  readonly cause: string;
  /** The place at which it differs, with both values. */
  readonly difference?: string | undefined;
}

/** No entry within reach is what `member` wants. This looks for those that come closest. */
export function explainMissing(end: DeadEnd, member: Selector): Diagnosis {
  const { leg, scope, from } = end;
  const isRepeat = leg.repetition > 0;
  const withKey = end.key === NO_KEY && end.withKey() ? " that has a key" : end.withKey();
  const details = [
    `Found no${isRepeat ? " further" : ""} ${clip(member.label, WIDEST_LABEL)}${withKey}${end.whereabouts}.`,
  ];

  const misplaced = isRepeat ? undefined : end.behind(scope.selects(member));
  const unrefined =
    nearlyPassing(end, member, (accepts) => end.ahead(accepts)) ??
    (misplaced === undefined ? nearlyPassing(end, member, (accepts) => end.behind(accepts)) : undefined);
  const misses = unrefined ? [unrefined] : [];
  if (misplaced !== undefined && misplaced !== from)
    misses.push({
      position: misplaced,
      why: leg.direction > 0 ? "too early" : "too late",
      cause: "wrong order",
    });
  const isUsedUp = misplaced === from && misses.length === 0;
  if (misses.length === 0 && !isUsedUp && !isRepeat) {
    const other =
      withOtherKey(end, member) ?? closest(end, member.tests[0]) ?? lookAlike(end, member.tests[0]);
    if (other) misses.push(other);
  }

  for (const { position, why, difference } of misses) {
    details.push(`Nearest miss, ${why}, is ${end.show(position)}`);
    if (difference) details.push(`  ${difference}`);
  }
  if (isUsedUp) details.push(`The step before has matched it already, at ${end.show(from)}`);
  const instead = leg.reach === "adjacent" ? scope.neighbour(from, leg.direction) : -1;
  const blockers = end.index.entries[instead] ? [instead] : [];
  if (blockers.length > 0)
    details.push(`Instead, next to ${end.index.placeOf(from)} is ${end.show(instead)}`);

  const found = isUsedUp ? "no entry of its own" : (misses[0]?.cause ?? NEVER);
  const cause = isRepeat
    ? `only ${leg.repetition} of ${leg.step.times} times`
    : found + (found === NEVER && end.key !== NO_KEY ? end.withKey() : "");
  return { cause, details, misses: misses.map(({ position }) => position), blockers };
}

/** The right kind of entry, which passes as many of the refinements as any does, but not all. */
function nearlyPassing(
  { index, scope }: DeadEnd,
  member: Selector,
  look: (accepts: PositionTest) => number | undefined,
): Miss | undefined {
  const { tests, ending } = member;
  const passesAll = scope.selects({ ...member, absences: [] });
  for (let count = ending ? tests.length : tests.length - 1; count > 0; count--) {
    const passes = scope.selects({ label: "", tests: tests.slice(0, count), absences: [] });
    const position = look((each) => passes(each) && !passesAll(each));
    if (position === undefined) continue;
    const failed = tests.find((test) => !index.passes(test)(position));
    if (!failed) return { position, why: `which fails ${ending!.label}`, cause: "wrong outcome" };
    const cause = failed.onArguments ? "wrong arguments" : "wrong details";
    return {
      position,
      why: `which fails ${clip(failed.label, WIDEST_LABEL)}`,
      cause,
      difference: failed.explain?.(index.entries[position]),
    };
  }
  return undefined;
}

function withOtherKey(end: DeadEnd, member: Selector): Miss | undefined {
  const picks = end.index.selects({ ...member, absences: [] });
  const position = end.ahead((each) => picks(each) && (end.key === NO_KEY || end.keyAt(each) !== end.key));
  if (position === undefined) return undefined;
  return {
    position,
    why: end.withKey(end.keyAt(position)).trim(),
    cause: end.key === NO_KEY ? "no key" : NEVER,
  };
}

/** For an object of attributes: the entry that has the most of them, within reach if there is one. */
function closest(end: DeadEnd, test: Test): Miss | undefined {
  const { entries } = end.index;
  if (!test.closeness) return undefined;
  let best: { position: number; closeness: number } | undefined;
  function consider(position: number): void {
    const closeness = position === end.from ? 0 : test.closeness!(entries[position]);
    if (closeness <= (best?.closeness ?? 0) || test.holds(entries[position]) !== false) return;
    if (end.key === NO_KEY || end.keyAt(position) === end.key) best = { position, closeness };
  }
  end.scan(end.start, end.leg.direction, consider, LOOK_ALIKE_RANGE);
  if (!best || best.closeness < 1) end.scan(entries.length - 1, -1, consider, LOOK_ALIKE_RANGE);
  if (!best) return undefined;
  const { position, closeness } = best;
  const cause = closeness < 1 ? NEVER : "wrong details";
  return { position, why: "with other attributes", cause, difference: test.explain?.(entries[position]) };
}

function lookAlike(end: DeadEnd, test: Test): Miss | undefined {
  const { entries } = end.index;
  const difference = (position: number): string | undefined =>
    end.index.passes(test)(position) ? undefined : test.resembles?.(entries[position]);
  const position = end.scan(entries.length - 1, -1, difference, LOOK_ALIKE_RANGE);
  return position === undefined ? undefined : { position, why: difference(position)!, cause: NEVER };
}
