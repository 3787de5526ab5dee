import { isOutcome } from "../entry";
import type { Undecided } from "../matching/log-index";
import type { LogView } from "../matching/log-view";
import type { SearchResult } from "../matching/query";
import type { Key } from "../patterns/keys";
import { bannedBy, type PatternStep, type Selector, selectorsOf } from "../patterns/steps";
import { messageOf } from "../recording/live-sources";

// Where EventLog cannot know, it refuses and says why. A search takes what it cannot decide for "no"; these checks
// throw if its result could depend on that.

/** Whether finding nothing makes the assertion pass. */
export type Polarity = "positive" | "negative";

/** Throws for a function that this log does not record, or that it records and is asked to run as a predicate. */
export function checkFunctions({ origins }: LogView, selectors: readonly Selector[]): void {
  for (const { tests } of selectors) {
    const { label, recorded } = tests[0];
    if (!recorded || recorded.asPredicate !== origins.has(recorded.origin)) continue;
    throw new TypeError(
      recorded.asPredicate
        ? `${label} is a function that this log records, and would be run as a predicate. For its calls, write call(${label}).`
        : `${label}: this log does not record that function. Ask the log that does, join the two, or give the mock to fromMocks.`,
    );
  }
}

/** Throws if attributes are asked for on a log whose lines were not taken apart. */
export function checkAttributes({ index }: LogView, selectors: readonly Selector[], key?: Key): void {
  const asker =
    selectors.find(({ tests }) => tests[0].needsAttributes)?.label ?? (key?.field && `same(${key.label})`);
  const { entries } = index;
  if (!asker || entries.some(({ attributes }) => Object.keys(attributes).length > 0)) return;
  if (!entries.some(({ type }) => type === "line")) return;
  throw new TypeError(
    `${asker} asks for attributes, but no line of this log has any, as none is JSON or logfmt. ` +
      "Read the log with the parse option, such as { parse: /^(?<level>\\w+) (?<msg>.*)/ }, or match the text.",
  );
}

/** For a question that what was never read could answer differently. */
export function checkNothingLost({ loss }: LogView): void {
  if (!loss) return;
  const message = `EventLog cannot tell what is absent, since the rest of ${loss.name} is lost: ${messageOf(loss.error)}`;
  throw new TypeError(message, { cause: loss.error });
}

export function refuseUndecided(
  { index }: LogView,
  undecided: readonly Undecided[],
  polarity: Polarity,
): void {
  const instances = new Set(undecided.map(({ doubt }) => doubt.unlessRecorded));
  const recorded = new Set([...instances].filter((instance) => instance && index.hasRecorded(instance)));
  const first = undecided.find(
    ({ doubt }) => !doubt.mild || (polarity === "negative" && !recorded.has(doubt.unlessRecorded)),
  );
  if (first) throw index.refusal(first.position, `whether ${first.test.label} holds`, first.doubt);
}

export function checkDecided(view: LogView, selectors: readonly Selector[], polarity: Polarity): void {
  if (polarity === "negative" && selectors.length > 0) checkNothingLost(view);
  refuseUndecided(view, view.index.undecided(selectors), polarity);
}

/** For the result of one search. */
export function checkOutcome(
  view: LogView,
  steps: readonly PatternStep[],
  outcome: SearchResult,
  polarity: Polarity,
): void {
  const { stuck, positions } = outcome;
  const banned = bannedBy(steps);
  if (stuck) checkDecided(view, selectorsOf(steps), polarity);
  else checkDecided(view, banned, "negative");

  if (!view.hasUnknownMoments || (steps.length === 1 && banned.length === 0)) return;
  if (stuck) return checkMoments(view, [...steps.flatMap((step) => step.members), ...banned]);
  checkMoments(view, banned);
  // An outcome is no earlier than its place, so that much can be asked of it.
  const last = steps.at(-1)!;
  const onlyAsksForLater = last.direction > 0 && last.reach === "beyond" && bannedBy([last]).length === 0;
  checkMomentsAt(view, (onlyAsksForLater ? positions.slice(0, -1) : positions).flat());
}

/** For a question about the order of all that the selectors pick. */
export function checkMoments(view: LogView, selectors: readonly Selector[]): void {
  if (!view.hasUnknownMoments) return;
  for (const { label, tests } of selectors)
    checkMomentsAt(view, view.index.positions({ label, tests, absences: [] }));
}

export function checkMomentsAt({ index }: LogView, positions: Iterable<number>): void {
  for (const position of positions) {
    const entry = index.entries[position];
    const why = isOutcome(entry) ? entry.facts?.invocation?.unknownMoment : undefined;
    if (why) throw index.refusal(position, "the order", why);
  }
}
