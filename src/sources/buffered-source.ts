import { isGap } from "../core/gap";
import type { Layer } from "../core/layer";
import { ArraySource } from "./array-source";

/** Random access to a source. An array is read in place; any other source is buffered as far as it is read. */
export class BufferedSource<T> {
  readonly items: ArrayLike<T>;
  private unread: Layer<T> | undefined;

  constructor(source: Layer<T>) {
    const array = source instanceof ArraySource ? (source as ArraySource<T>) : undefined;
    const inPlace = array?.position === 0;
    this.items = inPlace ? array.items : [];
    this.unread = inPlace ? undefined : source;
  }

  has(position: number): boolean {
    while (position >= this.items.length && this.unread) {
      const value = this.unread.pull();
      if (isGap(value)) this.unread = undefined;
      else (this.items as T[]).push(value);
    }
    return position >= 0 && position < this.items.length;
  }

  /** Reads the source to its end. */
  lastPosition(): number {
    this.has(Infinity);
    return this.items.length - 1;
  }

  close(): void {
    this.unread?.close();
    this.unread = undefined;
  }
}
