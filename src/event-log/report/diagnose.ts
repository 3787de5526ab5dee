import { earliestGroup } from "../matching/any-order";
import type { LogIndex } from "../matching/log-index";
import { startOf, type Stuck } from "../matching/query";
import type { Selector } from "../patterns/steps";

/** A look-alike is only a hint, and dear to find, so only so many entries at the end of a log are tried. */
const LOOK_ALIKE_RANGE = 10_000;

/** Why a search got stuck. */
export interface Diagnosis {
  readonly cause: string;
  readonly details: readonly string[];
  /** The nearest misses. */
  readonly misses: readonly number[];
  /** The entries that stand in the way. */
  readonly blockers: readonly number[];
}

/** Looks for the entry that comes closest to what `leg` wanted after `from`, and for what rules it out. */
export function diagnose(
  index: LogIndex,
  { leg, from, pin }: Stuck,
  place: (position: number) => string,
): Diagnosis {
  const { entries } = index;
  const { step, direction } = leg;
  const start = startOf(leg, from);
  const show = (position: number): string => `${place(position)}: ${entries[position].text}`;
  const beyond =
    pin !== undefined
      ? ` at ${place(pin)}`
      : from < 0
        ? ""
        : ` ${direction > 0 ? "after" : "before"} ${place(from)}`;

  function scan(
    first: number,
    towards: number,
    accepts: (position: number) => unknown,
    most = Infinity,
  ): number | undefined {
    for (
      let position = first;
      most-- > 0 && position >= 0 && position < entries.length;
      position += towards
    ) {
      if (accepts(position)) return position;
    }
    return undefined;
  }
  const ahead = (accepts: (position: number) => unknown): number | undefined =>
    scan(start, direction, pin === undefined ? accepts : (position) => position === pin && accepts(position));
  const behind = (accepts: (position: number) => unknown): number | undefined =>
    scan(start - direction, -direction, accepts);

  /** The entry is right and lies on the right side, so another one is in the way. */
  function blocked(candidate: number, label: string): Diagnosis {
    const found = (cause: string, blocker: number, why: string): Diagnosis => ({
      cause,
      details: [`${label} is at ${show(candidate)}`, `but ${why} ${show(blocker)}`],
      misses: [candidate],
      blockers: [blocker],
    });
    for (const forbidden of step.without) {
      const blocker = index.nearest(forbidden, from, direction);
      if (direction * blocker < direction * candidate) {
        return found(
          "a forbidden entry lies in between",
          blocker,
          `without(${forbidden.label}) is broken by`,
        );
      }
    }
    for (const { side, of } of leg.absences) {
      if (index.offender({ side, of }, candidate) === undefined) continue;
      const blocker = index.nearest(of, candidate, side === "later" ? 1 : -1);
      const rule = `${side === "later" ? "notBefore" : "notAfter"}(${of.label})`;
      return found(`a forbidden entry comes ${side}`, blocker, `${rule} is broken by`);
    }
    return found("not adjacent", index.neighbour(from, direction), `next to ${place(from)} is`);
  }

  function missing(member: Selector): Diagnosis {
    const { label, tests } = member;
    const details = [`Found no${leg.repetition > 0 ? " further" : ""} ${label}${beyond}.`];
    const misses: number[] = [];
    const mention = (position: number, why: string): void => {
      details.push(`Nearest miss, ${why}, is ${show(position)}`);
      misses.push(position);
    };
    let cause = "never happened";

    const misplaced = leg.repetition === 0 ? behind(index.selects(member)) : undefined;
    const unrefined =
      nearlyPassing(member, ahead) ?? (misplaced === undefined ? nearlyPassing(member, behind) : undefined);
    if (unrefined !== undefined) {
      const failed = tests.find((test) => !index.passes(test)(unrefined))!;
      cause = failed.onArguments ? "wrong arguments" : "wrong details";
      mention(unrefined, `which fails ${failed.label}`);
    }
    if (misplaced !== undefined && misplaced !== from) {
      if (unrefined === undefined) cause = "wrong order";
      mention(misplaced, direction > 0 ? "too early" : "too late");
    } else if (misplaced === from && unrefined === undefined) {
      cause = "no entry of its own";
      details.push(`The step before has matched it already, at ${show(from)}`);
    }
    if (cause === "never happened" && leg.repetition === 0) {
      const difference = (position: number): string | undefined => tests[0].resembles?.(entries[position]);
      const similar = scan(entries.length - 1, -1, difference, LOOK_ALIKE_RANGE);
      if (similar !== undefined) mention(similar, difference(similar)!);
    }
    if (leg.repetition > 0) cause = `only ${leg.repetition} of ${step.times} times`;
    return { cause, details, misses, blockers: [] };
  }

  /** The right kind of entry, which passes as many of the refinements as any does, but not all. */
  function nearlyPassing({ tests }: Selector, look: typeof ahead): number | undefined {
    const passesAll = index.selects({ tests, absences: [] });
    for (let count = tests.length - 1; count > 0; count--) {
      const passes = index.selects({ tests: tests.slice(0, count), absences: [] });
      const position = look((each) => passes(each) && !passesAll(each));
      if (position !== undefined) return position;
    }
    return undefined;
  }

  if (entries.length === 0)
    return { cause: "the log is empty", details: ["Nothing was recorded."], misses: [], blockers: [] };
  const absent = step.members.find((member) => ahead(index.selects(member)) === undefined);
  if (absent) return missing(absent);
  if (!step.anyOrder) return blocked(ahead(index.selects(step.members[0]))!, step.members[0].label);
  const group = earliestGroup(index, step.members, start);
  if (group) return blocked(Math.max(...group), "The last member of anyOrder");
  const shared = step.members
    .map((member) => ahead(index.selects(member))!)
    .find((each, i, all) => all.indexOf(each) < i)!;
  const details = [
    `Each member of anyOrder needs an entry of its own${beyond}, but several need ${show(shared)}`,
  ];
  return { cause: "too few entries", details, misses: [shared], blockers: [] };
}
