import { describe } from "./arguments";

// The one order of `sorted`, `sortedBy`, `min`, `max` and `mergeSorted`. Values of one kind compare by `<`, and arrays
// item by item. Two kinds are refused. What has no place in any order goes last, in either direction.

export type Order = (a: unknown, b: unknown) => number;

/** Dates, bigints and booleans are numbers. An "object" is one that `<` turns into text, such as a URL. */
type Kind = "number" | "text" | "array" | "object";

/** Makes the comparison for one run of `method`. With a `direction` of -1 the greatest comes first. */
export function naturalOrder(method: string, direction: 1 | -1 = 1): Order {
  // Two kinds may never meet in a comparison, if `null` stands between them. So the first value is remembered.
  let example: unknown;
  let expected: Kind | undefined;
  function admit(value: unknown): void {
    const kind = kindOf(value);
    if (kind === undefined || kind === expected) return;
    if (expected !== undefined) throw incomparable(method, example, value);
    [example, expected] = [value, kind];
  }

  return (a, b) => {
    // Numbers and texts have comparisons of their own, which the engine can then keep quick.
    if (typeof a === "number" && typeof b === "number" && !Number.isNaN(a - b)) return (a - b) * direction;
    if (typeof a === "string" && typeof b === "string") return a < b ? -direction : a > b ? direction : 0;
    admit(a);
    admit(b);
    return compare(method, direction, a, b);
  };
}

function compare(method: string, direction: number, a: unknown, b: unknown): number {
  const [kind, otherKind] = [kindOf(a, b), kindOf(b, a)];
  if (kind === undefined || otherKind === undefined) return lateness(a, kind) - lateness(b, otherKind);
  if (kind !== otherKind) throw incomparable(method, a, b);
  if (kind === "object" && hasNoText(a)) {
    throw new TypeError(`${method}(): these objects have no order of their own. Give a key or a comparison.`);
  }
  if (kind === "array") return compareItems(method, direction, a as unknown[], b as unknown[]);
  return (a as number) < (b as number) ? -direction : (a as number) > (b as number) ? direction : 0;
}

function compareItems(method: string, direction: number, a: unknown[], b: unknown[]): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = a[i] === b[i] ? 0 : compare(method, direction, a[i], b[i]);
    if (order !== 0) return order;
  }
  return (a.length - b.length) * direction;
}

/** `undefined` for a value without a place. `null` counts as 0 beside a number, and has no place otherwise. */
function kindOf(value: unknown, beside?: unknown): Kind | undefined {
  if (value === undefined) return undefined;
  if (value === null) return kindOf(beside) === "number" ? "number" : undefined;
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return "array";
  const primitive = toPrimitive(value);
  if (typeof primitive === "string") return "text";
  if (Object(primitive) === primitive) return "object";
  return Number.isNaN(primitive) ? undefined : "number";
}

function toPrimitive(value: NonNullable<unknown>): unknown {
  if (typeof value !== "object") return value;
  const convert = (value as { [Symbol.toPrimitive]?(hint: string): unknown })[Symbol.toPrimitive];
  return convert ? convert.call(value, "number") : (value.valueOf?.() ?? value);
}

/** To `<`, all such objects are equal. */
function hasNoText(object: unknown): boolean {
  return String(object) === Object.prototype.toString.call(object);
}

/** After all that has a place comes `null`, then `NaN` or an invalid date, and then `undefined`. */
function lateness(value: unknown, kind: Kind | undefined): number {
  if (kind !== undefined) return 0;
  return value === null ? 1 : value === undefined ? 3 : 2;
}

function incomparable(method: string, a: unknown, b: unknown): TypeError {
  return new TypeError(
    `${method}(): cannot put ${describe(a)} and ${describe(b)} in order, as they are of different kinds. Filter one kind out, or convert it.`,
  );
}

/** A key, as `sortedBy` takes it, would compile in the place of a comparison, and give a wrong order. */
export function refuseKey(method: string, compare: { length: number }): void {
  if (compare.length === 1)
    throw new TypeError(
      `${method}(compare): compare must take two elements, as (a, b) => a.time - b.time does.`,
    );
}

/** As in a sort, `undefined` goes last, and `compare` is not asked about it. */
export function undefinedLast<T, R>(compare: (a: T, b: T) => R): (a: T, b: T) => R | number {
  return (a, b) =>
    a === undefined || b === undefined ? Number(a === undefined) - Number(b === undefined) : compare(a, b);
}
