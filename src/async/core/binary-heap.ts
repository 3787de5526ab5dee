/** Gives its items back in the order of `precedes`, which must find no two of them equal. */
export class BinaryHeap<T> {
  private readonly items: T[] = [];

  constructor(private readonly precedes: (a: T, b: T) => boolean) {}

  push(item: T): void {
    const { items, precedes } = this;
    let hole = items.length;
    while (hole > 0) {
      const above = (hole - 1) >> 1;
      if (!precedes(item, items[above])) break;
      items[hole] = items[above];
      hole = above;
    }
    items[hole] = item;
  }

  pop(): T | undefined {
    const { items, precedes } = this;
    const [first] = items;
    const last = items.pop();
    if (last === undefined || items.length === 0) return last;
    let hole = 0;
    for (let below = 1; below < items.length; below = 2 * hole + 1) {
      if (below + 1 < items.length && precedes(items[below + 1], items[below])) below++;
      if (precedes(last, items[below])) break;
      items[hole] = items[below];
      hole = below;
    }
    items[hole] = last;
    return first;
  }
}
