// The value objects of two packages keep caches, and traces of how they were built, among their fields. So two of them
// can be equal although their fields differ. Each is known by the mark that its package tests for.

/** The elements of an Immutable collection or record, as data. A lazy `Seq` is not run. */
export function immutableContents(value: object): unknown {
  const is = (mark: string): boolean => `@@__IMMUTABLE_${mark}__@@` in value;
  if (!is("RECORD") && (!is("ITERABLE") || is("SEQ"))) return undefined;
  const elements = [...(value as Iterable<[unknown, unknown]>)];
  if (is("RECORD") || is("ORDERED")) return elements;
  return is("KEYED") ? new Map(elements) : new Set(elements);
}

/** For two instances of one class. Luxon's values never change, so they can be asked at any time. */
export function areEqualInLuxon(a: object, b: object): boolean {
  const isLuxon = Object.hasOwn(a, "isLuxonDateTime") || Object.hasOwn(a, "isLuxonDuration");
  return isLuxon && (a as { equals?(other: object): boolean }).equals?.(b) === true;
}
