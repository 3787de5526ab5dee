import { complaint } from "./arguments";
import { closeAfter } from "./closing";
import { exhausted, notExpandable } from "./explorer-error";
import {
  EXPANSION,
  Expansion,
  expansionOf,
  HAND_OVER,
  isOwner,
  isStateCore,
  type StateCore,
} from "./state-core";

export const enum Phase {
  Ready,
  /** The protocol has looked at the current element, so the chain holds it. */
  Peeked,
  /** `next()` has handed out the current element. The cursor stays on it, so that a loop body can steer. */
  Delivered,
  /** An explorer is within a call that may run the user's code. */
  Running,
  Drained,
  Closed,
  Moved,
}

// Compilers that lower `using` fall back on the same registered symbol.
const dispose: typeof Symbol.dispose = Symbol.dispose ?? (Symbol.for("Symbol.dispose") as never);

/**
 * Wraps a state core of `S`, passes every protocol call through to it, and is an iterable iterator of `T`.
 * Extend it to write a layer, and override only the calls that differ.
 *
 * @example
 * class Doubled extends IterableDecorator<number> {
 *   override yield() { return 2 * super.yield(); }
 * }
 * explore([1, 2]).layer((source) => new Doubled(source)); // 2, 4
 */
export class IterableDecorator<S, T = S> implements StateCore<T>, IterableIterator<T> {
  /** The core that this layer reads. */
  protected source: StateCore<S>;
  /** @internal The long name keeps clear of the fields of users' subclasses. */
  iterationPhase: Phase;

  constructor(source: StateCore<S>) {
    this.source = adopt(source);
    this.iterationPhase = Phase.Ready;
  }

  /** Is there a current element? */
  checkPoint(): boolean {
    return sourceIsLive(this, this.source);
  }

  /** The current element. Does not move. Throws `ITER_EXHAUSTED` past the end. */
  yield(): T {
    if (!sourceIsLive(this, this.source)) throw exhausted("yield");
    return this.source.yield() as unknown as T;
  }

  /** Moves on to the next element. Throws `ITER_EXHAUSTED` past the end. */
  iterNext(): void {
    if (!sourceIsLive(this, this.source)) throw exhausted("iterNext");
    this.iterationPhase = Phase.Ready;
    this.source.iterNext();
  }

  /** Replaces the current element by its children. Throws `ITER_EXHAUSTED` or `ITER_NOT_EXPANDABLE`. */
  expandChildren(): void {
    if (!sourceIsLive(this, this.source)) throw exhausted("expandChildren");
    if (!this.source.expandChildren) throw notExpandable("expandChildren");
    this.source.expandChildren();
    if (expansionOf(this.source) !== Expansion.Deferred) this.iterationPhase = Phase.Ready;
  }

  /** How many expansions are open: 0 for the roots, and without expansion. */
  depth(): number {
    return this.source.depth?.() ?? 0;
  }

  /** Ends the iteration and closes whatever has not finished. Further calls do nothing. */
  close(): void {
    const phase = this.iterationPhase;
    this.iterationPhase = Phase.Closed;
    if (phase !== Phase.Closed && phase !== Phase.Drained) this.source.close?.();
  }

  /** The iterator protocol. The cursor stays on the delivered element until the next call. */
  next(): IteratorResult<T, undefined> {
    if (this.iterationPhase === Phase.Closed) return { value: undefined, done: true };
    try {
      if (this.iterationPhase === Phase.Delivered) {
        this.iterationPhase = Phase.Ready;
        this.iterNext();
      }
      if (this.checkPoint()) {
        const value = this.yield();
        this.iterationPhase = Phase.Delivered;
        return { value, done: false };
      }
    } catch (error) {
      throw closeAfter(error, this);
    }
    return this.return();
  }

  /** Closes. `for…of` calls it on an early exit. */
  return(): IteratorResult<T, undefined> {
    if (this.iterationPhase !== Phase.Closed) this.close();
    return { value: undefined, done: true };
  }

  [Symbol.iterator](): this {
    return this;
  }

  /** Closes at the end of a `using` block. */
  [dispose](): void {
    this.return();
  }

  /** @internal A subclass with an `expandChildren` of its own may need no help from its source. */
  [EXPANSION](): Expansion {
    const overridden = this.expandChildren !== IterableDecorator.prototype.expandChildren;
    return expansionOf(this.source) || (overridden ? Expansion.Immediate : Expansion.None);
  }
}

function adopt<S>(source: StateCore<S>): StateCore<S> {
  if (isOwner<S>(source)) return source[HAND_OVER]("IterableDecorator");
  if (isStateCore(source)) return source;
  throw new TypeError(
    complaint("IterableDecorator(source)", "source", "a state core or an explorer", source),
  );
}

/** Asks the source, not the layer: an overridden `checkPoint()` may itself call `super.yield()`. */
function sourceIsLive(layer: { iterationPhase: Phase }, source: StateCore<unknown>): boolean {
  if (layer.iterationPhase === Phase.Closed) return false;
  const live = source.checkPoint();
  if (!live) layer.iterationPhase = Phase.Drained;
  else if (layer.iterationPhase === Phase.Drained) layer.iterationPhase = Phase.Ready;
  return live;
}
