// The value objects of two packages keep caches, and traces of how they were built, among their fields. So two of them
// can be equal although their fields differ. Each is known by the mark that its package tests for.

export function isValueObject(value: object): boolean {
  return isImmutable(value) || isLuxon(value);
}

function hasMark(value: object, mark: string): boolean {
  return `@@__IMMUTABLE_${mark}__@@` in value;
}

/** A lazy `Seq` does not count, since it must not be run. */
function isImmutable(value: object): boolean {
  return hasMark(value, "RECORD") || (hasMark(value, "ITERABLE") && !hasMark(value, "SEQ"));
}

function isLuxon(value: object): boolean {
  return Object.hasOwn(value, "isLuxonDateTime") || Object.hasOwn(value, "isLuxonDuration");
}

/** The elements of an Immutable collection or record, as data. */
export function immutableContents(value: object): unknown {
  if (!isImmutable(value)) return undefined;
  const elements = [...(value as Iterable<[unknown, unknown]>)];
  if (hasMark(value, "RECORD") || hasMark(value, "ORDERED")) return elements;
  return hasMark(value, "KEYED") ? new Map(elements) : new Set(elements);
}

/** For two instances of one class. Luxon's values never change, so they can be asked at any time. */
export function areEqualInLuxon(a: object, b: object): boolean {
  return isLuxon(a) && (a as { equals?(other: object): boolean }).equals?.(b) === true;
}
