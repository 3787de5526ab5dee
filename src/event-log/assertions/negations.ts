import type { Entry } from "../entry";
import { LogIndex } from "../matching/log-index";
import type { LogView } from "../matching/log-view";
import { Query } from "../matching/query";
import { keyOf, type PatternStep, type Selector, selectorFor, type Test } from "../patterns/steps";
import { doubt } from "../values/doubt";

// A negation does not pass over what the log shows. Each check here is for an assertion that has held, and throws if it
// held only because a matcher does not look where the log has the thing.

/** `holds` runs the assertion again, on a log in which `negated` picks what it has overlooked. */
export function checkNothingOverlooked(
  view: LogView,
  negated: readonly Selector[],
  holds: (view: LogView) => boolean,
): void {
  for (const selector of negated) {
    checkEmitterIsHeard(view, selector);
    checkMissedEvents(view, selector);
    checkLineBreaks(view, selector);
  }
  const { index } = view;
  const assumed = new Map<Test, Set<number>>();
  let refusal: TypeError | undefined;
  for (const test of negated.flatMap(({ tests }) => tests)) {
    if (!test.overlooked) continue;
    index.entries.forEach((entry, position) => {
      const advice = test.overlooked!(entry);
      if (advice === undefined || index.passes(test)(position)) return;
      assumed.set(test, (assumed.get(test) ?? new Set<number>()).add(position));
      refusal ??= index.refusal(position, `whether ${test.label} is meant to hold`, doubt(advice));
    });
  }
  if (!refusal) return;
  const generous = new LogIndex(assumed);
  generous.update({ entries: index.entries, lines: index.lines, edits: [] });
  if (!holds({ ...view, index: generous })) throw refusal;
}

function checkEmitterIsHeard({ origins }: LogView, { label, tests }: Selector): void {
  if (!tests[0].picksNoCall || tests.every(({ target }) => !target || origins.has(target))) return;
  throw new TypeError(
    `EventLog cannot tell whether ${label} is absent: this log does not listen to that emitter. Call listen(emitter) first.`,
  );
}

/** The arguments of a missed event are not known, so only its name and emitter count. */
function checkMissedEvents({ index, missed }: LogView, { label, tests }: Selector): void {
  if (missed.size === 0 || !tests[0].picksByName) return;
  const naming = { label, tests: tests.filter((test) => !test.onArguments), absences: [] };
  const event = [...missed].find((each) => naming.tests.every((test) => test.holds(each) === true));
  if (!event || index.positions(naming).length > 0) return;
  const name = JSON.stringify(event.text);
  throw new TypeError(
    `EventLog cannot tell whether ${label} is absent: ${name} was emitted, but not recorded. Add it to listen(emitter, …).`,
  );
}

function checkLineBreaks({ index }: LogView, { tests: [test] }: Selector): void {
  if (!test.namesLineBreak || index.positions(selectorFor(test)).length > 0) return;
  const lines = index.entries.filter(({ type, facts }) => type === "line" || facts?.printed !== undefined);
  const output = (end: string): string =>
    lines.map(({ text, facts }) => (facts?.written ?? text) + end).join("");
  // A matcher that finds a line break by itself asks whether any entry has one, and none has.
  if (["\n", "\r\n"].every((end) => test.find!(end) >= 0 || test.find!(output(end)) < 0)) return;
  throw new TypeError(
    `EventLog cannot tell whether ${test.label} is absent: the output has it, but each line is an entry without its line break. ` +
      "Write $ for the end of a line, and immediatelyBefore(…) for the next.",
  );
}

/** For a chain that does not match under `same`: throws if it does without, and none of its entries has the key. */
export function checkKeysAreThere({ index }: LogView, steps: readonly PatternStep[]): void {
  const key = keyOf(steps);
  if (!key) return;
  const picked = steps.flatMap(({ members }) => members).flatMap((member) => index.positionsAnywhere(member));
  if (picked.some((position) => !isMissing(key.of(index.entries[position])))) return;
  const position = picked.find((each) => !isBareName(index.entries[each]));
  const unkeyed = steps.map((step) => ({ ...step, same: undefined }));
  if (position === undefined || new Query(index, unkeyed).first().stuck) return;
  const advice =
    "none of the entries has that key, and but for that the pattern matches. Check the spelling, or for a key in the arguments write same((entry) => entry.args[0].id)";
  throw index.refusal(position, `whether same(${key.label}) holds`, doubt(advice));
}

function isMissing(value: unknown): boolean {
  return value === undefined || value === null;
}

/** Such as a call without arguments. It has no place in which a key could have been overlooked. */
function isBareName({ attributes: { name, target: _, ...others }, args }: Entry): boolean {
  return name !== undefined && Object.keys(others).length === 0 && args.every(isMissing);
}
