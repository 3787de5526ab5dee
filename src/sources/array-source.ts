import { END, type Gap } from "../core/gap";
import { SourceLayer } from "../core/layer";

export const NO_ITEMS: readonly never[] = [];

/** An array with its own iterator must be read through that. */
export function isPlainArray(value: unknown): value is readonly unknown[] {
  return Array.isArray(value) && value[Symbol.iterator] === Array.prototype[Symbol.iterator];
}

export function isPlainTypedArray(value: unknown): value is ArrayLike<unknown> {
  return (
    ArrayBuffer.isView(value) &&
    (value as Uint8Array)[Symbol.iterator] === Uint8Array.prototype[Symbol.iterator]
  );
}

/** A layer whose elements come from arrays, which a compiled loop can then read by itself. */
export interface ReadsArrays<T> {
  /** Where the next elements come from, if that is an array. */
  currentArray(): ArraySource<T> | undefined;
}

/** Reads an array or typed array live, as `for…of` does: it sees changes until it has once reached the end. */
export class ArraySource<T> extends SourceLayer<T> {
  position = 0;

  constructor(public items: ArrayLike<T>) {
    super();
  }

  override get weight(): number {
    return super.weight + this.items.length;
  }

  override get label(): string {
    return "array";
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
