import { closeAll } from "../core/closing";
import { END, type Gap, isGap } from "../core/gap";
import { Barrier, type Layer } from "../core/layer";
import { isPlainArray, NO_ITEMS } from "../sources/array-source";
import type { Opener } from "../sources/open-source";
import type { Callback } from "./stage";

/** Delivers the elements of the source that `fn` returns for each element. */
export class FlatMap<S, T> extends Barrier<T, S> {
  private index = 0;
  // An inner array, the usual case, is read in place; any other source through `inner`.
  private items: readonly T[] = NO_ITEMS;
  private position = 0;
  private inner: Layer<T> | undefined = undefined;

  constructor(
    source: Layer<S>,
    private readonly fn: Callback<S, unknown>,
    private readonly opener: Opener,
    override readonly label = "flatMap",
  ) {
    super(source);
  }

  pull(): T | Gap {
    for (;;) {
      if (this.position < this.items.length) return this.items[this.position++];
      this.items = NO_ITEMS;
      if (this.inner) {
        const value = this.inner.pull();
        if (value !== END) return value;
        this.inner = undefined;
      }
      const outer = this.source.pull();
      if (isGap(outer)) return outer;
      const { fn } = this;
      const result = fn(outer, this.index++);
      this.position = 0;
      if (isPlainArray(result)) this.items = result as T[];
      else this.inner = this.opener.openResult("flatMap", result, false);
    }
  }

  protected override release(): void {
    closeAll(this.inner ? [this.inner, this.source] : [this.source]);
  }
}
