import { type Gap, isGap } from "../core/gap";
import { Kind, Layer } from "../core/layer";
import { EXPANSION, Expansion } from "../core/state-core";
import { Expand } from "./expand";

/** Makes every step an expansion. An element is opened only when the one after it is asked for. */
export class ExpandAll<T> extends Layer<T, T> {
  /** The element pulled last has still to be opened. */
  pending = false;

  constructor(source: Layer<T>) {
    super(source, source instanceof Expand ? Kind.Tree : Kind.Other);
  }

  get label(): string {
    return "expandAll";
  }

  pull(): T | Gap {
    if (this.pending) {
      this.pending = false;
      this.source.openOrThrow("expandAll");
    }
    const value = this.source.pull();
    this.pending = !isGap(value);
    return value;
  }

  override [EXPANSION](): Expansion {
    return Expansion.Immediate;
  }

  override openLast(): boolean {
    return true;
  }
}
