import { ExplorerError } from "./explorer-error";

// Engines limit the size of a Set or Map, V8 to 16,777,216, and then throw a RangeError that names no remedy.

/** Adds a key, and says whether it is new. */
export function addKey(method: string, keys: Set<unknown>, key: unknown): boolean {
  if (keys.has(key)) return false;
  addNewKey(method, keys, key);
  return true;
}

export function addNewKey(method: string, keys: Set<unknown>, key: unknown): void {
  try {
    keys.add(key);
  } catch (error) {
    throw tooManyKeys(method, keys.size, error);
  }
}

export function setKey<K, V>(method: string, map: Map<K, V>, key: K, value: V): Map<K, V> {
  try {
    return map.set(key, value);
  } catch (error) {
    throw tooManyKeys(method, map.size, error);
  }
}

function tooManyKeys(method: string, size: number, error: unknown): unknown {
  // A stack that has overflowed is a RangeError too.
  if (size < 1_000_000) return error;
  return new ExplorerError(
    "ITER_LIMIT",
    `${method}(): this engine holds no more than ${size} keys. Split the work into parts.`,
  );
}
