// The default order is that of `<`. What has no place in it goes last, in either direction.

export function ascending(a: unknown, b: unknown): number {
  return (a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : tie(a, b);
}

export function descending(a: unknown, b: unknown): number {
  return (a as number) > (b as number) ? -1 : (a as number) < (b as number) ? 1 : tie(a, b);
}

/** As in a sort, `undefined` goes last, and `compare` is not asked about it. */
export function undefinedLast<T, R>(compare: (a: T, b: T) => R): (a: T, b: T) => R | number {
  return (a, b) =>
    a === undefined || b === undefined ? Number(a === undefined) - Number(b === undefined) : compare(a, b);
}

/** For two values of which neither is less. */
function tie(a: unknown, b: unknown): number {
  return (a as number) <= (b as number) ? 0 : lateness(a) - lateness(b);
}

/** `null` compares with numbers, but not with texts. `NaN` and an invalid date compare with nothing. */
function lateness(value: unknown): number {
  if (value === undefined) return 3;
  if (value === null) return 1;
  return value <= value ? 0 : 2;
}
