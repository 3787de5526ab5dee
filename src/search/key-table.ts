// What a search remembers by key. Keys compare as in a `Map`. Small whole numbers that lie close together, such as the
// cells of a grid, are kept in an array, which is several times as fast. That is never larger than a `Map` of them.
import { addNewKey, setKey } from "../core/keys";
import { checkHeap, NODES_BETWEEN_LOOKS } from "./heap-guard";
import type { Limits } from "./walk-options";

/** What V8's `Map` takes for each key that it has room for. */
const BYTES_PER_KEY = 28;
const FEWEST_FOR_ARRAY = 64;
/** V8 makes a longer array as a hash table. */
const LONGEST_ARRAY = 2 ** 25;

function isIndex(key: unknown): key is number {
  return typeof key === "number" && (key & 0x3fffffff) === key;
}

/** Counts the keys of one table, to watch the heap, and to say how long the table's array should be. */
class Census {
  private keys = 0;
  private indexes = 0;
  private greatestIndex = 0;

  constructor(
    private readonly limits: Limits,
    private readonly placesPerIndex: number,
  ) {}

  /** Before a key is added. The table has `hashed` keys outside its array. */
  count(key: unknown, hashed: number): void {
    if (isIndex(key)) {
      this.indexes++;
      if (key > this.greatestIndex) this.greatestIndex = key;
    }
    if (++this.keys % NODES_BETWEEN_LOOKS !== 0) return;
    // At a power of two a `Map` is full, and one of twice the size is made beside it.
    const room = 2 ** Math.ceil(Math.log2(hashed));
    checkHeap(this.limits, room - hashed < NODES_BETWEEN_LOOKS ? 2 * room * BYTES_PER_KEY : 0);
  }

  /** The length of an array for all indexes so far, or 0 if they are too far apart, or it would grow too little. */
  lengthAfter(length: number): number {
    const { indexes, greatestIndex } = this;
    const wanted = Math.min(2 * greatestIndex, this.placesPerIndex * indexes, LONGEST_ARRAY);
    return indexes >= FEWEST_FOR_ARRAY && wanted > greatestIndex && wanted >= 1.5 * length ? wanted : 0;
  }
}

const NO_MARKS = new Uint8Array();

/** The keys that a search has met. */
export class KeySet {
  private marks = NO_MARKS;
  private hashed = new Set<unknown>();
  private readonly census: Census;

  constructor(private readonly limits: Limits) {
    this.census = new Census(limits, 16);
  }

  /** Says whether the key is new. */
  add(key: unknown): boolean {
    const isMarked = isIndex(key) && key < this.marks.length;
    if (isMarked ? this.marks[key] === 1 : this.hashed.has(key)) return false;
    this.census.count(key, this.hashed.size);
    if (isMarked) this.marks[key] = 1;
    else addNewKey(this.limits.method, this.hashed, key);
    if (!isMarked && isIndex(key)) this.growIfWorthIt();
    return true;
  }

  private growIfWorthIt(): void {
    const length = this.census.lengthAfter(this.marks.length);
    if (length === 0) return;
    const { marks, hashed } = this;
    this.marks = new Uint8Array(length);
    this.marks.set(marks);
    this.hashed = new Set();
    for (const key of hashed) {
      if (isIndex(key)) this.marks[key] = 1;
      else this.hashed.add(key);
    }
  }
}

/** What a search knows of each key that it has met. */
export class KeyTable<V> {
  private indexed: (V | undefined)[] = [];
  private hashed = new Map<unknown, V>();
  private readonly census: Census;

  constructor(private readonly limits: Limits) {
    this.census = new Census(limits, 3);
  }

  get(key: unknown): V | undefined {
    return isIndex(key) && key < this.indexed.length ? this.indexed[key] : this.hashed.get(key);
  }

  /** For a key that it does not have. */
  add(key: unknown, value: V): void {
    this.census.count(key, this.hashed.size);
    this.replace(key, value);
    if (isIndex(key) && key >= this.indexed.length) this.growIfWorthIt();
  }

  /** For a key that it has. */
  replace(key: unknown, value: V): void {
    if (isIndex(key) && key < this.indexed.length) this.indexed[key] = value;
    else setKey(this.limits.method, this.hashed, key, value);
  }

  delete(key: unknown): void {
    if (isIndex(key) && key < this.indexed.length) this.indexed[key] = undefined;
    else this.hashed.delete(key);
  }

  private growIfWorthIt(): void {
    const length = this.census.lengthAfter(this.indexed.length);
    if (length === 0) return;
    if (length > NODES_BETWEEN_LOOKS) checkHeap(this.limits, 8 * length);
    const { indexed, hashed } = this;
    this.indexed = new Array<V | undefined>(length);
    for (let i = 0; i < indexed.length; i++) this.indexed[i] = indexed[i];
    this.hashed = new Map();
    hashed.forEach((value, key) => this.replace(key, value));
  }
}
