import { closeAll } from "../core/closing";
import { ExplorerError } from "../core/explorer-error";
import { END, type Gap, isGap, WAIT } from "../core/gap";
import type { Layer } from "../core/layer";
import { allButWidest, type RunawayGuard } from "../core/runaway-guard";
import { isPlainArray } from "../sources/array-source";
import type { Opener } from "../sources/open-source";
import { guardOf } from "./heap-guard";
import { Flag, Node } from "./visit";
import type { WalkSettings } from "./walk-options";

/** On the stack, below the children of one node. */
export const LEVEL_END: unique symbol = Symbol("level end");
/** On the stack, for all children of a node that come from a source other than an array. */
const STREAM: unique symbol = Symbol("stream");

/** Asks for the children of a walk's nodes, within the walk's limits, and hands out those of the innermost open node. */
export class ChildReader<T> {
  /** The innermost open node; `undefined` for the roots. */
  parent: Node<T> | undefined = undefined;
  /** `maxDepth` has kept some node from being opened. */
  hasCut = false;
  /** The children that are still to come, the next one last. Being copies, they let callers edit the tree. */
  readonly waiting: (T | typeof LEVEL_END | typeof STREAM)[] = [];
  private readonly streams: Layer<T>[] = [];
  index = 0;
  private steps = 0;
  isClosed = false;
  readonly guard: RunawayGuard;
  // Settings come in many shapes, so those that are read for each node are kept here.
  private readonly signal: WalkSettings<T>["signal"];
  private readonly children: WalkSettings<T>["children"];
  readonly maxDepth: number;
  private readonly maxSteps: number;

  constructor(
    private readonly settings: WalkSettings<T>,
    private readonly opener: Opener,
  ) {
    this.signal = settings.signal;
    this.children = settings.children;
    this.maxDepth = settings.maxDepth;
    this.maxSteps = settings.maxSteps;
    this.guard = guardOf(settings);
    this.guard.watch(() => allButWidest(this.levelSizes()));
  }

  /** Makes the children of `node` come next, and says whether there may be any. */
  open(node: Node<T>): boolean {
    const result = this.childrenOf(node);
    if (isLeaf(result)) return false;
    this.enter(node, result, 0);
    return true;
  }

  /** What `children` gives, unless the node must not be opened. */
  childrenOf(node: Node<T>): unknown {
    const { children, maxDepth, maxSteps, signal } = this;
    if (signal?.aborted) throw signal.reason;
    if (node.is(Flag.Skipped)) return undefined;
    if (node.depth >= maxDepth) {
      this.hasCut = true;
      return undefined;
    }
    if (this.steps++ >= maxSteps)
      throw new ExplorerError(
        "ITER_LIMIT",
        `${this.settings.method}(): needs more than ${maxSteps} expansions. Raise maxSteps.`,
      );
    return children(node.value, node);
  }

  /** For each open level, its node and the children that wait. */
  private levelSizes(): number[] {
    const sizes: number[] = [];
    let streams = 0;
    for (const item of this.waiting) {
      if (item === LEVEL_END) sizes.push(1);
      else if (item === STREAM) sizes.push(1 + this.streams[streams++].weight);
      else sizes[sizes.length - 1]++;
    }
    return sizes;
  }

  /** Opens a level. `index` is the position of its first child among all of `parent`. */
  enter(parent: Node<T> | undefined, children: unknown, index: number): void {
    this.parent = parent;
    this.index = index;
    if (Array.isArray(children)) this.pushArray((isPlainArray(children) ? children : [...children]) as T[]);
    else this.pushStream(this.opener.openResult(this.settings.method, children, true));
  }

  private pushArray(children: readonly T[]): void {
    const { waiting } = this;
    if (this.isClosed) return;
    waiting.push(LEVEL_END);
    for (let i = children.length - 1; i >= 0; i--) waiting.push(children[i]);
  }

  private pushStream(stream: Layer<T>): void {
    // The callback may have closed the walk, which could not know of this source yet.
    if (this.isClosed) return stream.close();
    this.streams.push(stream);
    this.waiting.push(STREAM);
  }

  /** The next child of the innermost level. After `END` that level is gone. */
  pull(): Node<T> | Gap {
    const value = this.pullValue();
    return isGap(value) ? value : this.visit(value);
  }

  /** As `pull`, but without a visit, which most children in a graph never need. */
  pullValue(): T | Gap {
    const { waiting, parent, signal } = this;
    if (signal !== undefined && signal.aborted) throw signal.reason;
    if (parent !== undefined && parent.is(Flag.Skipped)) return this.dropLevel();
    if (waiting.length === 0) return END;
    let value: unknown = waiting.pop();
    if (typeof value === "symbol") {
      if (value === LEVEL_END) return END;
      if (value === STREAM && isGap((value = this.pullStream()))) return value;
    }
    this.index++;
    return value as T;
  }

  /** That of the children of the innermost level. */
  get depth(): number {
    return this.parent === undefined ? 0 : this.parent.depth + 1;
  }

  /** The visit for the value that was pulled last. */
  visit(value: T): Node<T> {
    return new Node(value, this.depth, this.parent, this.index - 1);
  }

  private pullStream(): T | Gap {
    const value = this.streams.at(-1)!.shift();
    if (this.isClosed) return END;
    if (value === END) this.streams.pop();
    else this.waiting.push(STREAM);
    return value;
  }

  private dropLevel(): Gap {
    const { waiting } = this;
    let top;
    while (waiting.length > 0 && top !== LEVEL_END && top !== STREAM) top = waiting.pop();
    if (top !== STREAM) return END;
    this.streams.pop()!.close();
    // Else a walk that skips many nodes would open sources faster than they close.
    if (!this.opener.waitsForClosing()) return END;
    waiting.push(LEVEL_END);
    return WAIT;
  }

  /** In a depth-first order, goes on after the node whose level has ended, and returns that. */
  leave(): Node<T> | undefined {
    const done = this.parent;
    if (done === undefined) return undefined;
    this.parent = done.parent;
    this.index = done.index + 1;
    return done;
  }

  /** For a sync walk: has the innermost level another child? That is read ahead. */
  hasMore(): boolean {
    const top = this.waiting.at(-1);
    return top === STREAM ? this.streams.at(-1)!.checkPoint() : top !== LEVEL_END;
  }

  close(): void {
    this.isClosed = true;
    this.parent = undefined;
    this.waiting.length = 0;
    closeAll(this.streams.splice(0).reverse());
  }
}

export function isLeaf(children: unknown): boolean {
  return children === null || children === undefined || (Array.isArray(children) && children.length === 0);
}
