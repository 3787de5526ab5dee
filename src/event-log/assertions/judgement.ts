// The assertions as the matchers of `expect` need them.
import type { LogView } from "../matching/log-view";
import { toSequence, toSteps } from "../patterns/matchers";
import type { Matcher } from "../patterns/pattern";
import { objectToSameSequence, objectToSequence } from "./exact";
import type { Objection } from "./objection";
import { objectToMatch, objectToMissing } from "./order";

/** The result of a matcher, in the form that `expect.extend` wants. */
export interface Judgement {
  pass: boolean;
  message: () => string;
}

/** For `toMatchEvents`. */
export function judgePattern(view: LogView, pattern: Matcher, negated: boolean): Judgement {
  const steps = toSteps("toMatchEvents", pattern);
  return judgement(
    negated,
    () => objectToMissing(view, steps),
    () => objectToMatch(view, steps),
  );
}

/** For `toEqualEvents`. */
export function judgeSequence(view: LogView, matchers: readonly unknown[], negated: boolean): Judgement {
  const steps = toSequence("toEqualEvents", matchers, view.index.entries);
  return judgement(
    negated,
    () => objectToSequence("toEqualEvents", view, steps),
    () => objectToSameSequence(view, steps),
  );
}

type Check = () => Objection | undefined;

function judgement(negated: boolean, check: Check, checkOpposite: Check): Judgement {
  const objection = negated ? checkOpposite() : check();
  const message = objection ?? (() => (negated ? check() : checkOpposite())?.() ?? "");
  return { pass: negated === Boolean(objection), message };
}
