import { hasMethod } from "../state-core";

/** Stands for an object with neither a value nor a text of its own. To `<`, all such objects are alike. */
export const UNORDERED = Symbol("unordered");

export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

/** The primitive that `<` would compare in the place of `value`. */
export function operandOf(value: unknown): unknown {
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
