/** The object behind each spy. */
export const spied = new WeakMap<object, object>();

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

export function unspied<T>(value: T): T {
  return (spied.get(value as object) ?? value) as T;
}

export type ValueKind = "Object" | "Array" | "Map" | "Set" | "Date" | "RegExp" | "Error" | "Typed" | "Other";

const TAGGED = ["Object", "Map", "Set", "Date", "RegExp", "Error"];

/** Goes by tags rather than `instanceof`, since Jest runs tests in a realm of their own. */
export function kindOf(value: object): ValueKind {
  if (Array.isArray(value)) return "Array";
  if (ArrayBuffer.isView(value)) return "length" in value ? "Typed" : "Other";
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (TAGGED.includes(tag)) return tag as ValueKind;
  return value instanceof Error ? "Error" : "Other";
}

export function className(value: object): string {
  const prototype = Object.getPrototypeOf(value) as { constructor?: { name?: unknown } } | null;
  return prototype ? String(prototype.constructor?.name ?? "") : "Object";
}

/** Of that very built-in class, not of a subclass, whose state a copy might lose. */
export function isBuiltIn(value: object, kind: ValueKind): boolean {
  if (className(value) !== kind) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return kind !== "Object" || prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function enumerableKeys(value: object): PropertyKey[] {
  return Reflect.ownKeys(value).filter((key) => Object.prototype.propertyIsEnumerable.call(value, key));
}

/** Such as `expect.any(Number)` of Vitest and Jest. */
export function isAsymmetric(value: unknown): value is { asymmetricMatch(actual: unknown): boolean } {
  return isObject(value) && typeof (value as { asymmetricMatch?: unknown }).asymmetricMatch === "function";
}

export function isRegExp(value: unknown): value is RegExp {
  return isObject(value) && kindOf(value) === "RegExp";
}

/** Unlike `test`, it neither reads nor moves the `lastIndex` of a global RegExp. */
export function occursIn(text: string, pattern: RegExp): boolean {
  return text.search(pattern) >= 0;
}
