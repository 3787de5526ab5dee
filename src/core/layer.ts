import { closeFlatly } from "./closing";
import { exhausted, notExpandable } from "./explorer-error";
import { type Gap, isGap, isNone, NONE } from "./gap";
import { IterableDecorator, PHASE, Phase } from "./iterable-decorator";
import { EXPANSION, Expansion, type StateCore } from "./state-core";

/**
 * The base of all built-in layers and sources. A subclass writes one method, `pull()`, which does the work of
 * `checkPoint()`, `yield()` and `iterNext()` in one call; the protocol is derived from it here.
 *
 * Invariant: after `pull()` the whole chain still stands on that element, and moves only at the next pull.
 * So nothing is read ahead, and the `…Last` methods can refer to it.
 */
export abstract class Layer<T, S = unknown> extends IterableDecorator<S, T> {
  declare source: Layer<S>;
  /** An element that was pulled for the protocol and is not yet consumed. `pull()` is for when there is none. */
  held: T | typeof NONE = NONE;
  isClosed = false;

  /** What `console.log` calls this layer. It is empty for one that is only a part of an operator. */
  get label(): string {
    return "";
  }

  /** The layer before this one, if this one delivers all that it can without waiting for that to end. */
  get upstreamOfQueue(): Layer<unknown> | undefined {
    return undefined;
  }

  /** As an open level of a walk, it takes about the memory of this many nodes. */
  get weight(): number {
    return 2;
  }

  /** The layer that steering is passed on to, if any. */
  protected get steered(): Layer<unknown> | undefined {
    return this.source;
  }

  /** Consumes and returns the next element. `END` repeats; after `WAIT` the call can be made again. */
  abstract pull(): T | Gap;

  /** Like `pull()`, but the held element comes first. */
  shift(): T | Gap {
    const held = this.held;
    if (isNone(held)) return this.pull();
    this.held = NONE;
    return held;
  }

  /** The current element, left unconsumed. */
  peek(): T | Gap {
    const value = this.shift();
    if (!isGap(value)) this.held = value;
    return value;
  }

  holds(): boolean {
    return !isNone(this.held);
  }

  /** Makes the children of the element pulled last come next. False if it turns out that nothing can expand. */
  openLast(): boolean {
    return this.source.openLast();
  }

  openOrThrow(method: string): void {
    if (!this.openLast()) throw notExpandable(method);
  }

  depthOfLast(): number {
    return this.steered?.depthOfLast() ?? 0;
  }

  /** Drops all levels above that of the element pulled last. */
  rootLast(): void {
    this.steered?.rootLast();
  }

  /** As `rootLast()`, and says whether that was possible. A walk, or a stage that reads ahead, only knows the depth. */
  tryRootLast(): boolean {
    const depth = this.depthOfLast();
    this.rootLast();
    return depth === 0 || this.depthOfLast() < depth;
  }

  /** Says, just before closing, that the element pulled last was not used. A borrowed explorer takes it back. */
  putBack(): void {
    this.steered?.putBack();
  }

  /** Closes what this layer reads. Safe to repeat. */
  protected release(): void {
    this.source.close();
  }

  override [EXPANSION](): Expansion {
    return this.steered?.[EXPANSION]() ?? Expansion.None;
  }

  override checkPoint(): boolean {
    return !this.isClosed && !isGap(this.peek());
  }

  override yield(): T {
    if (!this.checkPoint()) throw exhausted("yield");
    return this.peek() as T;
  }

  override iterNext(): void {
    if (!this.checkPoint()) throw exhausted("iterNext");
    this[PHASE] = Phase.Ready;
    this.skip();
  }

  /** Consumes the current element, which `checkPoint()` has found. */
  skip(): void {
    this.held = NONE;
  }

  override expandChildren(): void {
    if (!this.checkPoint()) throw exhausted("expandChildren");
    const expansion = this[EXPANSION]();
    if (expansion === Expansion.None) throw notExpandable("expandChildren");
    if (expansion === Expansion.Immediate) this.iterNext();
    this.openOrThrow("expandChildren");
  }

  override depth(): number {
    return this.checkPoint() ? this.depthOfLast() : 0;
  }

  override close(): void {
    this[PHASE] = Phase.Closed;
    this.isClosed = true;
    closeFlatly(() => {
      const wasHolding = !isNone(this.held);
      this.held = NONE;
      try {
        if (wasHolding) this.putBack();
      } finally {
        this.release();
      }
    });
  }
}

/** A layer that buffers or flattens. Its elements are not those upstream, so steering stops here. */
export abstract class Barrier<T, S = unknown> extends Layer<T, S> {
  protected override get steered(): Layer<unknown> | undefined {
    return undefined;
  }
}

const NOTHING: StateCore<never> = {
  checkPoint: () => false,
  yield() {
    throw exhausted("yield");
  },
  iterNext() {},
};

/** The start of a chain. It decorates an empty core, unless it reads a user's layer on top of `upstream`. */
export abstract class SourceLayer<T> extends Barrier<T> {
  constructor(upstream?: Layer<unknown>) {
    super(upstream ?? NOTHING);
  }

  protected override release(): void {}
}
