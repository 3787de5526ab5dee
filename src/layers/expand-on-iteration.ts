import type { Gap } from "../core/gap";
import { Layer } from "../core/layer";
import { EXPANSION, Expansion } from "../core/state-core";

/** Turns `expandChildren()` into a mark, which takes effect at the next step. */
export class ExpandOnIteration<T> extends Layer<T, T> {
  private marked = false;

  get label(): string {
    return "expandOnIteration";
  }

  pull(): T | Gap {
    if (this.marked) {
      this.marked = false;
      this.source.openOrThrow("expandOnIteration");
    }
    return this.source.pull();
  }

  override [EXPANSION](): Expansion {
    return Expansion.Deferred;
  }

  override openLast(): boolean {
    return (this.marked = true);
  }
}
