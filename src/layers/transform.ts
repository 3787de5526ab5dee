import { type Gap, isGap } from "../core/gap";
import { Kind, type Layer } from "../core/layer";
import { type Callback, LazyStage } from "./stage";

/** Replaces each element by what `fn` makes of it. */
export class Transform<S, T> extends LazyStage<T, S> {
  declare readonly fn: Callback<S, T>;

  constructor(source: Layer<S>, fn: Callback<S, T>) {
    super(source, Kind.Transform, fn);
  }

  get label(): string {
    return "transform";
  }

  pull(): T | Gap {
    const value = this.source.pull();
    return isGap(value) ? value : this.apply(value);
  }

  protected apply(value: S): T {
    const { fn } = this;
    return fn(value, this.index++);
  }
}
