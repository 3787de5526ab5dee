import { closeAfter } from "../core/closing";
import { exhausted, moved } from "../core/explorer-error";
import { type Gap, isGap } from "../core/gap";
import { DETACHED, IterableDecorator, Phase } from "../core/iterable-decorator";
import { Layer } from "../core/layer";
import { EXPANSION, Expansion, HAND_OVER, type Source } from "../core/state-core";
import { puller } from "../fusion/puller";
import type { Lender } from "../layers/borrow";
import { Resume } from "../layers/resume";
import { ArraySource, NO_ITEMS } from "../sources/array-source";
import { openChecked } from "../sources/open-source";
import { checkExpandable, INSPECT, showChain } from "./chain";

/** The part of an explorer that owns a chain of layers: the protocol, iteration, and handing the chain on. */
export abstract class Handle<T> extends IterableDecorator<T> {
  /** @internal */
  declare source: Layer<T>;
  /** @internal While delivered, the element that `next()` handed out. Once moved, the method that took over. */
  latest: unknown;
  /** @internal */
  puller: (() => T | Gap) | undefined;

  /** The same as `explore(source)`. */
  constructor(source: Source<T>) {
    super(DETACHED);
    this.source = source instanceof Layer ? (source as Layer<T>) : openChecked("explore", "source", source);
    this.iterationPhase = Phase.Ready;
    this.latest = this.puller = undefined;
  }

  override checkPoint(): boolean {
    if (this.ownPhase() === Phase.Delivered) return true;
    this.iterationPhase = Phase.Peeked;
    return guarded(this, (chain) => chain.checkPoint());
  }

  override yield(): T {
    requireCurrent(this, "yield");
    return this.iterationPhase === Phase.Delivered
      ? (this.latest as T)
      : guarded(this, (chain) => chain.yield());
  }

  override iterNext(): void {
    requireCurrent(this, "iterNext");
    if (this.iterationPhase !== Phase.Delivered) this.source.skip();
    this.iterationPhase = Phase.Ready;
  }

  /**
   * Replaces the current element by its children; its siblings follow them. Without children it acts as
   * `iterNext()`. Inside `for…of` it opens the loop's element, and the next turn delivers the first child.
   * Throws `ITER_EXHAUSTED` or `ITER_NOT_EXPANDABLE`.
   */
  override expandChildren(): void {
    requireCurrent(this, "expandChildren");
    checkExpandable("expandChildren", this.source);
    if (this.source[EXPANSION]() === Expansion.Immediate) this.iterNext();
    guarded(this, (chain) => chain.openOrThrow("expandChildren"));
  }

  /** How many expansions are open at the current element, or inside `for…of` at the loop's. Roots have 0. */
  override depth(): number {
    return this.checkPoint() ? this.source.depthOfLast() : 0;
  }

  /**
   * Makes the open sequence of children the root: all outer levels are closed and dropped, and `depth()` is 0.
   * Does nothing at the roots or past the end. Returns this explorer.
   */
  rootCurrent(): this {
    if (this.checkPoint()) guarded(this, (chain) => chain.rootLast());
    return this;
  }

  /** Closes every source that has not finished, innermost first. Does nothing once closed or taken over. */
  override close(): void {
    if (this.iterationPhase === Phase.Moved) return;
    const chain = this.source;
    this.source = new ArraySource(NO_ITEMS);
    this.puller = undefined;
    this.iterationPhase = Phase.Ready;
    chain.close();
  }

  override next(): IteratorResult<T, undefined> {
    const phase = this.ownPhase();
    let value;
    try {
      value = phase === Phase.Peeked ? this.source.shift() : (this.puller ??= puller(this.source))();
    } catch (error) {
      throw closeAfter(error, this);
    }
    const done = isGap(value);
    // A callback may have closed this explorer or taken it over meanwhile.
    if (this.iterationPhase !== Phase.Moved) {
      this.iterationPhase = done ? Phase.Ready : Phase.Delivered;
      this.latest = value;
    }
    return { value: done ? undefined : value, done } as IteratorResult<T, undefined>;
  }

  override [Symbol.iterator](): this {
    this.ownPhase();
    return this;
  }

  /** @internal Gives the chain to `method`, ready to be pulled, and retires this handle. */
  [HAND_OVER](method: string): Layer<T> {
    const phase = this.ownPhase();
    this.iterationPhase = Phase.Moved;
    this.latest = method;
    return phase === Phase.Peeked && this.source.holds() ? new Resume(this.source) : this.source;
  }

  /** @internal */
  [INSPECT](): string {
    const takenBy = this.iterationPhase === Phase.Moved ? (this.latest as string) : undefined;
    return showChain("Explorer", this.source, takenBy);
  }

  /** @internal Throws if this handle has been taken over. */
  ownPhase(): Phase {
    if (this.iterationPhase === Phase.Moved) throw moved(this.latest as string);
    return this.iterationPhase;
  }

  /** @internal */
  asLender(): Lender<T> {
    return {
      lend: () => {
        this.ownPhase();
        this.iterationPhase = Phase.Peeked;
        return this.source;
      },
      takeBack: (value) => {
        if (this.iterationPhase === Phase.Peeked && !this.source.holds()) this.source.held = value;
      },
      close: () => this.close(),
    };
  }
}

function requireCurrent(handle: Handle<unknown>, method: string): void {
  if (!handle.checkPoint()) throw exhausted(method);
}

/** If `action` fails, the explorer is closed. */
function guarded<T, R>(handle: Handle<T>, action: (chain: Layer<T>) => R): R {
  try {
    return action(handle.source);
  } catch (error) {
    throw closeAfter(error, handle);
  }
}
