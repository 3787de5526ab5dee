import { checkDecided, checkMoments, checkOutcome, type Polarity } from "./certainty";
import { findObjection, type LogView, type Objection } from "./matching/log-view";
import { type Outcome, Query } from "./matching/query";
import { bannedBy, type PatternStep, type Selector } from "./patterns/steps";
import { mismatchReport, placeOf, unwantedReport } from "./report/report";

// Each function here returns the objection to an assertion, or `undefined` if it holds.

/** The first way to match, or how far the search got. Throws if that is not certain. */
export function search(
  method: string,
  view: LogView,
  steps: readonly PatternStep[],
  polarity: Polarity,
): Outcome {
  const outcome = new Query(view.index, steps).first();
  checkOutcome(method, view, steps, outcome, polarity);
  return outcome;
}

/** `found` gets the way to match among the finished entries. */
export function objectToMissing(
  method: string,
  log: LogView,
  steps: readonly PatternStep[],
  { preface = "", found }: { preface?: string; found?: (outcome: Outcome) => void } = {},
): Objection | undefined {
  return findObjection(log, (view) => {
    const outcome = search(method, view, steps, "positive");
    if (outcome.stuck) return () => mismatchReport(view, steps, outcome, preface);
    if (view === log) found?.(outcome);
    return undefined;
  });
}

export function objectToMatch(
  method: string,
  log: LogView,
  steps: readonly PatternStep[],
): Objection | undefined {
  return findObjection(log, (view) => {
    const outcome = search(method, view, steps, "negative");
    return outcome.stuck ? undefined : () => unwantedReport(view, steps, outcome);
  });
}

/** `steps` must match from each entry that `start` picks. */
export function objectToAnyStart(
  log: LogView,
  start: Selector,
  steps: readonly PatternStep[],
): Objection | undefined {
  return findObjection(log, (view) => {
    const starts = select("verifyEach", view, start, "negative");
    const failed = new Query(view.index, steps).firstFailure(starts);
    const banned = bannedBy(steps);
    checkDecided("verifyEach", view, banned, "negative");
    if (steps.length > 1 || banned.length > 0)
      checkMoments("verifyEach", view, [...steps.flatMap((step) => step.members), ...banned]);
    if (!failed) return undefined;
    checkOutcome("verifyEach", view, steps, failed.outcome, "positive");
    const preface = `from ${placeOf(view, failed.start)} (match ${starts.indexOf(failed.start) + 1} of ${starts.length}), `;
    return () => mismatchReport(view, steps, failed.outcome, preface);
  });
}

/** The positions of all that `selector` picks. Throws if that is not certain. */
export function select(
  method: string,
  view: LogView,
  selector: Selector,
  polarity: Polarity,
): readonly number[] {
  const positions = view.index.positions(selector);
  const banned = selector.absences.map(({ of }) => of);
  checkDecided(method, view, [selector], polarity);
  checkDecided(method, view, banned, "negative");
  if (banned.length > 0) checkMoments(method, view, [selector, ...banned]);
  return positions;
}
