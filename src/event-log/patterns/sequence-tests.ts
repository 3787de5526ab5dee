import { someOf } from "../values/doubt";
import { byCallee } from "./call-tests";
import type { Test } from "./steps";
import { spellsOutArguments } from "./unrecorded";

/**
 * What the first test of a matcher means in an exact sequence, which takes what a test would have pushed to an array. A
 * string is a whole text or the name of a call, and any other value may also be that of an event.
 */
export function inSequence(test: Test): Test {
  const { label, whole, asValue } = test;
  if (whole !== undefined) {
    const isCall = byCallee("call", "call", whole).holds;
    return {
      label,
      holds: (entry) => entry.text === whole || isCall(entry) || spellsOutArguments(whole, entry),
    };
  }
  if (!asValue) return test;
  // As attributes, `{}` would fit any value.
  const isEmptyObject = test.needsAttributes === true && test.fields?.length === 0;
  return {
    ...test,
    holds: (entry) =>
      isEmptyObject && entry.facts?.form === "value"
        ? asValue.holds(entry)
        : someOf([asValue, test], ({ holds }) => holds(entry)),
    explain: (entry) => asValue.explain!(entry) ?? test.explain?.(entry),
  };
}
