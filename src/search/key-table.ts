import { addKey, setKey } from "../core/keys";
import { checkHeap, NODES_BETWEEN_LOOKS } from "./heap-guard";
import type { Limits } from "./walk-options";

/** What V8's `Map` takes for each key that it has room for. */
const BYTES_PER_KEY = 28;

/** Before a search adds a key to the `size` that it has. */
function checkRoom(limits: Limits, size: number): void {
  if (size % NODES_BETWEEN_LOOKS !== 0 || size === 0) return;
  // At a power of two the table is full, and one of twice the size is made beside it.
  const isFull = (size & (size - 1)) === 0;
  checkHeap(limits, isFull ? 2 * size * BYTES_PER_KEY : 0);
}

/** The keys that a search has met. They compare as in a `Set`. */
export class KeySet {
  private readonly keys = new Set<unknown>();

  constructor(private readonly limits: Limits) {}

  /** Says whether the key is new. */
  add(key: unknown): boolean {
    if (this.keys.has(key)) return false;
    checkRoom(this.limits, this.keys.size);
    return addKey(this.limits.method, this.keys, key);
  }
}

/** What a search knows of each key that it has met. Keys compare as in a `Map`. */
export class KeyTable<V> {
  private readonly map = new Map<unknown, V>();

  constructor(private readonly limits: Limits) {}

  get(key: unknown): V | undefined {
    return this.map.get(key);
  }

  set(key: unknown, value: V): void {
    checkRoom(this.limits, this.map.size);
    setKey(this.limits.method, this.map, key, value);
  }

  delete(key: unknown): void {
    this.map.delete(key);
  }

  values(): Iterable<V> {
    return this.map.values();
  }
}
