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

/** Our own fields have symbols for keys, so that a subclass may use any name. The ESM and CommonJS builds share this one. */
export const PHASE: unique symbol = Symbol.for("iter-explorer.phase");

// Compilers that lower `using` fall back on the same registered symbol.
const dispose: typeof Symbol.dispose = Symbol.dispose ?? (Symbol.for("Symbol.dispose") as never);

/**
 * The base class for an operator of your own, which `layer()` adds to a pipeline. It wraps a {@link StateCore} of `S`
 * and passes every call on to it, so a subclass overrides only the calls that differ. It is also an iterable iterator
 * of `T`.
 *
 * A subclass that caches its element must drop it in both `iterNext()` and `expandChildren()`.
 *
 * @example
 * class Doubled extends IterableDecorator<number> {
 *   override yield() { return 2 * super.yield(); }
 * }
 * explore([1, 2]).layer((source) => new Doubled(source)).toArray(); // → [2, 4]
 * @category Protocol
 */
export class IterableDecorator<S, T = S> implements StateCore<T>, IterableIterator<T> {
  /** The core that this layer reads. */
  protected source: StateCore<S>;
  /** @internal */
  [PHASE]: Phase;

  /**
   * Wraps `source`, which is a state core or an explorer. An explorer is taken over, and cannot be used again.
   */
  constructor(source: StateCore<S>) {
    this.source = adopt(source);
    this[PHASE] = Phase.Ready;
  }

  /**
   * Tells whether there is a current element. It returns false past the end, and after `close()`.
   *
   * @example
   * new IterableDecorator(range(1)).checkPoint(); // → true
   * new IterableDecorator(range(0)).checkPoint(); // → false
   */
  checkPoint(): boolean {
    return sourceIsLive(this, this.source);
  }

  /**
   * Returns the current element without moving on. It throws `ITER_EXHAUSTED` past the end.
   *
   * @example
   * const letters = new IterableDecorator(explore(["a", "b"]));
   * [letters.yield(), letters.yield()]; // → ["a", "a"]
   */
  yield(): T {
    if (!sourceIsLive(this, this.source)) throw exhausted("yield");
    return this.source.yield() as unknown as T;
  }

  /**
   * Moves on to the next element. It throws `ITER_EXHAUSTED` if there is no current element.
   *
   * @example
   * const letters = new IterableDecorator(explore(["a", "b"]));
   * letters.iterNext();
   * letters.yield(); // → "b"
   */
  iterNext(): void {
    if (!sourceIsLive(this, this.source)) throw exhausted("iterNext");
    this[PHASE] = Phase.Ready;
    this.source.iterNext();
  }

  /**
   * Replaces the current element by its children. It throws `ITER_EXHAUSTED` if there is no current element, and
   * `ITER_NOT_EXPANDABLE` if the source cannot expand.
   *
   * @example
   * const sizes = new IterableDecorator(explore([4]).expand((n) => [n / 2, n / 2]));
   * sizes.expandChildren();
   * [...sizes]; // → [2, 2]
   */
  expandChildren(): void {
    if (!sourceIsLive(this, this.source)) throw exhausted("expandChildren");
    if (!this.source.expandChildren) throw notExpandable("expandChildren");
    this.source.expandChildren();
    if (expansionOf(this.source) !== Expansion.Deferred) this[PHASE] = Phase.Ready;
  }

  /**
   * Returns how many levels the current element is below the roots. The depth is 0 for a root, and for every element
   * of a source that cannot expand.
   *
   * @example
   * const sizes = new IterableDecorator(explore([4]).expand((n) => [n / 2, n / 2]));
   * sizes.expandChildren();
   * sizes.depth(); // → 1
   */
  depth(): number {
    return this.source.depth?.() ?? 0;
  }

  /**
   * Ends the iteration, and closes the source if it has not finished. A second call does nothing.
   *
   * @example
   * const letters = new IterableDecorator(explore(["a", "b"]));
   * letters.close();
   * letters.checkPoint(); // → false
   */
  close(): void {
    const phase = this[PHASE];
    this[PHASE] = Phase.Closed;
    if (phase !== Phase.Closed && phase !== Phase.Drained) this.source.close?.();
  }

  /**
   * Returns the next element as an iterator result. That element stays current until the next call, so `depth()` and
   * `expandChildren()` refer to it.
   *
   * @example
   * const letters = new IterableDecorator(explore(["a", "b"]));
   * letters.next(); // → { value: "a", done: false }
   * letters.yield(); // → "a"
   */
  next(): IteratorResult<T, undefined> {
    if (this[PHASE] === Phase.Closed) return { value: undefined, done: true };
    try {
      if (this[PHASE] === Phase.Delivered) {
        this[PHASE] = Phase.Ready;
        this.iterNext();
      }
      if (this.checkPoint()) {
        const value = this.yield();
        this[PHASE] = Phase.Delivered;
        return { value, done: false };
      }
    } catch (error) {
      throw closeAfter(error, this);
    }
    return this.return();
  }

  /**
   * Ends the iteration as `close()` does, and returns a result that is done. A `for…of` loop calls it on an early
   * exit.
   *
   * @example
   * const letters = new IterableDecorator(explore(["a", "b"]));
   * letters.return(); // → { value: undefined, done: true }
   * [...letters]; // → []
   */
  return(): IteratorResult<T, undefined> {
    if (this[PHASE] !== Phase.Closed) this.close();
    return { value: undefined, done: true };
  }

  /**
   * Returns this object, so that `for…of` and spreading can read the elements that are left.
   *
   * @example
   * const letters = new IterableDecorator(explore(["a", "b"]));
   * [...letters]; // → ["a", "b"]
   */
  [Symbol.iterator](): this {
    return this;
  }

  /**
   * Ends the iteration as `close()` does. JavaScript calls it at the end of a `using` block.
   *
   * @example
   * const numbers = range(5);
   * {
   *   using held = numbers;
   *   held.next().value; // → 0
   * }
   * numbers.next().done; // → true
   */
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
function sourceIsLive(layer: { [PHASE]: Phase }, source: StateCore<unknown>): boolean {
  if (layer[PHASE] === Phase.Closed) return false;
  const live = source.checkPoint();
  if (!live) layer[PHASE] = Phase.Drained;
  else if (layer[PHASE] === Phase.Drained) layer[PHASE] = Phase.Ready;
  return live;
}
