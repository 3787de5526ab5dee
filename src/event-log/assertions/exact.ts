import type { LogView } from "../matching/log-view";
import { groupsOf, Sequence } from "../matching/sequence";
import { bannedBy, type PatternStep, selectorsOf } from "../patterns/steps";
import { render } from "../report/clip";
import { excerpt, title } from "../report/excerpt";
import { sequenceReport } from "../report/sequence-report";
import { NO_FOCUS } from "../report/show-entry";
import {
  checkAttributes,
  checkDecided,
  checkFunctions,
  checkMomentsAt,
  checkNothingLost,
  type Polarity,
  refuseUndecided,
} from "./certainty";
import { findObjection, type Objection } from "./objection";

/** The entries from `start` on must be this sequence. `start` is given by `verifyNext` alone. */
export function objectToSequence(
  method: string,
  log: LogView,
  steps: readonly PatternStep[],
  { start, polarity = "positive" }: { start?: number; polarity?: Polarity } = {},
): Objection | undefined {
  const selectors = selectorsOf(steps);
  checkFunctions(log, selectors);
  checkAttributes(log, bannedBy(steps));
  checkNothingLost(log);
  return findObjection(log, bannedBy(steps), (view) => {
    const sequence = new Sequence(view.index, groupsOf(method, steps, view.index.entries.length), start ?? 0);
    const { ends, complete } = sequence.match();
    checkDecided(view, bannedBy(steps), "negative");
    if (view.hasUnknownMoments) checkOrderIsKnown(view, sequence);
    if (complete) return undefined;
    // Only now, since an object may have stood for the value of an event.
    checkAttributes(log, selectors);
    refuseUndecided(view, sequence.undecided ? [sequence.undecided] : [], polarity);
    const what = start === undefined ? "not the exact sequence" : "not the next entries";
    return () => sequenceReport(view, sequence, ends, what);
  });
}

/** For `.not.toEqualEvents`. */
export function objectToSameSequence(view: LogView, steps: readonly PatternStep[]): Objection | undefined {
  // With a line under way the log may be another sequence, but that is not certain.
  const finished = { ...view, unfinished: [] };
  if (objectToSequence("toEqualEvents", finished, steps, { polarity: "negative" })) return undefined;
  return () =>
    render([
      [`${title(view)}: expected another sequence, but it is exactly this one.`],
      excerpt(view, new Map(), NO_FOCUS),
    ]);
}

/** The place of an outcome counts if the sequence cannot leave it out, or asks for it, and a call follows. */
function checkOrderIsKnown(view: LogView, sequence: Sequence): void {
  const allExpected = sequence.groups.flat();
  const counts = (position: number): boolean =>
    !sequence.isOptional(position) || allExpected.some((expected) => sequence.takes(expected, position));
  const positions = [...view.index.entries.keys()].slice(sequence.start, -1);
  checkMomentsAt(
    view,
    positions.filter(
      (position) => view.index.entries[position].facts?.invocation?.unknownMoment && counts(position),
    ),
  );
}
