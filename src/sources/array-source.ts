import { END, type Gap } from "../core/gap";
import { Kind, Origin } from "../core/layer";

export const NO_ITEMS: readonly never[] = [];

/** An array with its own iterator must be read through that. */
export function isPlainArray(value: unknown): value is readonly unknown[] {
  return Array.isArray(value) && value[Symbol.iterator] === Array.prototype[Symbol.iterator];
}

/** Reads an array live, as `for…of` does: it sees changes until it has once reached the end. */
export class ArraySource<T> extends Origin<T> {
  override readonly label = "array";
  position = 0;

  constructor(public items: readonly T[]) {
    super(Kind.Array);
  }

  pull(): T | Gap {
    if (this.position < this.items.length) return this.items[this.position++];
    this.release();
    return END;
  }

  protected override release(): void {
    this.items = NO_ITEMS;
  }
}
