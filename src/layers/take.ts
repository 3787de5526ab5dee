import { END, type Gap, isGap } from "../core/gap";
import { Kind, type Layer } from "../core/layer";
import { LazyStage } from "./stage";

/** Passes on the first `limit` elements, and closes its source when asked for one more. */
export class Take<T> extends LazyStage<T, T> {
  constructor(
    source: Layer<T>,
    readonly limit: number,
  ) {
    super(source, Kind.Take, undefined);
  }

  get label(): string {
    return "take";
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
    this.index++;
    return value;
  }

  override wantsMore(): boolean {
    return this.index < this.limit;
  }

  /** The children of the last element could never be delivered, so they are not asked for. */
  override openLast(): boolean {
    return !this.wantsMore() || this.source.openLast();
  }
}
