import { closeAll } from "../core/closing";
import { END, type Gap, isGap } from "../core/gap";
import { Barrier, type Layer } from "../core/layer";
import { isPlainArray, NO_ITEMS } from "../sources/array-source";
import type { Opener } from "../sources/open-source";
import type { Callback } from "./stage";

/** Delivers the elements of the source that `fn` returns for each element. */
export class FlatMap<S, T> extends Barrier<T, S> {
  index = 0;
  // An inner array, the usual case, is read in place; any other source through `inner`.
  items: readonly T[] = NO_ITEMS;
  position = 0;
  inner: Layer<T> | undefined = undefined;

  constructor(
    source: Layer<S>,
    readonly fn: Callback<S, unknown>,
    private readonly opener: Opener,
    private readonly name = "flatMap",
  ) {
    super(source);
  }

  override get label(): string {
    return this.name;
  }

  pull(): T | Gap {
    while (!this.isClosed) {
      if (this.position < this.items.length) return this.items[this.position++];
      this.items = NO_ITEMS;
      const value = this.pullInner();
      if (value !== END) return value;
      const outer = this.source.pull();
      if (isGap(outer)) return outer;
      if (this.isClosed) break;
      const { fn } = this;
      const result = fn(outer, this.index++);
      this.position = 0;
      if (isPlainArray(result)) this.items = result as T[];
      else this.enter(result);
    }
    return END;
  }

  pullInner(): T | Gap {
    const value = this.inner ? this.inner.pull() : END;
    if (value === END) this.inner = undefined;
    return value;
  }

  enter(result: unknown): void {
    this.inner = this.opener.openResult("flatMap", result, false);
    // The callback has closed the pipeline, which could not know of this source yet.
    if (this.isClosed) this.inner.close();
  }

  protected override release(): void {
    closeAll(this.inner ? [this.inner, this.source] : [this.source]);
  }
}
