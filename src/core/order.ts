// The default order is that of `<`. What has no place in it goes last, in either direction.

export function ascending(a: unknown, b: unknown): number {
  return compareTowards(1, a, b);
}

export function descending(a: unknown, b: unknown): number {
  return compareTowards(-1, a, b);
}

export function compareTowards(direction: 1 | -1, a: unknown, b: unknown): number {
  // Numbers have a comparison of their own, which the engine can then keep quick.
  if (typeof a === "number" && typeof b === "number" && !Number.isNaN(a - b)) return (a - b) * direction;
  return compareAny(direction, a as number, b as number);
}

function compareAny(direction: number, a: number, b: number): number {
  // `<` takes `null` for 0, which would put it before some texts and leave it beside others.
  if (a === null && typeof b === "string") return 1;
  if (b === null && typeof a === "string") return -1;
  if (a < b) return -direction;
  if (a > b) return direction;
  return a <= b ? 0 : lateness(a) - lateness(b);
}

/** `NaN` and an invalid date compare with nothing, not even with themselves. */
function lateness(value: number | undefined): number {
  return value === undefined ? 2 : value <= value ? 0 : 1;
}

/** As in a sort, `undefined` goes last, and `compare` is not asked about it. */
export function undefinedLast<T, R>(compare: (a: T, b: T) => R): (a: T, b: T) => R | number {
  return (a, b) =>
    a === undefined || b === undefined ? Number(a === undefined) - Number(b === undefined) : compare(a, b);
}
