import { END, type Gap, isGap, isNone, NONE, WAIT } from "../../core/gap";
import { Barrier, Layer } from "../../core/layer";
import { Waker } from "../core/slot";
import { ReadAhead } from "./read-ahead";

/** Delivers an element once no other has followed it for `ms`, and the last one when the source ends. */
class Debounce<T> extends Barrier<T, T> {
  private latest: T | typeof NONE = NONE;
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;
  private isDue = false;
  private readonly waker = new Waker();

  constructor(
    source: Layer<T>,
    private readonly ms: number,
  ) {
    super(source);
  }

  pull(): T | Gap {
    while (!this.isDue) {
      const value = this.source.pull();
      if (this.isClosed) return END;
      if (value === WAIT) return this.wait();
      if (isGap(value)) break;
      this.replace(value);
    }
    const { latest } = this;
    this.replace(NONE);
    return isNone(latest) ? END : latest;
  }

  /** A burst that is read in one go needs only one timer, after its last element. */
  private wait(): typeof WAIT {
    if (!isNone(this.latest)) {
      this.timer ??= setTimeout(() => {
        this.isDue = true;
        this.waker.wake();
      }, this.ms);
    }
    return this.waker.wait();
  }

  private replace(value: T | typeof NONE): void {
    if (this.timer !== undefined) clearTimeout(this.timer);
    this.latest = value;
    this.timer = undefined;
    this.isDue = false;
  }

  protected override release(): void {
    this.replace(NONE);
    super.release();
  }
}

/** The source is read also while the consumer works. Else elements that came far apart would be seen as one burst. */
export function debounce<T>(source: Layer<T>, ms: number): Layer<T> {
  return new ReadAhead(new Debounce(source, ms), Infinity, "debounce");
}
