import { complaint, describe } from "./arguments";
import { compareNumerals, isNumeral } from "./numerals";
import { hasMethod } from "./state-core";

// The one order of `sorted`, `sortedBy`, `min`, `max` and `mergeSorted`. Values compare as `<` does, and are refused
// where it gives no answer. What has no place in any order goes last, in either direction.

export type Order = (a: unknown, b: unknown) => number;

/** Makes the comparison for one run of `method`. With a `direction` of -1 the greatest comes first. */
export function naturalOrder(method: string, direction: 1 | -1 = 1): Order {
  let besideNull: unknown;
  return (a, b) => {
    // Numbers and texts have comparisons of their own, which the engine can then keep quick.
    if (typeof a === "number" && typeof b === "number" && !Number.isNaN(a - b)) return (a - b) * direction;
    if (typeof a === "string" && typeof b === "string") return a < b ? -direction : a > b ? direction : 0;
    // 30 and "n/a" would never meet if `null` stood between them, so its neighbours are compared with each other.
    const neighbour = a === null ? b : b === null ? a : undefined;
    if (typeof neighbour === "string" || Number.isFinite(neighbour))
      compare(method, direction, (besideNull ??= neighbour), neighbour);
    return compare(method, direction, a, b);
  };
}

/** The order of keys that are arrays, with a direction for each item. A missing key goes last. */
export function itemwiseOrder(method: string, directions: readonly number[]): Order {
  function isMissing(key: unknown): boolean {
    if (isList(key) && key.length === directions.length) return false;
    if (key === undefined || key === null) return true;
    const wanted = `an array of ${directions.length}, one for each item of descending`;
    const length = isList(key) ? ` of ${key.length}` : "";
    throw new TypeError(complaint(`${method}(key)`, "each key", wanted, key) + length);
  }
  return (a, b) => {
    const [lacksA, lacksB] = [isMissing(a), isMissing(b)];
    if (lacksA || lacksB) return Number(lacksA) - Number(lacksB);
    for (let i = 0; i < directions.length; i++) {
      const order = compareItem(method, directions[i], (a as unknown[])[i], (b as unknown[])[i]);
      if (order !== 0) return order;
    }
    return 0;
  };
}

function compare(method: string, direction: number, a: unknown, b: unknown, areItems = false): number {
  if (isList(a) && isList(b)) return compareItems(method, direction, a, b);
  const x = operandOf(a);
  const y = operandOf(b);
  if (lateness(x, y) > 0 || lateness(y, x) > 0) return lateness(x, y) - lateness(y, x);
  if (x === UNORDERED || y === UNORDERED) {
    if (areItems) return Number(x === UNORDERED) - Number(y === UNORDERED);
    if (x !== y) throw incomparable(method, a, b);
    throw new TypeError(`${method}(): these objects have no order of their own. Give a key or a comparison.`);
  }
  // Strings stay text. An object that spells a number, such as a `Decimal`, is that number.
  if ((x !== a || y !== b) && isNumeral(x) && isNumeral(y)) return compareNumerals(x, y) * direction;
  if (x! < y!) return -direction;
  if (x! > y!) return direction;
  if (x! <= y!) return 0;
  throw incomparable(method, a, b);
}

function isList(value: unknown): value is unknown[] {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

function compareItems(method: string, direction: number, a: unknown[], b: unknown[]): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compareItem(method, direction, a[i], b[i]);
    if (order !== 0) return order;
  }
  return (a.length - b.length) * direction;
}

function compareItem(method: string, direction: number, a: unknown, b: unknown): number {
  if (a === b) return 0;
  if (typeof a === "string" && typeof b === "string") return a < b ? -direction : direction;
  if (typeof a === "number" && typeof b === "number" && !Number.isNaN(a - b)) return (a - b) * direction;
  return compare(method, direction, a, b, true);
}

/** Stands for an object with neither a value nor a text of its own. To `<`, all such objects are alike. */
const UNORDERED = Symbol("unordered");

/** The primitive that `<` would compare in the place of `value`. */
function operandOf(value: unknown): unknown {
  if (Object(value) !== value) return value;
  const object = value as { [Symbol.toPrimitive]?(hint: string): unknown };
  let operand =
    object[Symbol.toPrimitive]?.("number") ?? (hasMethod(object, "valueOf") ? object.valueOf() : object);
  if (Object(operand) === operand) {
    if (!hasMethod(object, "toString")) return UNORDERED;
    operand = object.toString();
    if (operand === Object.prototype.toString.call(object)) return UNORDERED;
  }
  return operand === "NaN" ? NaN : operand;
}

/** After all that has a place comes `null`, then `NaN`, and then `undefined`. Beside a number, `null` is 0. */
function lateness(operand: unknown, beside: unknown): number {
  if (operand === null) return typeof beside === "string" || beside === UNORDERED ? 1 : 0;
  return operand === undefined ? 3 : Number.isNaN(operand) ? 2 : 0;
}

function incomparable(method: string, a: unknown, b: unknown): TypeError {
  return new TypeError(
    `${method}(): cannot put ${describe(a)} and ${describe(b)} in order, as they are of different kinds. Filter one kind out, or convert it.`,
  );
}
