import { complaint } from "../../core/arguments";
import { fits } from "../values/compare";
import type { Answer } from "../values/doubt";
import { isForeignMatcher } from "../values/foreign-matchers";
import { isRegExp } from "../values/kinds";

/** A name, matched exactly, or a RegExp or an asymmetric matcher such as `expect.any(String)` that stands for one. */
export type Name = string | RegExp | { asymmetricMatch(actual: unknown): boolean };

export function isName(value: unknown): value is Name {
  return typeof value === "string" || isRegExp(value) || isForeignMatcher(value);
}

export function checkName(method: string, parameter: string, name: unknown): void {
  if (isName(name)) return;
  throw new TypeError(
    complaint(`${method}(${parameter})`, parameter, "a string, RegExp or asymmetric matcher", name),
  );
}

export function nameTest(name: Name): (actual: unknown) => Answer {
  return typeof name === "string"
    ? (actual) => actual === name
    : (actual) => actual !== undefined && fits(name, actual);
}

export function looselyContains(actual: unknown, wanted: unknown): boolean {
  return (
    typeof wanted === "string" &&
    typeof actual === "string" &&
    actual.toLowerCase().includes(wanted.toLowerCase())
  );
}
