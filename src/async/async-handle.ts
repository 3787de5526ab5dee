import { checkExpandable, readsLines, showChain } from "../builder/chain";
import { moved, notRootable } from "../core/explorer-error";
import { END, isNone, NONE, WAIT } from "../core/gap";
import { INSPECT } from "../core/host";
import type { Layer } from "../core/layer";
import { type AbortSignalLike, EXPANSION, Expansion, HAND_OVER } from "../core/state-core";
import type { Lender } from "../layers/borrow";
import { Resume } from "../layers/resume";
import { GIVES_LINES } from "../text/whole-lines";
import { Abortable } from "./abortable";
import { type AsyncStateCore, findCurrent, requireCurrent } from "./async-core";
import { activePump, Pump } from "./pump";

// Compilers that lower `await using` fall back on the same registered symbol.
const asyncDispose: typeof Symbol.asyncDispose =
  Symbol.asyncDispose ?? (Symbol.for("Symbol.asyncDispose") as never);

/** The part of an async explorer that owns a chain of layers: the protocol, iteration, and handing the chain on. */
export abstract class AsyncHandle<T> implements AsyncStateCore<T>, AsyncIterableIterator<T> {
  /** @internal */
  readonly pump: Pump<T>;
  /** @internal */
  readonly signal: AbortSignalLike | undefined;
  /** @internal The signal watches the end of the chain, so it is put on only when nothing more is added. */
  private watching = false;
  /** @internal The element that `next()` handed out, while the chain still stands on it. */
  private delivered: T | typeof NONE = NONE;
  /** @internal */
  private takenBy: string | undefined = undefined;
  /** @internal What runs the terminal that has taken this handle over. */
  terminal: Pump<unknown> | undefined = undefined;

  /** @internal */
  constructor(chain: Layer<T>, signal?: AbortSignalLike) {
    this.pump = new Pump(chain);
    this.signal = signal;
  }

  /** Is there a current element? Await it before `yield()`, `iterNext()`, `expandChildren()` and `depth()`. */
  async checkPoint(): Promise<boolean> {
    return this.readyPump().request((chain) => !isNone(this.delivered) || findCurrent(chain));
  }

  /** The current element. Throws `ITER_EXHAUSTED` unless `checkPoint()` or `next()` has found one. */
  yield(): T {
    const chain = this.chainAtCurrent("yield");
    return isNone(this.delivered) ? chain.yield() : this.delivered;
  }

  /** Moves on. Throws `ITER_EXHAUSTED` unless `checkPoint()` or `next()` has found a current element. */
  iterNext(): void {
    const chain = this.chainAtCurrent("iterNext");
    if (isNone(this.delivered)) chain.skip();
    this.delivered = NONE;
  }

  /** Replaces the current element, or inside `for await` the loop's, by its children. */
  expandChildren(): void {
    const chain = this.chainAtCurrent("expandChildren");
    checkExpandable("expandChildren", chain);
    if (chain[EXPANSION]() === Expansion.Immediate) this.iterNext();
    this.pump.now(() => chain.openOrThrow("expandChildren"));
  }

  /** How many expansions are open at the current element. 0 while there is none. */
  depth(): number {
    return this.hasCurrent() ? this.pump.chain.depthOfLast() : 0;
  }

  /** Makes the open sequence of children the root, and closes all outer levels. Returns this explorer. */
  rootCurrent(): this {
    if (this.hasCurrent() && !this.pump.now((chain) => chain.tryRootLast())) throw notRootable();
    return this;
  }

  /**
   * Closes every source that has not finished, innermost first. It does not wait for a read under way: a `next()`
   * that is still open finds the end, and so does a terminal that is running. Does nothing once closed, or taken over
   * by an operator.
   */
  async close(): Promise<void> {
    const pump = this.takenBy ? this.terminal : this.pump;
    this.delivered = NONE;
    pump?.stop();
    return pump?.leave(() => {});
  }

  /** The async iterator protocol. Overlapping calls are answered in order. */
  next(): Promise<IteratorResult<T, undefined>> {
    if (this.takenBy) return Promise.reject(moved(this.takenBy));
    return this.readyPump().request((chain): IteratorResult<T, undefined> | typeof WAIT => {
      this.delivered = NONE;
      const value = chain.shift();
      if (value === WAIT) return WAIT;
      if (value === END) return { value: undefined, done: true };
      return { value: (this.delivered = value), done: false };
    });
  }

  /** Closes once the earlier calls to `next()` are answered. `for await` calls it on an early exit. */
  async return(): Promise<IteratorResult<T, undefined>> {
    if (!this.takenBy) {
      await this.pump.leave(() => {
        this.delivered = NONE;
        this.pump.stop();
      });
    }
    return { value: undefined, done: true };
  }

  [Symbol.asyncIterator](): this {
    this.checkOwner();
    return this;
  }

  /** Closes at the end of an `await using` block, which may return the promise of a terminal that is still running. */
  async [asyncDispose](): Promise<void> {
    if (!this.takenBy) await this.close();
  }

  /** @internal Gives the chain to `method`, which must carry the signal on, and retires this handle. */
  takeChain(method: string): Layer<T> {
    this.checkOwner();
    this.takenBy = method;
    const { chain } = this.pump;
    return chain.holds() ? new Resume(chain) : chain;
  }

  /** @internal */
  takeWithSignal(method: string): Layer<T> {
    this.readyPump();
    return this.takeChain(method);
  }

  /** @internal For the other build (ESM or CommonJS), which reads the new handle as an async core. */
  [HAND_OVER](method: string): AsyncHandle<T> {
    return new (this.constructor as new (chain: Layer<T>) => AsyncHandle<T>)(this.takeWithSignal(method));
  }

  /** @internal */
  [EXPANSION](): Expansion {
    return this.pump.chain[EXPANSION]();
  }

  /** @internal */
  [GIVES_LINES](): boolean {
    return readsLines(this.pump.chain);
  }

  /** @internal */
  [INSPECT](): string {
    return showChain("AsyncExplorer", this.pump.chain, this.takenBy);
  }

  /** @internal */
  checkOwner(): void {
    if (this.takenBy) throw moved(this.takenBy);
  }

  /** @internal */
  asLender(): Lender<T> {
    const { pump } = this;
    return {
      lend: () => {
        this.checkOwner();
        this.delivered = NONE;
        return pump.chain;
      },
      takeBack: (value) => {
        if (!this.takenBy && !this.hasCurrent()) pump.chain.held = value;
      },
      shift: () => {
        try {
          return pump.chain.shift();
        } catch (error) {
          activePump().close(() => this.close());
          throw error;
        }
      },
    };
  }

  /** @internal */
  private readyPump(): Pump<T> {
    this.checkOwner();
    if (this.signal && !this.watching) this.pump.chain = new Abortable(this.pump.chain, this.signal);
    this.watching = true;
    return this.pump;
  }

  /** @internal */
  private hasCurrent(): boolean {
    this.checkOwner();
    return !isNone(this.delivered) || this.pump.chain.holds();
  }

  /** @internal */
  private chainAtCurrent(method: string): Layer<T> {
    if (!this.hasCurrent()) requireCurrent(method, this.pump.chain);
    return this.pump.chain;
  }
}
