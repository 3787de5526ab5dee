import { sourceOf } from "./kinds";

// The language has no way to ask whether an object has private fields, or whether a getter has side effects.
// The source text decides only what is read. What is not read is unknown, and never counts as equal.

/** A `#name`, the helpers that compilers lower it to, or a WeakMap keyed by the instance. */
const PRIVATE_STATE = /\.#[\p{L}_$]|[\s;{}]#[\p{L}\d_$]+\s*[=;}]|[pP]rivate(?:Add|Field)|\.set\(this\b/u;

/** Comments, and the counters that coverage tools add to a function. */
const NOT_CODE = /\/\/.*|\/\*[^]*?\*\/|\bcov_\w+\(\)\.\w(?:\[\d+\])+\+\+/g;
const READING_METHODS =
  "get|has|at|slice|keys|values|entries|map|filter|reduce|some|every|find|includes|concat|join|trim|to[A-Z]\\w*";
const HARMLESS_CALLS = new RegExp(
  `(?:(?<!this)\\.(?:${READING_METHODS})|\\b(?:for|if|return|String|Number|BigInt|Boolean|Math\\.(?!random)\\w+|\\w*[pP]rivate\\w*Get\\d*))\\s*\\(`,
  "g",
);
const OTHER_CALLS = /[\w$\])]\s*\(|\b(?:new|delete)\b/;
/** The group is what is changed. */
const CHANGES = /([\w$.#\])]+)\s*(?:\+\+|--|[-+*/%|&?]{0,2}=(?![=>]))|(?:\+\+|--)\s*([\w$.#]+)/g;

export function hasPrivateState(constructor: unknown): boolean {
  return PRIVATE_STATE.test(sourceOf(constructor));
}

/** Is this getter plainly one that changes nothing but its own variables, such as `return this.#amount`? */
export function onlyReads(fn: unknown): boolean {
  const source = sourceOf(fn);
  const body = source.slice(source.indexOf("{")).replace(NOT_CODE, "").replace(HARMLESS_CALLS, " ; ");
  const locals = Array.from(body.matchAll(/\b(?:let|const|var)\s+([\w$]+)/g), ([, name]) => name);
  const changed = Array.from(body.matchAll(CHANGES), ([, before, after]) => before ?? after);
  return !OTHER_CALLS.test(body) && changed.every((name) => locals.includes(name));
}

/** Does this iterator method plainly go through a collection? `yield* this.#rows` might use up a generator. */
export function iteratesCollection(fn: unknown): boolean {
  return onlyReads(fn) && /\.(?:slice|keys|values|entries)\(\)/.test(sourceOf(fn));
}
