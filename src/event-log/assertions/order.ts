import { type LogView, withUnfinished } from "../matching/log-view";
import { type SearchResult, Query } from "../matching/query";
import {
  bannedBy,
  bannedWithin,
  keyOf,
  type PatternStep,
  type Selector,
  selectorsOf,
  wantedBy,
} from "../patterns/steps";
import { mismatchReport, type ReportStyle, unwantedReport } from "../report/report";
import {
  checkAttributes,
  checkDecided,
  checkFunctions,
  checkMoments,
  checkOutcome,
  type Polarity,
} from "./certainty";
import { checkKeysAreThere, checkNothingOverlooked } from "./negations";
import { findObjection, type Objection } from "./objection";

// The assertions on patterns. Each returns its objection, or `undefined` if it holds.

/** The first way to match, or how far the search got. Throws if that is not certain. */
function search(view: LogView, steps: readonly PatternStep[], polarity: Polarity): SearchResult {
  const outcome = new Query(view.index, steps).first();
  checkOutcome(view, steps, outcome, polarity);
  return outcome;
}

function checkFit(log: LogView, steps: readonly PatternStep[]): void {
  const selectors = selectorsOf(steps);
  checkFunctions(log, selectors);
  checkAttributes(withUnfinished(log), selectors, keyOf(steps));
}

/** `found` gets the way to match among the finished entries. */
export function objectToMissing(
  log: LogView,
  steps: readonly PatternStep[],
  { found, ...style }: ReportStyle & { found?: (outcome: SearchResult) => void } = {},
): Objection | undefined {
  checkFit(log, steps);
  return findObjection(log, bannedBy(steps), (view) => {
    const outcome = search(view, steps, "positive");
    if (outcome.stuck) return () => mismatchReport(view, steps, outcome, style);
    if (view === log) found?.(outcome);
    return undefined;
  });
}

export function objectToMatch(log: LogView, steps: readonly PatternStep[]): Objection | undefined {
  checkFit(log, steps);
  return findObjection(log, wantedBy(steps), (view) => {
    const outcome = search(view, steps, "negative");
    if (outcome.stuck) checkKeysAreThere(view, steps);
    return outcome.stuck ? undefined : () => unwantedReport(view, steps, outcome);
  });
}

/** `steps` must match from each entry that `start` picks. */
export function objectToAnyStart(
  log: LogView,
  start: Selector,
  steps: readonly PatternStep[],
): Objection | undefined {
  checkFit(log, steps);
  return findObjection(log, bannedBy(steps), (view) => {
    const starts = select(view, start, "negative");
    const failed = new Query(view.index, steps, true).firstFailure(starts);
    const banned = bannedBy(steps);
    checkDecided(view, banned, "negative");
    if (steps.length > 1 || banned.length > 0)
      checkMoments(view, [...steps.flatMap((step) => step.members), ...banned]);
    if (!failed) return undefined;
    checkOutcome(view, steps, failed.outcome, "positive");
    const ordinal = `match ${starts.indexOf(failed.start) + 1} of ${starts.length}`;
    return () =>
      mismatchReport(view, steps, failed.outcome, {
        preface: `from ${view.index.placeOf(failed.start)} (${ordinal}), `,
      });
  });
}

/** The positions of all that `selector` picks. Throws if that is not certain. */
export function select(view: LogView, selector: Selector, polarity: Polarity): readonly number[] {
  const banned = bannedWithin(selector);
  checkFunctions(view, [selector, ...banned]);
  checkAttributes(view, [selector, ...banned]);
  const positions = view.index.positions(selector);
  checkDecided(view, [selector], polarity);
  checkDecided(view, banned, "negative");
  if (banned.length > 0) checkMoments(view, [selector, ...banned]);
  return positions;
}

/** As `select`, for a caller who only asks. To find nothing is a negation too, and is refused where that would be. */
export function selectOrRefuseNone(view: LogView, selector: Selector): readonly number[] {
  const positions = select(view, selector, "positive");
  if (positions.length > 0) return positions;
  checkDecided(view, [selector], "negative");
  checkNothingOverlooked(view, [selector], (generous) => select(generous, selector, "positive").length === 0);
  return positions;
}

/** The report for a selector that picks nothing, with the nearest miss. */
export function objectToNone(view: LogView, step: PatternStep, preface: string): Objection {
  const outcome = new Query(view.index, [step]).first();
  return () => mismatchReport(view, [step], outcome, { preface });
}
