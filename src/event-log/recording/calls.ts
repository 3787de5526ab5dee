import { type Entry, type Invocation, NO_ARGS, withFacts } from "../entry";
import { classOf } from "../values/classes";
import { doubt } from "../values/doubt";
import { formatAll } from "../values/format";
import { isObject, tagOf, unspied } from "../values/kinds";
import { isTakingSnapshot, snapshot } from "../values/snapshot";
import type { Callee } from "./callees";
import { nextSerial } from "./store";

export type AddEntry = (entry: Entry) => void;

type Values = readonly unknown[] | undefined;

/** The way into a log. */
export interface Inlet {
  readonly record: AddEntry;
  /** Whether arguments and results are recorded. */
  readonly keepsValues: boolean;
  /** Stands for the log, in whatever other log has its entries. */
  readonly origin: object;
  /** Counts the objects that are recorded under one name. */
  readonly numberOf: (name: string, object: object) => number;
}

export function nameOf(object: object): string {
  const real = unspied(object);
  return typeof real === "function" ? real.name : classOf(real).name;
}

export function asReceiver(self: unknown): object | undefined {
  return Object(self) === self ? unspied(self as object) : undefined;
}

/** `args` is `undefined` if they are not to be recorded. */
export function callEntry(callee: Callee, invocation: Invocation, args: Values): Entry {
  invocation.call = calleeEntry("call", callee, invocation, args ? `(${formatAll(args)})` : "()", args);
  return invocation.call;
}

/** `args` has the result or the error, or is `undefined` if that is not to be recorded. */
export function outcomeEntry(
  type: "return" | "throw",
  callee: Callee,
  invocation: Invocation,
  args: Values,
): Entry {
  const verb = type === "return" ? " returned" : " threw";
  invocation.outcome = calleeEntry(
    type,
    callee,
    invocation,
    args ? `${verb} ${formatAll(args)}` : verb,
    args,
  );
  return invocation.outcome;
}

function calleeEntry(
  type: string,
  { target, name }: Callee,
  invocation: Invocation,
  rest: string,
  given: Values,
): Entry {
  // Joined and not added: the engine would keep each of the many pieces of a sum, and collecting those is dear.
  const text = (target === undefined ? [name, rest] : [target, ".", name, rest]).join("");
  const attributes = target === undefined ? { name } : { target, name };
  if (!given) return withFacts({ type, text, attributes, args: NO_ARGS }, { invocation, lacksValues: true });
  const { values: args, states } = snapshot(given);
  return withFacts({ type, text, attributes, args }, { states, invocation, summarised: args });
}

export const UNWATCHED_THENABLE = doubt(
  "the call returned a thenable that is not a plain promise, so it is not known whether that rejected. " +
    "Record an async function that awaits it",
);

/** Records a call and its outcome, and passes that on. `replace` may put something else in the place of the result. */
export function recordCall(
  { record, keepsValues }: Inlet,
  callee: Callee,
  receiver: object | undefined,
  args: unknown[],
  call: () => unknown,
  replace: (result: unknown) => unknown = (result) => result,
): unknown {
  if (isTakingSnapshot()) return replace(call());
  const invocation: Invocation = {
    receiver,
    owner: callee.owner,
    by: "spy",
    targetNumber: callee.targetNumber,
    leftAt: Infinity,
    endedAt: Infinity,
    call: undefined,
    outcome: undefined,
  };
  function recordReturn(value: unknown): unknown {
    record(outcomeEntry("return", callee, invocation, keepsValues ? [value] : undefined));
    return replace(value);
  }
  function recordThrow(error: unknown): never {
    record(outcomeEntry("throw", callee, invocation, [error]));
    throw error;
  }

  record(callEntry(callee, invocation, keepsValues ? args : undefined));
  let result: unknown;
  try {
    result = call();
  } catch (error) {
    invocation.leftAt = nextSerial();
    recordThrow(error);
  }
  invocation.leftAt = nextSerial();
  if (!showsThen(result)) return recordReturn(result);
  if (!isPlainPromise(result)) {
    invocation.unknownEnding = UNWATCHED_THENABLE;
    return recordReturn(result);
  }
  // Watching a promise marks it as handled. The caller gets a derived promise, so a rejection it ignores is still reported.
  const derived = result.then(recordReturn, recordThrow);
  for (const key of Object.keys(result))
    Object.defineProperty(derived, key, Object.getOwnPropertyDescriptor(result, key)!);
  return derived;
}

/** Asks with `in` first, since a proxy may answer, or throw, for any name that is read. */
export function showsThen(value: unknown): value is object {
  try {
    return isObject(value) && "then" in value && typeof value.then === "function";
  } catch {
    // A revoked proxy.
    return false;
  }
}

/** Other thenables are left alone: calling their `then` may start work, and a derived promise would lack their methods. */
function isPlainPromise(value: object): value is Promise<unknown> {
  return !Object.hasOwn(value, "then") && classOf(value).name === "Promise" && tagOf(value) === "Promise";
}
