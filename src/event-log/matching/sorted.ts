/** The first place from `low` to `high` in an ascending list whose number is not below `bound`. */
export function countBelow(
  ascending: ArrayLike<number>,
  bound: number,
  low = 0,
  high = ascending.length,
): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}
