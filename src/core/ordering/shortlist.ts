import { itemsAt, type KeyOrder } from "./sort";

/** With more readings than this, it is cheaper to keep every element. */
const MOST_READINGS = 8;

/** With so many elements it is time to sort them, and to drop those beyond the `count` that are in demand. */
export function capacityFor(count: number): number {
  return 2 * count + 16;
}

/** Collects elements to sort by their keys. It keeps only those that may be among the first `count`, in some reading. */
export class Shortlist<T> {
  private values: T[] = [];
  private keys: unknown[] = [];
  /** For each reading, the last of the keys that are in demand. A later one has to come before one of these. */
  private bars: unknown[] = [];
  private capacity: number;

  constructor(
    private readonly order: KeyOrder,
    private readonly count: number,
  ) {
    this.capacity = capacityFor(count);
  }

  add(value: T, key: unknown): void {
    if (this.order.learn(key)) this.bars = [];
    if (this.bars.length > 0 && !this.passesSomeBar(key)) return;
    this.keys.push(key);
    if (this.values.push(value) >= this.capacity) this.shorten();
  }

  inOrder(): T[] {
    this.order.review(this.keys);
    return itemsAt(this.values, this.order.positionsOf(this.keys));
  }

  private passesSomeBar(key: unknown): boolean {
    const { order, bars } = this;
    let passes = false;
    for (let reading = 0; !passes && reading < bars.length; reading++) {
      order.assume(reading);
      passes = order.compare(key, bars[reading]) < 0;
    }
    order.assume(0);
    return passes;
  }

  private shorten(): void {
    const { order, keys, count } = this;
    order.review(keys);
    this.bars = [];
    if (order.readings <= MOST_READINGS) {
      const kept = new Set<number>();
      for (let reading = 0; reading < order.readings; reading++) {
        order.assume(reading);
        const positions = order.positionsOf(keys);
        for (let i = 0; i < count; i++) kept.add(positions[i]);
        if (count > 0) this.bars.push(keys[positions[count - 1]]);
      }
      order.assume(0);
      this.keys = itemsAt(keys, [...kept]);
      this.values = itemsAt(this.values, [...kept]);
    }
    this.capacity = capacityFor(Math.max(count, this.keys.length));
  }
}
