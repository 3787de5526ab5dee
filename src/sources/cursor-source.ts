import { END, type Gap, isNone } from "../core/gap";
import { SourceLayer } from "../core/layer";

/** Reads an array in either direction. */
export class CursorSource<T> extends SourceLayer<T> {
  /** Of the element that the next pull returns. */
  private position = 0;
  private step = 1;

  constructor(private readonly items: readonly T[]) {
    super();
  }

  override get label(): string {
    return "cursor";
  }

  pull(): T | Gap {
    if (this.isClosed || this.position < 0 || this.position >= this.items.length) return END;
    const value = this.items[this.position];
    this.position += this.step;
    return value;
  }

  /** `delivered` says that the current element is the one pulled last, although it is not held. */
  turn(backwards: boolean | undefined, delivered: boolean): void {
    if (backwards === this.step < 0) return;
    this.step = -this.step;
    if (delivered || !isNone(this.held)) this.position += 2 * this.step;
    else this.position = Math.max(0, Math.min(this.position, this.items.length - 1));
  }
}
