import type {} from "expect";
import type {} from "vitest";
import { complaint } from "../core/arguments";
import { checkArity } from "../core/arity";
import { hasMethod } from "../core/state-core";
import type { EventLog } from "./event-log";
import { meantPattern } from "./patterns/advice";
import type { Matcher } from "./patterns/pattern";

/** What {@link eventLogMatchers} adds to `expect`. */
export interface EventLogMatchers<R = void> {
  /** Asserts that the log matches `pattern`, or with `.not` that it does not. */
  toMatchEvents(pattern: Matcher): R;
  /** Asserts that the log is this sequence and nothing else, as `verifyExactly` does. */
  toEqualEvents(...matchers: Matcher[]): R;
}

// A declaration file may augment a module that is not installed, so neither runner has to be.
// A project may load the ESM and the CommonJS declarations together. Methods then merge as overloads, where two
// `extends EventLogMatchers` would conflict.
/* eslint-disable @typescript-eslint/no-unused-vars, @typescript-eslint/no-namespace */
declare module "vitest" {
  interface Matchers<T> {
    /** Asserts that the log matches `pattern`, or with `.not` that it does not. */
    toMatchEvents(pattern: Matcher): void;
    /** Asserts that the log is this sequence and nothing else, as `verifyExactly` does. */
    toEqualEvents(...matchers: Matcher[]): void;
  }
}
declare module "expect" {
  interface Matchers<R> {
    /** Asserts that the log matches `pattern`, or with `.not` that it does not. */
    toMatchEvents(pattern: Matcher): R;
    /** Asserts that the log is this sequence and nothing else, as `verifyExactly` does. */
    toEqualEvents(...matchers: Matcher[]): R;
  }
}
declare global {
  namespace jest {
    interface Matchers<R> {
      /** Asserts that the log matches `pattern`, or with `.not` that it does not. */
      toMatchEvents(pattern: Matcher): R;
      /** Asserts that the log is this sequence and nothing else, as `verifyExactly` does. */
      toEqualEvents(...matchers: Matcher[]): R;
    }
  }
}
/* eslint-enable */

/** Give these to `expect.extend` of Vitest or Jest, and then write `expect(log).toMatchEvents(pattern)`. */
export const eventLogMatchers = {
  toMatchEvents(received: unknown, pattern: Matcher): { pass: boolean; message: () => string } {
    const log = checkLog("toMatchEvents", received);
    checkArity("toMatchEvents", Array.from(arguments).slice(1), 1, meantPattern);
    return log.judge(pattern, isNegated(this));
  },
  toEqualEvents(received: unknown, ...matchers: Matcher[]): { pass: boolean; message: () => string } {
    return checkLog("toEqualEvents", received).judgeSequence(matchers, isNegated(this));
  },
};

/** Throws rather than reporting a mismatch, which `.not` would turn into a pass. */
function checkLog(method: string, received: unknown): EventLog {
  if (hasMethod(received, "judge")) return received as EventLog;
  throw new TypeError(complaint(`expect(log).${method}()`, "log", "an EventLog", received));
}

function isNegated(context: unknown): boolean {
  return Boolean((context as { isNot?: boolean } | undefined)?.isNot);
}
