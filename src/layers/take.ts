import { END, type Gap, isGap } from "../core/gap";
import { Kind, type Layer } from "../core/layer";
import { LazyStage, operation } from "./stage";

/** Passes on the first `limit` elements, and closes its source when asked for one more. */
export class Take<T> extends LazyStage<T, T> {
  override readonly label = "take";

  constructor(source: Layer<T>, limit: number) {
    super(source, operation(Kind.Take, undefined, undefined, limit));
  }

  pull(): T | Gap {
    if (!this.wantsMore()) {
      this.release();
      return END;
    }
    const value = this.source.pull();
    return isGap(value) ? value : this.apply(value);
  }

  protected apply(value: T): T {
    this.operation.index++;
    return value;
  }

  override wantsMore(): boolean {
    return this.operation.index < this.operation.limit!;
  }

  /** The children of the last element could never be delivered, so they are not asked for. */
  override openLast(): boolean {
    return !this.wantsMore() || this.source.openLast();
  }
}
