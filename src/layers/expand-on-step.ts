import { type Gap, isGap } from "../core/gap";
import { Layer } from "../core/layer";
import { EXPANSION, Expansion } from "../core/state-core";
import { Expand } from "./expand";

/**
 * Opens an element when the one after it is asked for: every element (`expandAll`), or those that
 * `expandChildren()` has marked (`expandOnIteration`).
 */
export class ExpandOnStep<T> extends Layer<T, T> {
  /** The element pulled last opens at the next pull. */
  marked = false;
  /** Set if every element of this expansion is opened, with nothing in between. A compiled loop can then walk it. */
  readonly tree: Expand<T> | undefined;

  constructor(
    source: Layer<T>,
    readonly method: "expandAll" | "expandOnIteration",
  ) {
    super(source);
    this.tree = method === "expandAll" && source instanceof Expand ? (source as Expand<T>) : undefined;
  }

  override get label(): string {
    return this.method;
  }

  pull(): T | Gap {
    if (this.marked) this.source.openOrThrow(this.method);
    const value = this.source.pull();
    this.marked = this.method === "expandAll" && !isGap(value);
    return value;
  }

  override [EXPANSION](): Expansion {
    return this.method === "expandAll" ? Expansion.Immediate : Expansion.Deferred;
  }

  override openLast(): boolean {
    return (this.marked = true);
  }
}
