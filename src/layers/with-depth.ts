import { type Gap, isGap } from "../core/gap";
import { Layer } from "../core/layer";

/** Pairs each element with its depth. Not a step: a fused loop does not keep the depth up to date. */
export class WithDepth<T> extends Layer<[number, T], T> {
  get label(): string {
    return "withDepth";
  }

  pull(): [number, T] | Gap {
    const value = this.source.pull();
    return isGap(value) ? value : [this.source.depthOfLast(), value];
  }
}
