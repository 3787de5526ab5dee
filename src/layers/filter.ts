import { type Gap, isGap } from "../core/gap";
import { Kind, type Layer } from "../core/layer";
import { type Callback, operation, Stage } from "./stage";

/** Passes on the elements that `fn` approves. */
export class Filter<T> extends Stage<T, T> {
  override readonly label = "filter";

  constructor(source: Layer<T>, fn: Callback<T, unknown>) {
    super(source, operation(Kind.Filter, fn));
  }

  pull(): T | Gap {
    const fn = this.operation.fn as Callback<T, unknown>;
    for (;;) {
      const value = this.source.pull();
      if (isGap(value) || fn(value, this.operation.index++)) return value;
    }
  }
}
