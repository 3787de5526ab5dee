import type { Entry } from "../entry";

// What a pattern is made of. It is plain data, so that the ESM and CommonJS builds can run each other's patterns.

/** A condition on one entry alone. */
export interface Test {
  /** How it was written, such as `call("save")` or `.arg(7)`. */
  readonly label: string;
  readonly holds: (entry: Entry) => unknown;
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

export function labelOf(steps: readonly PatternStep[]): string {
  return steps.map((step) => step.label).join("");
}
