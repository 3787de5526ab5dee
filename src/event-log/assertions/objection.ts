import { type LogView, withUnfinished } from "../matching/log-view";
import type { Selector } from "../patterns/steps";
import { checkNothingOverlooked } from "./negations";

/** Makes the report of a failed assertion. */
export type Objection = () => string;

/**
 * Runs an assertion, which holds only if `negated` picks nothing in some place.
 *
 * A line that has not ended may be a program's last words, or the start of something else. So the assertion must hold
 * both without it and with it.
 */
export function findObjection(
  view: LogView,
  negated: readonly Selector[],
  check: (view: LogView) => Objection | undefined,
): Objection | undefined {
  const objection = check(view);
  if (objection) return objection;
  const whole = withUnfinished(view);
  const ofUnfinished = whole === view ? undefined : check(whole);
  if (!ofUnfinished) checkNothingOverlooked(whole, negated, (generous) => !check(generous));
  return ofUnfinished;
}
