import type {} from "expect";
import type {} from "vitest";
import { checkArity } from "../core/arity";
import type { EventLog } from "./event-log";
import { meantPattern } from "./patterns/advice";
import type { Matcher } from "./patterns/pattern";
import { type LogState, stateOf } from "./recording/log-state";

type SequenceItem = Parameters<EventLog["verifyExactly"]>[number];

/**
 * The methods that {@link eventLogMatchers} adds to `expect`. Importing `iter-explorer/expect` declares them for Vitest
 * and Jest.
 *
 * @category Matchers
 */
export interface EventLogMatchers<R = void> {
  /**
   * Asserts that the log has a match for `pattern`, as `log.verify` does. With `.not`, it asserts that there is none,
   * as `log.ensureNot` does.
   *
   * @example
   * import { expect } from "expect"; // or from "vitest" or "@jest/globals"
   * expect.extend(eventLogMatchers);
   * const log = new EventLog().event("open").event("close");
   * expect(log).toMatchEvents(entry("open").before("close")); // passes
   * expect(log).not.toMatchEvents("error"); // passes
   */
  toMatchEvents(pattern: Matcher): R;
  /**
   * Asserts that the log is this sequence of entries and nothing else, as `log.verifyExactly` does.
   *
   * @example
   * import { expect } from "expect"; // or from "vitest" or "@jest/globals"
   * expect.extend(eventLogMatchers);
   * expect(new EventLog().event("open").event("close")).toEqualEvents("open", "close"); // passes
   */
  toEqualEvents(...matchers: SequenceItem[]): R;
}

/** What an assertion's own matchers return, which can be a promise after `resolves` and `rejects`. */
type ResultOf<Assertion> = Assertion extends { toBeNull: () => infer Result } ? Result : void;

// A declaration file may augment a module that is not installed, so neither runner has to be.
// A project may load the ESM and the CommonJS declarations together. Methods then merge as overloads, where two
// `extends EventLogMatchers` would conflict.
/* eslint-disable @typescript-eslint/no-unused-vars, @typescript-eslint/no-namespace */
declare module "vitest" {
  // Its type parameters differ between versions of Vitest. All have defaults, and so they can be left out.
  interface Matchers {
    /**
     * Asserts that the log has a match for `pattern`, as `log.verify` does. With `.not`, it asserts that there is none,
     * as `log.ensureNot` does.
     *
     * @example
     * import { expect } from "expect"; // or from "vitest" or "@jest/globals"
     * expect.extend(eventLogMatchers);
     * const log = new EventLog().event("open").event("close");
     * expect(log).toMatchEvents(entry("open").before("close")); // passes
     * expect(log).not.toMatchEvents("error"); // passes
     */
    toMatchEvents(pattern: Matcher): ResultOf<this>;
    /**
     * Asserts that the log is this sequence of entries and nothing else, as `log.verifyExactly` does.
     *
     * @example
     * import { expect } from "expect"; // or from "vitest" or "@jest/globals"
     * expect.extend(eventLogMatchers);
     * expect(new EventLog().event("open").event("close")).toEqualEvents("open", "close"); // passes
     */
    toEqualEvents(...matchers: SequenceItem[]): ResultOf<this>;
  }
}
declare module "expect" {
  interface Matchers<R> {
    /**
     * Asserts that the log has a match for `pattern`, as `log.verify` does. With `.not`, it asserts that there is none,
     * as `log.ensureNot` does.
     *
     * @example
     * import { expect } from "expect"; // or from "vitest" or "@jest/globals"
     * expect.extend(eventLogMatchers);
     * const log = new EventLog().event("open").event("close");
     * expect(log).toMatchEvents(entry("open").before("close")); // passes
     * expect(log).not.toMatchEvents("error"); // passes
     */
    toMatchEvents(pattern: Matcher): R;
    /**
     * Asserts that the log is this sequence of entries and nothing else, as `log.verifyExactly` does.
     *
     * @example
     * import { expect } from "expect"; // or from "vitest" or "@jest/globals"
     * expect.extend(eventLogMatchers);
     * expect(new EventLog().event("open").event("close")).toEqualEvents("open", "close"); // passes
     */
    toEqualEvents(...matchers: SequenceItem[]): R;
  }
}
declare global {
  namespace jest {
    // Vitest 3 and 4 extend this beside their own `Matchers`, so the two must have the very same methods.
    interface Matchers<R> {
      /**
       * Asserts that the log has a match for `pattern`, as `log.verify` does. With `.not`, it asserts that there is
       * none, as `log.ensureNot` does.
       *
       * @example
       * import { expect } from "expect"; // or from "vitest" or "@jest/globals"
       * expect.extend(eventLogMatchers);
       * const log = new EventLog().event("open").event("close");
       * expect(log).toMatchEvents(entry("open").before("close")); // passes
       * expect(log).not.toMatchEvents("error"); // passes
       */
      toMatchEvents(pattern: Matcher): ResultOf<this>;
      /**
       * Asserts that the log is this sequence of entries and nothing else, as `log.verifyExactly` does.
       *
       * @example
       * import { expect } from "expect"; // or from "vitest" or "@jest/globals"
       * expect.extend(eventLogMatchers);
       * expect(new EventLog().event("open").event("close")).toEqualEvents("open", "close"); // passes
       */
      toEqualEvents(...matchers: SequenceItem[]): ResultOf<this>;
    }
  }
}
/* eslint-enable */

/**
 * Adds `toMatchEvents` and `toEqualEvents` to the `expect` of Vitest or Jest. Pass it to `expect.extend` once, in a
 * test file or a set-up file.
 *
 * Both matchers throw a `TypeError` if `expect` was not given an `EventLog`, also with `.not`.
 *
 * @example
 * import { expect } from "expect"; // or from "vitest" or "@jest/globals"
 * expect.extend(eventLogMatchers);
 * const log = new EventLog().event("open").event("close");
 * expect(log).toMatchEvents(entry("open").before("close")); // passes
 * expect(log).toEqualEvents("open", "close"); // passes
 *
 * @category Matchers
 */
export const eventLogMatchers = {
  /**
   * Judges whether a log has a match for `pattern`. The test runner calls it for `expect(log).toMatchEvents(pattern)`.
   *
   * @example
   * eventLogMatchers.toMatchEvents(new EventLog().event("open"), "open").pass; // → true
   */
  toMatchEvents(received: unknown, pattern: Matcher): { pass: boolean; message: () => string } {
    const log = checkLog("toMatchEvents", received);
    checkArity("toMatchEvents", Array.from(arguments).slice(1), 1, meantPattern);
    return log.judgePattern(pattern, isNegated(this));
  },
  /**
   * Judges whether a log is exactly this sequence. The test runner calls it for `expect(log).toEqualEvents(…)`.
   *
   * @example
   * eventLogMatchers.toEqualEvents(new EventLog().event("open"), "open", "close").pass; // → false
   */
  toEqualEvents(received: unknown, ...matchers: SequenceItem[]): { pass: boolean; message: () => string } {
    return checkLog("toEqualEvents", received).judgeSequence(matchers, isNegated(this));
  },
};

/** Throws rather than reporting a mismatch, which `.not` would turn into a pass. */
function checkLog(method: string, received: unknown): LogState {
  return stateOf(`expect(log).${method}()`, received);
}

function isNegated(context: unknown): boolean {
  return Boolean((context as { isNot?: boolean } | undefined)?.isNot);
}
