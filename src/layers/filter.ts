import { type Gap, isGap } from "../core/gap";
import { Kind, type Layer } from "../core/layer";
import { type Callback, Stage } from "./stage";

/** Passes on the elements that `fn` approves. */
export class Filter<T> extends Stage<T, T> {
  declare readonly fn: Callback<T, unknown>;

  constructor(source: Layer<T>, fn: Callback<T, unknown>) {
    super(source, Kind.Filter, fn);
  }

  get label(): string {
    return "filter";
  }

  pull(): T | Gap {
    const { source, fn } = this;
    for (;;) {
      const value = source.pull();
      if (isGap(value) || fn(value, this.index++)) return value;
    }
  }
}
