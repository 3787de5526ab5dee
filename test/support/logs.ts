import { EventLog } from "../../src/event-log";

/** A log with one event for each text. */
export function logOf(...texts) {
  const log = new EventLog();
  for (const text of texts) log.event(text);
  return log;
}

export const textsOf = (entries) => [...entries].map((entry) => entry.text);

/** A log of one call of `f`. */
export const logOfCall = (...args) => new EventLog().call("t", "f", ...args);

/** What `verify` and `ensureNot` together make of a pattern: "match", "no match", or "refused" if neither passes. */
export function verdict(log, pattern) {
  const passes = (assertion) => {
    try {
      assertion();
      return true;
    } catch (error) {
      if (error.code === "EVENT_LOG_MISMATCH" || /cannot tell/.test(error.message)) return false;
      throw error;
    }
  };
  const [holds, isAbsent] = [passes(() => log.verify(pattern)), passes(() => log.ensureNot(pattern))];
  if (holds && isAbsent) throw new Error(`both verify and ensureNot pass for ${pattern}`);
  return holds ? "match" : isAbsent ? "no match" : "refused";
}
