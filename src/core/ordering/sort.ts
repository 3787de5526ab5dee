export type Order = (a: unknown, b: unknown) => number;

/** How keys are put in order. That can depend on keys that are yet to come, and then there are several readings. */
export interface KeyOrder {
  readonly compare: Order;
  /** How many orders the keys so far can still turn out to have. */
  readonly readings: number;
  /** Takes note of a new key, and says whether the readings have changed. */
  learn(key: unknown): boolean;
  /** Takes note of all keys once more, before they are sorted. */
  review(keys: readonly unknown[]): void;
  /** Compares by this reading from now on. Reading 0 is the one that holds if no more keys come. */
  assume(reading: number): void;
  /** The positions of the keys, in a stable order. */
  positionsOf(keys: readonly unknown[]): ArrayLike<number>;
}

/** The order of a comparison that the user gives. */
export function fixedOrder(compare: Order): KeyOrder {
  return {
    compare,
    readings: 1,
    learn: () => false,
    review() {},
    assume() {},
    positionsOf: (keys) => positionsByComparing(keys, compare),
  };
}

/** 1 or -1, for the whole key or for each of its items. */
type Direction = number | readonly number[];

/** For fewer items, making typed arrays takes longer than sorting. */
const FEWEST_FOR_COLUMNS = 100;

/**
 * The positions of the keys, in a stable order. Keys that are all numbers or all strings, or arrays of such, are first
 * turned into columns of numbers, which are compared without a call. Other keys are left to `compare`.
 */
export function positionsInOrder(
  keys: readonly unknown[],
  compare: Order,
  direction: Direction,
): ArrayLike<number> {
  const columns =
    keys.length >= FEWEST_FOR_COLUMNS && !mayBeInOrder(keys, compare) && columnsOf(keys, direction);
  if (!columns) return positionsByComparing(keys, compare);
  let positions: Uint32Array = new Uint32Array(keys.length);
  for (let i = 0; i < positions.length; i++) positions[i] = i;
  // Each pass is stable, so the column that is sorted last counts most.
  for (const column of columns.reverse()) positions = sortPositions(positions, column);
  return positions;
}

function positionsByComparing(keys: readonly unknown[], compare: Order): number[] {
  return keys.map((_, i) => i).sort((a, b) => compare(keys[a], keys[b]));
}

/** The items at the first `count` of the positions. */
export function itemsAt<T>(items: readonly T[], positions: ArrayLike<number>, count = Infinity): T[] {
  const picked = new Array<T>(Math.min(count, positions.length));
  for (let i = 0; i < picked.length; i++) picked[i] = items[positions[i]];
  return picked;
}

/** Going by a few samples. The engine's own sort needs only one pass over such keys. */
function mayBeInOrder(keys: readonly unknown[], compare: Order): boolean {
  const step = Math.floor(keys.length / 16);
  for (let i = step; i < keys.length; i += step) if (compare(keys[i], keys[i - 1]) < 0) return false;
  return true;
}

function columnsOf(keys: readonly unknown[], direction: Direction): Float64Array[] | undefined {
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

/** A merge sort of the positions by `column`, which it uses up. The numbers move too, so that they are read in a row. */
function sortPositions(positions: Uint32Array, column: Float64Array): Uint32Array {
  const { length } = positions;
  let from: Rows = { positions, numbers: new Float64Array(length) };
  let to: Rows = { positions: new Uint32Array(length), numbers: column };
  for (let i = 0; i < length; i++) from.numbers[i] = column[positions[i]];
  for (let width = 1; width < length; width *= 2) {
    mergeNeighbours(from, to, width);
    [from, to] = [to, from];
  }
  return from.positions;
}

interface Rows {
  readonly positions: Uint32Array;
  readonly numbers: Float64Array;
}

function mergeNeighbours({ positions, numbers }: Rows, to: Rows, width: number): void {
  const { length } = positions;
  const { positions: toPositions, numbers: toNumbers } = to;
  for (let start = 0; start < length; start += 2 * width) {
    const middle = Math.min(start + width, length);
    const end = Math.min(middle + width, length);
    let left = start;
    let right = middle;
    for (let at = start; at < end; at++) {
      const takesRight = left === middle ? 1 : right === end ? 0 : Number(numbers[right] < numbers[left]);
      // Without a branch, which the processor would guess wrongly half of the time.
      const taken = left + (right - left) * takesRight;
      toPositions[at] = positions[taken];
      toNumbers[at] = numbers[taken];
      right += takesRight;
      left += 1 - takesRight;
    }
  }
}
