import { ExplorerError, tooDeep } from "../core/explorer-error";
import { END, type Gap, isGap } from "../core/gap";
import type { Level } from "../layers/expand";
import { isPlainArray, NO_ITEMS } from "../sources/array-source";
import type { Opener } from "../sources/open-source";
import { SequenceSource } from "../sources/sequence-source";
import { CostedNode, LeavingNode, Node } from "./visit";
import type { WalkSettings } from "./walk-options";

/** Asks for the children of a walk's nodes, within the walk's limits. */
export class Brancher<T> {
  private steps = 0;
  /** `maxDepth` has kept some node from being opened. */
  hasCut = false;
  /** Each node is also visited after its children. */
  readonly leaves: boolean;
  private readonly costed: boolean;

  constructor(
    readonly settings: WalkSettings<T>,
    private readonly opener: Opener,
  ) {
    this.leaves = settings.order === "post" || settings.order === "enter-leave";
    this.costed = settings.order === "best";
  }

  /** What follows `node` one level down, or `undefined` for nothing. */
  open(node: Node<T>): Siblings<T> | undefined {
    const result = this.childrenOf(node);
    if (result === null || result === undefined || (Array.isArray(result) && result.length === 0)) {
      return this.leaves ? new Siblings(this, node, NO_ITEMS, undefined) : undefined;
    }
    // The copy lets callers edit the tree as they walk.
    if (isPlainArray(result)) return new Siblings(this, node, result.slice() as T[], undefined);
    if (Array.isArray(result)) return new Siblings(this, node, [...result] as T[], undefined);
    return new Siblings(this, node, NO_ITEMS, this.opener.openResult(this.settings.method, result, true));
  }

  private childrenOf(node: Node<T>): unknown {
    const { children, maxDepth, maxSteps, method } = this.settings;
    if (node.skipped) return undefined;
    if (node.depth >= maxDepth) {
      this.hasCut = true;
      return undefined;
    }
    if (this.steps++ >= maxSteps) {
      throw new ExplorerError(
        "ITER_LIMIT",
        `${method}(): needs more than ${maxSteps} expansions. Raise maxSteps.`,
      );
    }
    return children(node.value, node);
  }

  makeNode(value: T, parent: Node<T> | undefined, index: number): Node<T> {
    const depth = parent ? parent.depth + 1 : 0;
    return this.costed ? new CostedNode(value, depth, parent, index) : new Node(value, depth, parent, index);
  }

  checkAbort(): void {
    const { signal } = this.settings;
    if (signal?.aborted) throw signal.reason;
  }

  checkDepth(node: Node<T>): void {
    const { depthLimit, method } = this.settings;
    if (node.depth > depthLimit) throw tooDeep(method, depthLimit, "add the key option");
  }
}

/** The root alone. It has no label, since to the user a walk starts the chain. */
export function rootLevel<T>(root: Node<T>): SequenceSource<Node<T>> {
  return new SequenceSource("", root, () => root, 1);
}

/** The children of one node, read one at a time, and after them its leaving visit if the order has one. */
export class Siblings<T> implements Level<Node<T>> {
  private index = 0;
  private leaves: boolean;

  constructor(
    private readonly brancher: Brancher<T>,
    private readonly parent: Node<T>,
    private readonly items: readonly T[],
    private readonly inner: Level<T> | undefined,
  ) {
    this.leaves = brancher.leaves && !parent.silent;
  }

  pull(): Node<T> | Gap {
    const { brancher, parent, inner } = this;
    brancher.checkAbort();
    if (parent.skipped) {
      this.close();
    } else if (inner) {
      const value = inner.pull();
      if (!isGap(value)) return brancher.makeNode(value, parent, this.index++);
      if (value !== END) return value;
    } else if (this.index < this.items.length) {
      return brancher.makeNode(this.items[this.index], parent, this.index++);
    }
    if (!this.leaves) return END;
    this.leaves = false;
    return new LeavingNode(parent.value, parent.depth, parent.parent, parent.index);
  }

  close(): void {
    this.inner?.close();
  }
}
