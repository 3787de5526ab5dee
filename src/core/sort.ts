import type { Order } from "./order";

/** An element, with the key by which it is sorted. */
export interface Keyed<T> {
  readonly value: T;
  readonly key: unknown;
}

/** How keys are put in order. */
export interface KeyOrder {
  readonly compare: Order;
  /** 1 or -1, for the whole key or for each of its items. */
  readonly direction: number | readonly number[];
}

/** For fewer items, making typed arrays takes longer than sorting. */
const FEWEST_FOR_COLUMNS = 100;

/**
 * A stable sort. Keys that are all numbers or all strings, or arrays of such, are first turned into columns of numbers,
 * which are compared without a call. Other keys are left to `compare`.
 */
export function sortByKeys<T>(items: Keyed<T>[], { compare, direction }: KeyOrder): Keyed<T>[] {
  const columns =
    items.length >= FEWEST_FOR_COLUMNS && !mayBeInOrder(items, compare) && columnsOf(items, direction);
  if (!columns) return items.sort((a, b) => compare(a.key, b.key));
  let positions: Uint32Array = new Uint32Array(items.length);
  for (let i = 0; i < positions.length; i++) positions[i] = i;
  // Each pass is stable, so the column that is sorted last counts most.
  for (const column of columns.reverse()) positions = sortPositions(positions, column);
  return items.map((_, i) => items[positions[i]]);
}

/** Going by a few samples. The engine's own sort needs only one pass over such items. */
function mayBeInOrder<T>(items: readonly Keyed<T>[], compare: Order): boolean {
  const step = Math.floor(items.length / 16);
  for (let i = step; i < items.length; i += step)
    if (compare(items[i].key, items[i - 1].key) < 0) return false;
  return true;
}

function columnsOf<T>(
  items: readonly Keyed<T>[],
  direction: KeyOrder["direction"],
): Float64Array[] | undefined {
  const keys = items.map(({ key }) => key);
  const [first] = keys;
  if (!Array.isArray(first)) {
    const column = typeof direction === "number" ? toNumbers(keys, direction) : undefined;
    return column && [column];
  }
  const directions = typeof direction === "number" ? first.map(() => direction) : direction;
  if (!keys.every((key) => Array.isArray(key) && key.length === directions.length)) return undefined;
  const columns: Float64Array[] = [];
  for (const [at, each] of directions.entries()) {
    const column = toNumbers(
      (keys as unknown[][]).map((key) => key[at]),
      each,
    );
    if (!column) return undefined;
    columns.push(column);
  }
  return columns;
}

/** Numbers whose ascending order is the wanted order of the values. A string becomes its rank. */
function toNumbers(values: readonly unknown[], direction: number): Float64Array | undefined {
  const ranks = values.every((value) => typeof value === "string") ? ranksOf(values) : undefined;
  const numbers = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const number = ranks ? ranks.get(values[i]) : values[i];
    if (typeof number !== "number" || Number.isNaN(number)) return undefined;
    numbers[i] = number * direction;
  }
  return numbers;
}

function ranksOf(texts: readonly string[]): Map<unknown, number> {
  const ranks = new Map<unknown, number>();
  for (const text of [...new Set(texts)].sort()) ranks.set(text, ranks.size);
  return ranks;
}

/** A merge sort of the positions by their numbers in `column`. */
function sortPositions(positions: Uint32Array, column: Float64Array): Uint32Array {
  const { length } = positions;
  let [from, to]: Uint32Array[] = [positions, new Uint32Array(length)];
  for (let width = 1; width < length; width *= 2) {
    for (let start = 0; start < length; start += 2 * width) {
      const middle = Math.min(start + width, length);
      const end = Math.min(middle + width, length);
      let left = start;
      let right = middle;
      let at = start;
      while (left < middle && right < end) {
        const takesRight = Number(column[from[right]] < column[from[left]]);
        // Without a branch, which the processor would guess wrongly half of the time.
        to[at++] = from[left + (right - left) * takesRight];
        right += takesRight;
        left += 1 - takesRight;
      }
      while (left < middle) to[at++] = from[left++];
      while (right < end) to[at++] = from[right++];
    }
    [from, to] = [to, from];
  }
  return from;
}
