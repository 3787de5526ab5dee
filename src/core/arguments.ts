import { type AbortSignalLike, hasMethod } from "./state-core";

/** Names a value in an error message, briefly and without running any of its code. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return "an array";
  if (isSignal(value)) return "an AbortSignal";
  return hasMethod(value, "then") ? "a promise" : "an object";
}

/** `call` shows the method with its parameters, such as `chunks(size)`. */
export function complaint(call: string, name: string, wanted: string, value: unknown): string {
  return `${call}: ${name} must be ${wanted}, got ${describe(value)}`;
}

/** For a value that a sync pipeline cannot read. If an async one could, the message says so. */
export function notSync(method: string, name: string, wanted: string, value: unknown): TypeError {
  const isAsync = hasMethod(value, Symbol.asyncIterator) || hasMethod(value, "then");
  const hint = isAsync ? '. For async data use exploreAsync() from "iter-explorer/async".' : "";
  return new TypeError(complaint(`${method}()`, name, wanted, value) + hint);
}

export function checkFunction(method: string, name: string, value: unknown): void {
  if (typeof value !== "function")
    throw new TypeError(complaint(`${method}(${name})`, name, "a function", value));
}

/** For a sync pipeline, a callback whose result is a verdict or a key. A promise would be truthy, and equal to no other. */
export function checkSyncFunction(method: string, name: string, value: unknown): void {
  checkFunction(method, name, value);
  if ((value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] !== "AsyncFunction") return;
  throw new TypeError(
    `${method}(${name}): ${name} is an async function, whose promise is not awaited here. Use exploreAsync() from "iter-explorer/async".`,
  );
}

export function checkOptionalSyncFunction(method: string, name: string, value: unknown): void {
  if (value !== undefined) checkSyncFunction(method, name, value);
}

export function checkOptionalFunction(method: string, name: string, value: unknown): void {
  if (value !== undefined) checkFunction(method, name, value);
}

export function checkType(method: string, name: string, value: unknown, type: "string" | "boolean"): void {
  if (typeof value !== type) throw new TypeError(complaint(`${method}(${name})`, name, `a ${type}`, value));
}

export function checkNumber(
  method: string,
  name: string,
  value: unknown,
  wanted: string,
  fits: (value: number) => boolean,
): void {
  if (typeof value === "number" && fits(value)) return;
  throw new (typeof value === "number" ? RangeError : TypeError)(
    complaint(`${method}(${name})`, name, wanted, value),
  );
}

export function checkSize(method: string, name: string, value: unknown): void {
  checkNumber(method, name, value, "a positive integer", (n) => Number.isInteger(n) && n > 0);
}

export function checkLimit(method: string, name: string, value: unknown): void {
  checkNumber(
    method,
    name,
    value,
    "a non-negative integer or Infinity",
    (n) => n >= 0 && Math.floor(n) === n,
  );
}

export function checkSizeOrInfinity(method: string, name: string, value: unknown): void {
  checkNumber(method, name, value, "a positive integer or Infinity", (n) => n > 0 && Math.floor(n) === n);
}

/** A timer that is set for longer fires at once. */
export const LONGEST_TIMER = 2 ** 31 - 1;

export function checkDelay(method: string, name: string, value: unknown): void {
  checkNumber(
    method,
    name,
    value,
    `a number from 0 to ${LONGEST_TIMER}`,
    (n) => n >= 0 && n <= LONGEST_TIMER,
  );
}

/** Reads a count as the ECMAScript iterator helpers do: a fraction is cut off. */
export function toCount(method: string, count: number): number {
  checkNumber(method, "count", count, "a non-negative number", (n) => n > -1);
  return Math.trunc(count);
}

/** Says what to write instead of an option that a method does not have, if there is something to say. */
export type OptionAdvice = (name: string) => string | undefined;

/** A misspelt option, or a signal in the place of the options, would otherwise be ignored without a word. */
export function checkOptions(
  method: string,
  options: unknown,
  known: readonly string[],
  advise?: OptionAdvice,
): void {
  if (!isOptions(options, known)) {
    const wanted = `an object such as { ${known.includes("signal") ? "signal" : known[0]} }`;
    throw new TypeError(complaint(`${method}(options)`, "options", wanted, options));
  }
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || known.includes(name)) continue;
    const advice = advise?.(name) ?? `Use ${known.join(", ")}.`;
    throw new TypeError(`${method}(options): there is no option ${describe(name)}. ${advice}`);
  }
}

/** An instance of a class counts only if it has one of the options, as an `AbortController` has `signal`. */
function isOptions(value: unknown, known: readonly string[]): value is object {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  return isPlainObject(value) || known.some((name) => name in value);
}

/** Also one from another realm, such as a test runner's sandbox. */
export function isPlainObject(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isSignal(value: unknown): value is AbortSignalLike {
  return hasMethod(value, "addEventListener") && "aborted" in (value as object);
}

export function checkSignal(method: string, signal: AbortSignalLike | undefined): void {
  if (signal !== undefined && !isSignal(signal)) {
    throw new TypeError(complaint(`${method}(signal)`, "signal", "an AbortSignal", signal));
  }
}
