import { complaint } from "../../core/arguments";
import type { Entry } from "../entry";
import { recordedFunctions, spellingOf } from "../recording/callees";
import { nameOf } from "../recording/calls";
import { isDataObject } from "../values/classes";
import { asRecorded, fits } from "../values/compare";
import { type Answer, doubt } from "../values/doubt";
import { isForeignMatcher } from "../values/foreign-matchers";
import { asText, format, formatAll } from "../values/format";
import { isObject, isRegExp, unspied } from "../values/kinds";
import { explainDifference } from "./labels";
import { checkName, looselyContains, type Name, nameTest } from "./names";
import type { Test } from "./steps";
import { lacksValues } from "./unrecorded";
import { expectation } from "./value-tests";

// The tests that pick calls and their outcomes.

/** Says which calls are meant: a name such as `"save"` or `"db.save"`, or a function that a log records. */
export type CallName = Name | ((...args: never[]) => unknown) | (abstract new (...args: never[]) => unknown);

const TYPES = { call: "call", returned: "return", threw: "throw" };

type CalleeTest = Pick<Test, "label" | "holds" | "recorded">;

/** `method` is how the user wrote it; the label shows the pattern that it stands for. */
export function byCallee(method: string, starter: keyof typeof TYPES, name: CallName): Test {
  const type = TYPES[starter];
  const isFunction = typeof name === "function" && !isForeignMatcher(name);
  const {
    label,
    holds: isCallee,
    recorded,
  } = isFunction ? ofFunction(method, name) : ofName(method, name as Name);
  return {
    label: `${starter}(${label})`,
    recorded,
    picksNoCall: type !== "call",
    picksReturns: type === "return",
    holds(entry) {
      if (entry.type === type) return isCallee(entry);
      const mayHaveThrown =
        type === "throw" && entry.type === "return" && entry.facts?.invocation?.unknownEnding;
      return mayHaveThrown ? isCallee(entry) && mayHaveThrown : false;
    },
    resembles(entry) {
      if (isCallee(entry)) return `of type ${entry.type}`;
      const { target = "", name: called } = entry.attributes;
      if (entry.type !== "call") return undefined;
      if (isFunction)
        return called === recordedFunctions.get(name)!.name ? "of another object or function" : undefined;
      const isSimilar = looselyContains(`${asText(target)}.${asText(called)}`, name);
      return isSimilar ? `whose exact name is ${format(called)}` : undefined;
    },
  };
}

function ofName(method: string, name: Name): CalleeTest {
  checkName(method, "name", name);
  const isNamed = nameTest(name);
  const isDotted = typeof name === "string" && name.includes(".");
  const holds = ({ attributes: { target, name: called } }: Entry): Answer =>
    isNamed(called) || (isDotted && typeof target === "string" && `${target}.${asText(called)}` === name);
  return { label: format(name), holds };
}

function ofFunction(method: string, fn: object): CalleeTest {
  const callee = recordedFunctions.get(fn);
  if (!callee) {
    throw new TypeError(
      `${complaint(`${method}(name)`, "name", "a name, or a function that a log records", fn)} that nothing records. ` +
        "Pass a method of what log.spy returned, a function from log.fn, or a mock that fromMocks has read.",
    );
  }
  const isMethod = callee.target !== undefined;
  return {
    label: spellingOf(callee),
    recorded: { origin: callee.origin, asPredicate: false },
    holds: ({ facts, attributes }) =>
      facts?.invocation?.owner === callee.owner && (!isMethod || attributes.name === callee.name),
  };
}

const NAMELESS_RECEIVER = doubt(
  "a mock knows no name for the object that it was called on. Pass that object to on()",
);

export function byTarget(target: Name | object): Test {
  if (Object(target) === target && !isRegExp(target) && !isForeignMatcher(target)) {
    const object = unspied(target as object);
    const holds = ({ facts }: Entry): boolean => (facts?.emitter ?? facts?.invocation?.receiver) === object;
    return { label: `.on(${nameOf(object)})`, holds, target: object };
  }
  checkName("on", "target", target);
  const isNamed = nameTest(target as Name);
  return {
    label: `.on(${format(target)})`,
    holds({ attributes, facts }) {
      const { by, receiver } = facts?.invocation ?? {};
      return by === "mock" && receiver
        ? isNamed(nameOf(receiver)) || NAMELESS_RECEIVER
        : isNamed(attributes.target);
    },
    overlooked: ({ facts }) => facts?.emitter && "an emitter has no name. Pass the emitter itself to on()",
  };
}

/** A test on an outcome. `given` is a list, because `returns(undefined)` is not the same as `returns()`. */
export function byOutcome(method: "returns" | "throws", given: readonly unknown[]): Test {
  const type = method === "returns" ? "return" : "throw";
  const [wanted] = expectation(given);
  function hasValue({ args: [got], facts }: Entry): Answer {
    return (
      fits(wanted, got, facts) || (type === "throw" && describesError(wanted, asRecorded(got, facts?.states)))
    );
  }
  return {
    label: `.${method}(${formatAll(given)})`,
    picksReturns: type === "return",
    holds: (entry) => entry.type === type && (given.length === 0 || lacksValues(entry) || hasValue(entry)),
    explain: (entry) =>
      entry.type === type
        ? explainDifference(type === "return" ? "result" : "error", wanted, entry.args[0], entry.facts ?? {})
        : undefined,
  };
}

/** As the runners' `toThrow` has it, an error also goes by its class, its message or some of its fields. */
function describesError(wanted: unknown, error: unknown): Answer {
  if (!isObject(error)) return false;
  if (isDataObject(wanted) && !isForeignMatcher(wanted)) return fits(wanted, error, { partial: true });
  if (typeof wanted === "function") return wanted.prototype !== undefined && error instanceof wanted;
  return (typeof wanted === "string" || isRegExp(wanted)) && fits(wanted, (error as Error).message);
}
