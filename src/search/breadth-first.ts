import { END, type Gap, isGap, WAIT } from "../core/gap";
import type { Dialect } from "../layers/dialect";
import { NodeQueue } from "./frontier";
import { Flag, type Node } from "./visit";
import { notAnAncestor, once } from "./visited";
import { Walk } from "./walk-layer";
import type { WalkSettings } from "./walk-options";

/** Delivers each child as it is read, and opens the delivered nodes in the same order. */
export class BreadthFirst<T> extends Walk<T> {
  protected readonly frontier: NodeQueue<T>;
  private delivered: Node<T> | undefined = undefined;

  constructor(roots: unknown, settings: WalkSettings<T>, dialect: Dialect) {
    super(roots, settings, dialect);
    const { key, revisit } = settings;
    this.frontier = new NodeQueue(settings);
    if (key) this.visited = revisit ? notAnAncestor(settings) : once(settings);
  }

  pull(): Node<T> | Gap {
    const { delivered } = this;
    this.delivered = undefined;
    if (delivered !== undefined) this.enqueue(delivered);
    for (;;) {
      const child = this.nextChild();
      if (isGap(child)) {
        const gap = child === WAIT ? WAIT : this.openNext();
        if (gap !== undefined) return gap;
      } else if (child.is(Flag.Silent)) {
        this.enqueue(child);
      } else {
        this.lastDepth = child.depth;
        return (this.delivered = child);
      }
    }
  }

  protected enqueue(node: Node<T>): void {
    if (!node.is(Flag.Skipped) && node.depth < this.reader.maxDepth) this.frontier.push(node);
  }

  /** Gives the reader the children of another node, or else says why not. */
  protected openNext(): Gap | undefined {
    for (let node; !this.isClosed && (node = this.frontier.pop());)
      if (this.reader.open(node)) return undefined;
    return END;
  }

  protected override release(): void {
    this.delivered = undefined;
    super.release();
  }
}
