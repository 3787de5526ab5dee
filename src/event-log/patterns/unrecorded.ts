import { type Entry, withFacts, withTime } from "../entry";
import { type Answer, doubt } from "../values/doubt";
import { isRegExp } from "../values/kinds";

// Under `values: false`, whatever asks for an argument or a result that was not recorded is refused.

const NOT_RECORDED = doubt(
  "arguments and results are not recorded under values: false. Leave the value out of the pattern, or that option out of the log",
);

/** For a test on the arguments or the result of an entry: a doubt if there are none to test. */
export function lacksValues({ facts }: Entry): Answer {
  return facts?.lacksValues === true && NOT_RECORDED;
}

/** For a text that the entry lacks: a doubt if it spells out arguments of this call, as `"save(7)"` does. */
export function spellsOutArguments(text: unknown, entry: Entry): Answer {
  if (!entry.facts?.lacksValues || entry.type !== "call") return false;
  const spelling = isRegExp(text) ? text.source.replaceAll(/\\(\W)/g, "$1") : text;
  if (typeof spelling !== "string") return false;
  const [, ...rests] = spelling.split(`${String(entry.attributes.name)}(`);
  return rests.some((rest) => rest !== "" && !rest.startsWith(")")) && NOT_RECORDED;
}

const REFUSING_ARGS = new Proxy([], {
  get() {
    throw new TypeError(`EventLog cannot give a function the args of this entry: ${NOT_RECORDED.reason}.`);
  },
});

/** The entry as a user's predicate or key gets it. Empty `args` would let it conclude that there were none. */
export function forCallback(entry: Entry): Entry {
  const { facts, time } = entry;
  return facts?.lacksValues ? withTime(withFacts({ ...entry, args: REFUSING_ARGS }, facts), time) : entry;
}
