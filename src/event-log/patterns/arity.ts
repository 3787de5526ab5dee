import { format } from "../values/format";

// An argument that is dropped without a word makes an assertion weaker than it looks.

const CALL_METHODS = /^(call|returned|threw|emitted)$|Call$/;
const NEGATIONS = ["ensureNot", "without", "notBefore", "notAfter"];

/** Throws if `method` was given more than `most` arguments, and shows the call that was probably meant. */
export function checkArity(method: string, args: IArguments | readonly unknown[], most = 1): void {
  if (args.length <= most) return;
  const all = Array.from(args);
  if (all.slice(most).every((extra) => extra === undefined) || isArrayCallback(all)) return;
  const count = most === 1 ? "one argument" : `${most} arguments`;
  throw new TypeError(`${method}() takes ${count}, got ${all.length}.${advice(method, all, most)}`);
}

/** As in `names.map(call)`. */
function isArrayCallback([value, index, array, ...rest]: unknown[]): boolean {
  return rest.length === 0 && Array.isArray(array) && typeof index === "number" && array[index] === value;
}

let highestIndex = -1;

/**
 * For the functions that start a pattern, which an explorer's `map` calls with a value and its index. An index
 * is told from a dropped number by coming after the one before it.
 */
export function checkStarterArity(method: string, args: IArguments): void {
  const index: unknown = args[1];
  const isIndex = Number.isInteger(index) && (index as number) >= 0 && (index as number) <= highestIndex + 1;
  if (args.length === 2 && isIndex) highestIndex = Math.max(highestIndex, index as number);
  else checkArity(method, args);
}

function advice(method: string, all: readonly unknown[], most: number): string {
  const [first, ...rest] = all.map((value) => format(value));
  const each = (name: string): string => rest.map((text) => `.${name}(${text})`).join("");
  if (CALL_METHODS.test(method))
    return ` For its arguments, write ${method}(${first}).arg(${rest.join(", ")}).`;
  if (most > 1 || !isAboutEntries(method)) return "";
  if (method === "ensureNot")
    return ` Call it once for each, or write ensureNot(entry(${first})${each("before")}).`;
  if (NEGATIONS.includes(method)) return ` Write ${method}(${first})${each(method)}.`;
  if (["matches", "waitFor", "toMatchEvents"].includes(method))
    return ` For a sequence, write ${method}(entry(${first})${each("before")}).`;
  if (method === "count" || method === "where") return " Use a RegExp or a predicate that picks them all.";
  return ` For a sequence, write ${method}(${first})${each(/after/i.test(method) ? "after" : "before")}.`;
}

function isAboutEntries(method: string): boolean {
  return ![
    "times",
    "on",
    "type",
    "id",
    "key",
    "groupBy",
    "within",
    "notWithin",
    "same",
    "attribs",
    "returns",
    "throws",
  ].includes(method);
}
