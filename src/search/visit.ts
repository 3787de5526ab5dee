/** One node of a walk, with the way that led to it. */
export interface Visit<T> {
  /** The node itself. */
  readonly value: T;
  /** 0 for the root. */
  readonly depth: number;
  /** The visit of the node that this one was reached from, or `undefined` for the root. */
  readonly parent: Visit<T> | undefined;
  /** The position among what `children` returned for the parent. */
  readonly index: number;
  /** The cost of the path from the root. Without a `cost` option, each edge costs 1. */
  readonly cost: number;
  /** True after the node's children: in `"post"` order, and for the second visit in `"enter-leave"`. */
  readonly leaving: boolean;
  /** The values from the root to this node. */
  path(): T[];
  /** Delivers no more children of this node. Does nothing once they are done, as when leaving. */
  skipChildren(): void;
}

const SKIPPED = 1;
const SILENT = 2;
const HOLDER = 4;

/** Millions of these may wait in a frontier, so they have as few fields as can be. */
export class Node<T> implements Visit<T> {
  /** Two flags, and above them the count of what keeps this node in memory. */
  private state = 0;

  constructor(
    readonly value: T,
    readonly depth: number,
    readonly parent: Node<T> | undefined,
    readonly index: number,
  ) {}

  get cost(): number {
    return this.depth;
  }

  get leaving(): boolean {
    return false;
  }

  path(): T[] {
    const values = [this.value];
    for (let node = this.parent; node; node = node.parent) values.push(node.value);
    return values.reverse();
  }

  skipChildren(): void {
    this.state |= SKIPPED;
  }

  get skipped(): boolean {
    return (this.state & SKIPPED) !== 0;
  }

  /** Delivered before, and opened again only because this path is shorter. */
  get silent(): boolean {
    return (this.state & SILENT) !== 0;
  }

  silence(): void {
    this.state |= SILENT;
  }

  retain(): void {
    this.state += HOLDER;
  }

  /** Says whether that was the last holder. */
  release(): boolean {
    return (this.state -= HOLDER) < HOLDER;
  }
}

/** The second visit of a node, after its children. */
export class LeavingNode<T> extends Node<T> {
  override get leaving(): boolean {
    return true;
  }
}

/** A node of a best-first search. */
export class CostedNode<T> extends Node<T> {
  pathCost = 0;

  override get cost(): number {
    return this.pathCost;
  }
}
