// The language has no way to ask whether a getter has side effects, so its source text decides whether it is run.
// What is not run is unknown, and never counts as equal.
import { sourceOf } from "./kinds";
import { blockAt, bodyOf, codeOf } from "./source-text";

/** The counters that coverage tools add to a function. */
const COVERAGE = /\bcov_\w+\(\)\.\w(?:\[\d+\])+\+\+/g;
const READING_METHODS =
  "get|has|at|slice|keys|values|entries|map|filter|reduce|some|every|find|includes|concat|join|trim|to[A-Z]\\w*";
const READING_CALLS = new RegExp(
  `(?:(?<!this)\\.(?:${READING_METHODS})|\\b(?:for|if|return|String|Number|BigInt|Boolean|Math\\.(?!random)\\w+|\\w*[pP]rivate\\w*Get\\d*))\\s*\\(`,
  "g",
);
const TEXT_CALLS = /(?:\.(?:replace|replaceAll|padStart|padEnd|substring)|\bencodeURI\w*|\bnew URL\w*)\s*\(/g;
const OTHER_CALLS = /[\w$\])]\s*\(|\b(?:new|delete)\b/;
/** The group is what is changed. */
const CHANGES = /([\w$.#\])]+)\s*(?:\+\+|--|[-+*/%|&?]{0,2}=(?![=>]))|(?:\+\+|--)\s*([\w$.#]+)/g;
/** The rarer assignments, and calls that change what they are called on. The `get` of a map would have an argument. */
const OTHER_CHANGES =
  /(?:\^|<<|>>)=|\}\s*=(?![=>])|\bdelete\b|\.get\(\s*\)|\.(?:shift|unshift|pop|push|splice|next)\(|[pP]rivate\w*Set\d*\(/;
/** An optional call, or a private getter as tsc and esbuild lower it. */
const HIDDEN_CALLS = /\?\.\s*\(|[pP]rivate\w*Get\d*\([^()]*_get\d*\)/;

/** Is this getter of `prototype` plainly one that changes nothing but its own variables, such as `return this.#amount`? */
export function onlyReads(getter: unknown, prototype: object): boolean {
  const source = sourceOf(getter).replace(COVERAGE, "");
  if (!isPrintedByFormat(source)) return false;
  const body = bodyOf(codeOf(source));
  if (HIDDEN_CALLS.test(body) || callsOthers(body.replace(TEXT_CALLS, " ; "))) return false;
  return ![...withGettersReadBy(body, prototype)].some(changesSomething);
}

/** Does this iterator method plainly go through a collection? `yield* this.#rows` might use up a generator. */
export function iteratesCollection(method: unknown, prototype: object): boolean {
  return onlyReads(method, prototype) && /\.(?:slice|keys|values|entries)\(\)/.test(sourceOf(method));
}

/**
 * The getters whose values version 1 of the printed log has. This rough test takes texts for code, and `//` in a text for
 * a comment. A finer one would add values to the lines that users have stored.
 */
function isPrintedByFormat(source: string): boolean {
  const body = source.slice(source.indexOf("{")).replace(/\/\/.*|\/\*[^]*?\*\//g, "");
  return !callsOthers(body) && !assignsOthers(body);
}

function callsOthers(body: string): boolean {
  return OTHER_CALLS.test(body.replace(READING_CALLS, " ; "));
}

function assignsOthers(body: string): boolean {
  const locals = Array.from(body.matchAll(/\b(?:let|const|var)\s+([\w$]+)/g), ([, name]) => name);
  return Array.from(body.matchAll(CHANGES)).some(([, before, after]) => !locals.includes(before ?? after));
}

function changesSomething(body: string): boolean {
  // What a declaration takes apart, or names after a comma, is no change.
  const statements = body.replace(/\b(?:let|const|var)\s*(?:\{[^{}]*\}|\[[^[\]]*\])\s*=/g, ";");
  return assignsOthers(statements) || OTHER_CHANGES.test(statements);
}

/** The body, and those of the getters of its class that it reads, directly or not. */
function withGettersReadBy(body: string, prototype: object): Set<string> {
  const bodies = new Set([body]);
  // The loop also meets the bodies that it adds.
  for (const each of bodies) {
    const read = each.matchAll(
      /(?<=\b(?:_?this\d*|super)\??\.)#?[\w$]+|(?<=\{)[\w$\s,:]+(?=\}\s*=\s*this\b)/g,
    );
    for (const name of Array.from(read).flatMap(([names]) => names.split(/[\s,:]+/)))
      for (const other of gettersNamed(name, prototype)) bodies.add(other);
  }
  return bodies;
}

function gettersNamed(name: string, first: object): string[] {
  const bodies: string[] = [];
  for (let link: object | null = first; link; link = Reflect.getPrototypeOf(link)) {
    const body = name.startsWith("#") ? privateGetter(name, link) : publicGetter(name, link);
    if (body) bodies.push(body.replace(COVERAGE, ""));
  }
  return bodies;
}

function publicGetter(name: string, prototype: object): string {
  return bodyOf(codeOf(sourceOf(Object.getOwnPropertyDescriptor(prototype, name)?.get)));
}

function privateGetter(name: string, prototype: object): string | undefined {
  const code = codeOf(sourceOf(Object.getOwnPropertyDescriptor(prototype, "constructor")?.value));
  const found = Array.from(code.matchAll(/\bget\s*(#[\w$]+)/g)).find(([, each]) => each === name);
  return found && blockAt(code, found.index);
}
