/**
 * One node of a walk, with the way that led to it.
 *
 * In `"enter-leave"` order the leaving visit is a copy of the entering one, which is the `parent` of the children. Call
 * `path` and `skipChildren` on the visit, since they are methods.
 *
 * @category Search
 */
export interface Visit<T> {
  /** The node itself. */
  readonly value: T;
  /** 0 for the root. */
  readonly depth: number;
  /** The visit of the node that this one was reached from, or `undefined` for the root. */
  readonly parent: Visit<T> | undefined;
  /** The position among what `children` returned for the parent, even if you have removed siblings since. */
  readonly index: number;
  /** The cost of the path from the root. Without a `cost` option, each edge costs 1. */
  readonly cost: number;
  /** True after the node's children: in `"post"` order, and for the second visit in `"enter-leave"`. */
  readonly leaving: boolean;
  /**
   * The nodes from the root to this one, in a new array.
   *
   * @example
   * const folders: Record<string, string[]> = { root: ["src", "docs"], src: ["main"] };
   * walk("root", (name) => folders[name]).find(({ value }) => value === "main")?.path(); // → ["root", "src", "main"]
   */
  path(): T[];
  /**
   * Leaves out all that lies below this node and has not come yet. After the children, as when leaving, it does nothing.
   *
   * In `"best"` order with `key`, a child is still visited if it is also the child of another node.
   *
   * @example
   * const folders: Record<string, string[]> = { root: ["src", "docs"], src: ["main"] };
   * const visits = walk("root", (name) => folders[name]).tap((visit) => visit.value === "src" && visit.skipChildren());
   * visits.map(({ value }) => value).toArray(); // → ["root", "src", "docs"]
   */
  skipChildren(): void;
}

export const enum Flag {
  Skipped = 1,
  Leaving = 2,
  /** Delivered before, and opened again only because this path is shorter. */
  Silent = 4,
  /** It stands for other paths to its key too, which were turned away. */
  Shared = 8,
  /** A node of its key has been delivered. */
  Settled = 16,
  /** Only while the ancestors of a frontier are counted. */
  Counted = 32,
  /** A cheaper path to its key has been found since. */
  Outdone = 64,
  /** Its key has turned it away, and it is delivered only to be drawn as such. */
  Repeated = 128,
}

/** Millions of these may wait in a frontier, so they have as few fields as can be. */
export class Node<T> implements Visit<T> {
  private flags = 0;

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
    return this.is(Flag.Leaving);
  }

  path(): T[] {
    const values = [this.value];
    for (let node = this.parent; node; node = node.parent) values.push(node.value);
    return values.reverse();
  }

  skipChildren(): void {
    if (!this.leaving) this.mark(Flag.Skipped);
  }

  is(flag: Flag): boolean {
    return (this.flags & flag) !== 0;
  }

  mark(flag: Flag): this {
    this.flags |= flag;
    return this;
  }

  unmark(flag: Flag): void {
    this.flags &= ~flag;
  }
}

/** A node of a best-first search. */
export class CostedNode<T> extends Node<T> {
  pathCost = 0;
  key: unknown = undefined;
  /** For `shortestPaths`: the next in a list of nodes that have this key and this cost. */
  tie: CostedNode<T> | undefined = undefined;

  override get cost(): number {
    return this.pathCost;
  }
}
