import type { Awaitable } from "./async-core";
import { isThenable } from "./slot";

/** A stable merge sort whose comparisons may be awaited. As in `Array.prototype.sort`, `undefined` goes last. */
export async function sortAwaiting<T>(
  all: T[],
  compare: (a: T, b: T) => Awaitable<number>,
  isAbandoned: () => boolean,
): Promise<T[]> {
  let runs = all.filter((value) => value !== undefined);
  const { length } = runs;
  for (let width = 1; width < length; width *= 2) {
    const merged: T[] = [];
    for (let start = 0; start < length; start += 2 * width) {
      const middle = Math.min(start + width, length);
      const end = Math.min(middle + width, length);
      let [left, right] = [start, middle];
      while (left < middle && right < end) {
        if (isAbandoned()) return [];
        const order = compare(runs[left], runs[right]);
        merged.push(((isThenable(order) ? await order : order) as number) > 0 ? runs[right++] : runs[left++]);
      }
      while (left < middle) merged.push(runs[left++]);
      while (right < end) merged.push(runs[right++]);
    }
    runs = merged as typeof runs;
  }
  return [...runs, ...all.filter((value) => value === undefined)];
}
