import type { Entry } from "../entry";
import type { Answer } from "../values/doubt";

// What a pattern is made of. It is plain data, so that the ESM and CommonJS builds can run each other's patterns.

/** A condition on one entry alone. */
export interface Test {
  /** How it was written, such as `call("save")` or `.arg(7)`. */
  readonly label: string;
  readonly holds: (entry: Entry) => Answer;
  /** It is about the arguments. */
  readonly onArguments?: boolean;
  /** For the report: how this entry, which fails the test, differs, if it is perhaps what was meant. */
  readonly resembles?: (entry: Entry) => string | undefined;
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
}

/** Where a step looks, from the entry of the step before. */
export interface Move {
  readonly direction: 1 | -1;
  /** `here`: that entry or further on. `beyond`: strictly further on. `adjacent`: the next one. */
  readonly reach: "here" | "beyond" | "adjacent";
}

export interface PatternStep extends Move {
  readonly label: string;
  /** One, or the members of an `anyOrder`. */
  readonly members: readonly Selector[];
  readonly anyOrder: boolean;
  readonly times: number | undefined;
  readonly without: readonly Selector[];
  /** Must hold at every repetition: they were written before `times`. */
  readonly eachAbsences: readonly Absence[];
  /** Must hold at the last entry of the step. */
  readonly lastAbsences: readonly Absence[];
}

export const STEPS: unique symbol = Symbol.for("iter-explorer.patternSteps");

export function stepsOf(value: unknown): readonly PatternStep[] | undefined {
  return (value as { [STEPS]?: readonly PatternStep[] } | undefined)?.[STEPS];
}

export function firstStep(label: string, members: readonly Selector[], anyOrder: boolean): PatternStep {
  const conditions = { times: undefined, without: [], eachAbsences: [], lastAbsences: [] };
  return { label, direction: 1, reach: "beyond", members, anyOrder, ...conditions };
}

export function stepFor(test: Test): PatternStep {
  return firstStep(test.label, [{ label: test.label, tests: [test], absences: [] }], false);
}

/** What the steps forbid, with the negations within those. */
export function bannedBy(steps: readonly PatternStep[]): Selector[] {
  const absent = (absences: readonly Absence[]): Selector[] => absences.map(({ of }) => of);
  const banned = steps.flatMap(({ without, eachAbsences, lastAbsences, members }) => [
    ...without,
    ...absent([...eachAbsences, ...lastAbsences, ...members.flatMap((member) => member.absences)]),
  ]);
  // The loop also meets the selectors that it adds.
  for (const selector of banned) banned.push(...absent(selector.absences));
  return banned;
}

export function labelOf(steps: readonly PatternStep[]): string {
  return steps.map((step) => step.label).join("");
}
