import { expect } from "vitest";
import { call, entry, EventLog } from "../../src/event-log";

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

/** Does the assertion hold? Any error but a mismatch is thrown on, and a report must be well-formed. */
export function passes(assertion) {
  try {
    assertion();
    return true;
  } catch (error) {
    if (error.code !== "EVENT_LOG_MISMATCH") throw error;
    const flaw = /(?<!returned |threw |note name="\w+" |\()undefined|NaN|Infinity|entry 0/;
    if (flaw.test(error.message)) throw new Error(`a flawed report:\n${error.message}`, { cause: error });
    return false;
  }
}

/** Plain files, since Vitest evaluates a .snap file as code and cannot where code generation is forbidden. */
export const expectReport = (name, message) =>
  expect(`${message}\n`).toMatchFileSnapshot(`reports/${name.replaceAll(" ", "-")}.txt`);

/** Asserts that no assertion on whether `actual` fits `expected` passes, and that each gives `reason`. */
export function expectUndecided(expected, actual, reason) {
  const [log, pattern] = [logOfCall(actual).event("end"), call("f").arg(expected)];
  expect(() => log.verify(pattern)).toThrow(reason);
  for (const negation of [
    () => log.ensureNot(pattern),
    () => log.verify("end").notAfter(pattern),
    () => log.verify("end").without(pattern),
    () => log.count(entry("end").notAfter(pattern)),
  ]) {
    expect(negation).toThrow(TypeError);
    expect(negation).toThrow(new RegExp(`cannot tell .* at entry 1: .*${reason}`));
  }
}

/** A log of what `action` writes to the console. */
export function captured(action) {
  const log = new EventLog();
  const restore = log.captureConsole();
  try {
    action();
  } finally {
    restore();
  }
  return log;
}
