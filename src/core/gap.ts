// Markers that travel in place of an element. Users never see them, so any value of theirs can be an element.

/** The sequence is over. */
export const END: unique symbol = Symbol("end");
/** The next element is on its way: pull again when woken. Only async pipelines produce it. */
export const WAIT: unique symbol = Symbol("wait");
/** No element: an empty slot, or one that a step holds back. */
export const NONE: unique symbol = Symbol("none");

export type Gap = typeof END | typeof WAIT;

// Testing the type first spares V8 a generic comparison for every ordinary element.
export function isGap(value: unknown): value is Gap {
  return typeof value === "symbol" && (value === END || value === WAIT);
}

export function isNone(value: unknown): value is typeof NONE {
  return typeof value === "symbol" && value === NONE;
}

/** Equality as `Map` has it for keys. */
export function sameKey(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b);
}
