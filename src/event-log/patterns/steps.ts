import type { Entry } from "../entry";
import type { Answer } from "../values/doubt";
import type { Key } from "./keys";

// What a pattern is made of. It is plain data, so that the ESM and CommonJS builds can run each other's patterns.

/** A condition on one entry alone. */
export interface Test {
  /** How it was written, such as `call("save")` or `.arg(7)`. */
  readonly label: string;
  readonly holds: (entry: Entry) => Answer;
  /**
   * For an entry that fails the test, but has what it wants in a place where it does not look: what to write instead. A
   * negation that depends on such an entry is refused.
   */
  readonly overlooked?: ((entry: Entry) => string | undefined) | undefined;
  /** It is about the arguments. */
  readonly onArguments?: boolean;
  /** It would pick an event by its name. */
  readonly picksByName?: boolean;
  /** It is a text matcher that spells out a line break. */
  readonly namesLineBreak?: boolean;
  /** It can never hold for a call. */
  readonly picksNoCall?: boolean;
  /** The very object that an entry must be a call on, or an event of. */
  readonly target?: object;
  /** It is for `return` entries. */
  readonly picksReturns?: boolean;
  /** The attributes that it names. */
  readonly fields?: readonly string[];
  /** It makes no sense on a log of plain lines. */
  readonly needsAttributes?: boolean;
  /** It is about a function that `origin` records. If that is meant as a predicate, it is a mistake. */
  readonly recorded?: { readonly origin: object; readonly asPredicate: boolean };
  /** The string that it looks for in any part of the text. An exact sequence takes it for a whole text or name. */
  readonly whole?: string | undefined;
  /** It was made from a value, and an exact sequence also takes an event of that value for it. */
  readonly asValue?: Test;
  /** For the report: how this entry, which fails the test, differs, if it is perhaps what was meant. */
  readonly resembles?: (entry: Entry) => string | undefined;
  /** For the report: the place at which this entry fails the test, and both values. */
  readonly explain?: (entry: Entry) => string | undefined;
  /** For the report: how much of the test an entry passes, where it has several parts. */
  readonly closeness?: (entry: Entry) => number;
  /** For the report: where in a text it finds what it looks for, or -1. */
  readonly find?: (text: string) => number;
}

/** No entry that `of` selects lies anywhere on that side. */
export interface Absence {
  readonly side: "later" | "earlier";
  readonly of: Selector;
}

/** Picks entries, whatever the steps around it have matched. */
export interface Selector {
  readonly label: string;
  /** The first says what kind of entry it is; the others refine it. */
  readonly tests: readonly Test[];
  readonly absences: readonly Absence[];
  /** It picks only a call whose own outcome passes this. */
  readonly ending?: Test | undefined;
  /** It picks outcomes, whose key is that of their call. */
  readonly keyedByCall?: boolean;
}

/** Where a step looks, from the entry of the step before. */
export interface Move {
  readonly direction: 1 | -1;
  /** `here`: that entry or further on. `beyond`: strictly further on. `adjacent`: the next one. */
  readonly reach: "here" | "beyond" | "adjacent";
}

/** The time from the step before, in either direction, is more than `above` and at most `atMost` milliseconds. */
export interface Timing {
  readonly above: number;
  readonly atMost: number;
}

/** What must hold of the way to an entry. */
export interface Conditions {
  readonly without: readonly Selector[];
  readonly timing: Timing | undefined;
  /** Must hold at the last entry. */
  readonly lastAbsences: readonly Absence[];
}

/** The way from a call to its own outcome. */
export interface Ending extends Conditions {
  readonly test: Test;
  /** It holds for every repetition, since it was written before `times`. */
  readonly ofEach: boolean;
}

export interface PatternStep extends Move, Conditions {
  readonly label: string;
  /** One, or the members of an `anyOrder`. */
  readonly members: readonly Selector[];
  readonly anyOrder: boolean;
  readonly times: number | undefined;
  /** Must hold at every repetition: they were written before `times`. */
  readonly eachAbsences: readonly Absence[];
  readonly ending: Ending | undefined;
  /** It binds the whole chain, whichever step has it. */
  readonly same: Key | undefined;
}

export const STEPS: unique symbol = Symbol.for("iter-explorer.patternSteps");
const NONE: readonly never[] = [];
export const NO_CONDITIONS: Conditions = { without: NONE, timing: undefined, lastAbsences: NONE };

export function stepsOf(value: unknown): readonly PatternStep[] | undefined {
  return (value as { [STEPS]?: readonly PatternStep[] } | undefined)?.[STEPS];
}

export function firstStep(label: string, members: readonly Selector[], anyOrder: boolean): PatternStep {
  return {
    label,
    direction: 1,
    reach: "beyond",
    members,
    anyOrder,
    times: undefined,
    eachAbsences: NONE,
    ending: undefined,
    same: undefined,
    without: NONE,
    timing: undefined,
    lastAbsences: NONE,
  };
}

export function selectorFor(test: Test): Selector {
  return { label: test.label, tests: [test], absences: NONE };
}

export function stepFor(test: Test): PatternStep {
  return firstStep(test.label, [selectorFor(test)], false);
}

export function hasConditions({ without, timing, lastAbsences }: Conditions): boolean {
  return without.length > 0 || timing !== undefined || lastAbsences.length > 0;
}

export function keyOf(steps: readonly PatternStep[]): Key | undefined {
  return steps.find((step) => step.same)?.same;
}

/** What the steps look for. */
export function wantedBy(steps: readonly PatternStep[]): Selector[] {
  const wanted: Selector[] = [];
  for (const { members, ending } of steps) {
    wanted.push(...members);
    if (ending) wanted.push(selectorFor(ending.test));
  }
  return wanted;
}

/** What the steps forbid, with the negations within those. */
export function bannedBy(steps: readonly PatternStep[]): Selector[] {
  return steps.filter(mayHaveNegations).flatMap((step) => {
    const { without, lastAbsences } = step.ending ?? NO_CONDITIONS;
    const absences = [...step.eachAbsences, ...step.lastAbsences, ...lastAbsences];
    const banned = [...step.without, ...without, ...absences.map(({ of }) => of)];
    return [...banned, ...[...banned, ...step.members].flatMap(bannedWithin)];
  });
}

function mayHaveNegations(step: PatternStep): boolean {
  const { eachAbsences, ending, members } = step;
  return (
    hasConditions(step) ||
    eachAbsences.length > 0 ||
    ending !== undefined ||
    members.some(({ absences }) => absences.length > 0)
  );
}

export function bannedWithin({ absences }: Selector): Selector[] {
  return absences.flatMap(({ of }) => [of, ...bannedWithin(of)]);
}

export function selectorsOf(steps: readonly PatternStep[]): Selector[] {
  return [...wantedBy(steps), ...bannedBy(steps)];
}

export function labelOf(steps: readonly PatternStep[]): string {
  return steps.map((step) => step.label).join("");
}
