import { sourceOf } from "./kinds";

// The language has no way to ask whether an object has private fields, or whether a getter has side effects.
// The source text tells well enough: an error either way costs only precision, and the text is never run.

/** A `#name`, the helpers that compilers lower it to, or a WeakMap keyed by the instance. */
const PRIVATE_STATE = /\.#[\p{L}_$]|[\s;{}]#[\p{L}\d_$]+\s*[=;}]|[pP]rivate(?:Add|Field)|\.set\(this\b/u;

/** What coverage tools add to a function. */
const COUNTERS = /\bcov_\w+\(\)\.\w(?:\[\d+\])+\+\+/g;
const HARMLESS_CALLS =
  /(?:\b(?:get|slice|keys|values|entries|for|if|return|\w*[pP]rivate\w*Get\d*)|\[Symbol\.iterator\])\s*\(/g;
const CALLS_AND_CHANGES = /[\w$\])]\s*\(|\+\+|--|[^=!<>]=(?!=)|\b(?:new|delete)\b/;

export function hasPrivateState(constructor: unknown): boolean {
  return PRIVATE_STATE.test(sourceOf(constructor));
}

/** Is this getter or method plainly one that changes nothing, such as `return this.#amount`? */
export function onlyReads(fn: unknown): boolean {
  const source = sourceOf(fn);
  const body = source.slice(source.indexOf("{")).replace(COUNTERS, "").replace(HARMLESS_CALLS, " ; ");
  return source !== "" && !CALLS_AND_CHANGES.test(body);
}
