import { type Gap, isGap } from "../core/gap";
import { Kind, type Layer } from "../core/layer";
import { type Callback, LazyStage, operation } from "./stage";

/** Replaces each element by what `fn` makes of it. */
export class Transform<S, T> extends LazyStage<T, S> {
  override readonly label = "transform";

  constructor(source: Layer<S>, fn: Callback<S, T>) {
    super(source, operation(Kind.Transform, fn));
  }

  pull(): T | Gap {
    const value = this.source.pull();
    return isGap(value) ? value : this.apply(value);
  }

  protected apply(value: S): T {
    const fn = this.operation.fn as Callback<S, T>;
    return fn(value, this.operation.index++);
  }
}
