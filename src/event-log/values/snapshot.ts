import { enumerableKeys, isBuiltIn, isObject, kindOf, unspied } from "./kinds";

/**
 * Copies arrays, plain objects, maps, sets, dates and typed arrays, at any depth and with their cycles, so that a
 * later change cannot rewrite history. Other objects are kept. Getters are copied, not run.
 */
export function snapshot<T>(root: T): T {
  if (!isObject(root)) return root;
  const copies = new Map<object, object>();
  const copyOf = (given: unknown): unknown => {
    if (!isObject(given)) return given;
    const value = unspied(given);
    const copy = copies.get(value) ?? emptyCopy(value);
    if (copy) copies.set(value, copy);
    return copy ?? given;
  };
  const result = copyOf(root);
  // The loop also meets the pairs that it adds, which spares it recursion.
  for (const [value, copy] of copies) {
    if (copy instanceof Map) {
      for (const [key, item] of value as Map<unknown, unknown>) copy.set(copyOf(key), copyOf(item));
    } else if (copy instanceof Set) {
      for (const item of value as Set<unknown>) copy.add(copyOf(item));
    } else if (!ArrayBuffer.isView(copy)) {
      for (const key of enumerableKeys(value)) {
        const { get, value: item } = Object.getOwnPropertyDescriptor(value, key)!;
        const content = get ? { get: () => get.call(value) } : { value: copyOf(item), writable: true };
        Object.defineProperty(copy, key, { ...content, enumerable: true, configurable: true });
      }
    }
  }
  return result as T;
}

function emptyCopy(value: object): object | undefined {
  try {
    const kind = kindOf(value);
    // Buffer's own slice() shares its memory.
    if (kind === "Typed") return Uint8Array.prototype.slice.call(value as Uint8Array);
    if (!isBuiltIn(value, kind)) return undefined;
    if (kind === "Object") return Object.create(Object.getPrototypeOf(value) as object | null) as object;
    if (kind === "Array") return new Array((value as unknown[]).length);
    if (kind === "Date") return new Date((value as Date).getTime());
    return kind === "Map" ? new Map() : kind === "Set" ? new Set() : undefined;
  } catch {
    // A revoked proxy or a detached buffer. Recording must not make the call fail.
    return undefined;
  }
}
