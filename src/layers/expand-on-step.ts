import { type Gap, isGap } from "../core/gap";
import { Kind, Layer } from "../core/layer";
import { EXPANSION, Expansion } from "../core/state-core";
import { Expand } from "./expand";

/**
 * Opens an element when the one after it is asked for: every element (`expandAll`), or those that
 * `expandChildren()` has marked (`expandOnIteration`).
 */
export class ExpandOnStep<T> extends Layer<T, T> {
  private marked = false;

  constructor(
    source: Layer<T>,
    override readonly label: "expandAll" | "expandOnIteration",
  ) {
    super(source, label === "expandAll" && source instanceof Expand ? Kind.Tree : Kind.Other);
  }

  pull(): T | Gap {
    if (this.marked) this.source.openOrThrow(this.label);
    const value = this.source.pull();
    this.marked = this.label === "expandAll" && !isGap(value);
    return value;
  }

  override [EXPANSION](): Expansion {
    return this.label === "expandAll" ? Expansion.Immediate : Expansion.Deferred;
  }

  override openLast(): boolean {
    return (this.marked = true);
  }
}
