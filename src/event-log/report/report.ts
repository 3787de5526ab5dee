import type { LogView } from "../matching/log-view";
import { type SearchResult, Query } from "../matching/query";
import { keyOf, type PatternStep, selectorsOf, wantedBy } from "../patterns/steps";
import { clip, render } from "./clip";
import { diagnose } from "./diagnose";
import { excerpt, marked, MOST_MARKS, title, unfinishedNotes } from "./excerpt";
import { focusOf } from "./show-entry";

const MOST_STEPS = 12;
const LAST_LINES = 20;

export interface ReportStyle {
  /** Says in what circumstances, if not those of a plain `verify`. */
  readonly preface?: string;
  /** A program that has died says why in its last lines. */
  readonly withLastLines?: boolean;
}

/** Explains why `steps` do not match. */
export function mismatchReport(
  view: LogView,
  steps: readonly PatternStep[],
  furthest: SearchResult,
  { preface = "", withLastLines }: ReportStyle = {},
): string {
  const outcome = (!furthest.isPinned && failingOnlyInTime(view, steps, furthest)) || furthest;
  const stuck = outcome.stuck!;
  const focus = focusOf(selectorsOf(steps), keyOf(steps));
  const { cause, details, misses, blockers } = diagnose(view.index, stuck, focus);
  const mostMarks = withLastLines ? MOST_MARKS - 3 : MOST_MARKS;
  const matched = outcome.positions.flat().slice(misses.length + blockers.length - mostMarks);
  const marks = new Map([...marked(matched, "✓"), ...marked(misses, "?"), ...marked(blockers, "✗")]);
  const step = steps.length > 1 ? ` at step ${stuck.leg.stepIndex + 1} of ${steps.length}` : "";
  return render([
    [`${title(view)}: ${preface}no match${step}: ${cause}.`],
    stepLines(view, steps, outcome),
    [...details, ...notes(view, steps)],
    excerpt(view, marks, focus, withLastLines ? LAST_LINES : undefined),
  ]);
}

/** Of the ways that get as far, one that fails on nothing but the time says most. */
function failingOnlyInTime(
  { index }: LogView,
  steps: readonly PatternStep[],
  { stuck }: SearchResult,
): SearchResult | undefined {
  const { leg, keyed } = stuck!;
  const { step, stepIndex } = leg;
  if (!leg.timing || leg.ending || step.times || steps[0].anyOrder || steps[0].ending?.ofEach)
    return undefined;
  const untimed = steps.map((each) => (each === step ? { ...step, timing: undefined } : each));
  const found = new Query(index, untimed).first().positions;
  if (found[stepIndex].length === 0) return undefined;
  const positions = found.map((each, i) => (i < stepIndex ? each : []));
  return {
    positions,
    stuck: { ...stuck!, from: positions.flat().at(-1)!, key: keyed.keyAt(positions[0][0]) },
  };
}

/** Shows where `steps` match although they must not. */
export function unwantedReport(view: LogView, steps: readonly PatternStep[], outcome: SearchResult): string {
  const marks = new Map(marked(outcome.positions.flat().slice(-MOST_MARKS), "✗"));
  const first = view.index.placeOf(outcome.positions[0][0]);
  return render([
    [`${title(view)}: expected no match, but there is one at ${first}.`],
    stepLines(view, steps, outcome),
    notes(view, steps),
    excerpt(view, marks, focusOf(selectorsOf(steps), keyOf(steps))),
  ]);
}

/** What a reader could not see from the entries. */
function notes(view: LogView, steps: readonly PatternStep[]): string[] {
  const [undecided] = view.index.undecided(wantedBy(steps));
  const doubts = undecided
    ? [`At ${view.index.placeOf(undecided.position)}, ${undecided.doubt.reason}.`]
    : [];
  return [...doubts, ...unfinishedNotes(view)];
}

function stepLines(
  { index }: LogView,
  steps: readonly PatternStep[],
  { positions, stuck }: SearchResult,
): string[] {
  const failing = stuck?.leg.stepIndex ?? steps.length;
  const end = Math.min(steps.length, Math.max(failing + 3, MOST_STEPS));
  const start = Math.max(0, end - MOST_STEPS);
  const labels = steps.slice(start, end).map((step) => clip(step.label, 120));
  const width = Math.min(60, Math.max(...labels.map((label) => label.length)));
  const rows = labels.map((label, row) => {
    const i = start + row;
    const places = positions[i].slice(0, 4).map((position) => index.placeOf(position));
    if (positions[i].length > 4) places.push("…");
    const mark = !stuck ? "✗" : i < failing ? "✓" : i === failing ? "✗" : " ";
    return `  ${mark} ${label.padEnd(width)}  ${places.join(", ")}`;
  });
  if (start > 0) rows.unshift(`    … ${start} earlier steps`);
  if (end < steps.length) rows.push(`    … ${steps.length - end} more steps`);
  return rows;
}
