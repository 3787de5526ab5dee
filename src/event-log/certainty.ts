import { isOutcome } from "./entry";
import type { LogView } from "./matching/log-view";
import type { Outcome } from "./matching/query";
import { bannedBy, type PatternStep, type Selector } from "./patterns/steps";
import { refusal } from "./report/report";
import type { Doubt } from "./values/doubt";

// Where EventLog cannot know, it refuses and says why. A search takes what it cannot decide for "no"; these checks
// throw if its result could depend on that.

/** Whether finding nothing makes the assertion pass. */
export type Polarity = "positive" | "negative";

export function checkDecided(
  method: string,
  view: LogView,
  selectors: readonly Selector[],
  polarity: Polarity,
): void {
  const undecided = view.index
    .undecided(selectors)
    .find(({ doubt }) => polarity === "negative" || !doubt.mild);
  if (undecided)
    throw refusal(method, view, undecided.position, `whether ${undecided.test.label} holds`, undecided.doubt);
}

/** For the result of one search. */
export function checkOutcome(
  method: string,
  view: LogView,
  steps: readonly PatternStep[],
  { stuck, positions }: Outcome,
  polarity: Polarity,
): void {
  const banned = bannedBy(steps);
  const members = steps.flatMap((step) => step.members);
  if (stuck) checkDecided(method, view, [...members, ...banned], polarity);
  else checkDecided(method, view, banned, "negative");

  if (!view.hasUnknownMoments || (steps.length === 1 && banned.length === 0)) return;
  if (stuck) return checkMoments(method, view, [...members, ...banned]);
  checkMoments(method, view, banned);
  // An outcome is no earlier than its place, so that much can be asked of it.
  const last = steps.at(-1)!;
  const onlyAsksForLater = last.direction > 0 && last.reach === "beyond" && bannedBy([last]).length === 0;
  checkMomentsAt(method, view, (onlyAsksForLater ? positions.slice(0, -1) : positions).flat());
}

/** For a question about the order of all that the selectors pick. */
export function checkMoments(method: string, view: LogView, selectors: readonly Selector[]): void {
  if (!view.hasUnknownMoments) return;
  for (const { label, tests } of selectors)
    checkMomentsAt(method, view, view.index.positions({ label, tests, absences: [] }));
}

function checkMomentsAt(method: string, view: LogView, positions: readonly number[]): void {
  for (const position of positions) {
    const entry = view.index.entries[position];
    const why: Doubt | undefined = isOutcome(entry) ? entry.facts?.invocation?.unknownMoment : undefined;
    if (why) throw refusal(method, view, position, "the order", why);
  }
}
