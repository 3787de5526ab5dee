import { checkExpandable, readsLines, showChain } from "../../builder/chain";
import { checkArity } from "../../core/arity";
import { moved, notRootable } from "../../core/explorer-error";
import { END, isNone, NONE, WAIT } from "../../core/gap";
import { INSPECT } from "../../core/host";
import type { Layer } from "../../core/layer";
import { type AbortSignalLike, EXPANSION, Expansion, HAND_OVER } from "../../core/state-core";
import type { Lender } from "../../layers/borrow";
import { Resume } from "../../layers/resume";
import { GIVES_LINES } from "../../text/whole-lines";
import { type AsyncStateCore, findCurrent, requireCurrent } from "../core/async-core";
import { activePump, Pump } from "../core/pump";
import { Abortable } from "../layers/abortable";
import { type HostReadableStream, readableStreamOf } from "./readable-stream";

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

  /**
   * Tells whether there is a current element, and waits for the source if it has to. Await it before `yield()`,
   * `iterNext()`, `expandChildren()` and `depth()`, and again after each move.
   *
   * @example
   * await exploreAsync(["a"]).checkPoint(); // → true
   * await exploreAsync([]).checkPoint(); // → false
   */
  async checkPoint(): Promise<boolean> {
    return await this.readyPump().request((chain) => !isNone(this.delivered) || findCurrent(chain));
  }

  /**
   * Gives the current element without moving on. It throws `ITER_EXHAUSTED` unless `checkPoint()` or `next()` has found
   * one.
   *
   * @example
   * const letters = exploreAsync(["a", "b"]);
   * await letters.checkPoint();
   * letters.yield(); // → "a"
   */
  yield(): T {
    const chain = this.chainAtCurrent("yield");
    return isNone(this.delivered) ? chain.yield() : this.delivered;
  }

  /**
   * Moves past the current element. It throws `ITER_EXHAUSTED` unless `checkPoint()` or `next()` has found one.
   *
   * @example
   * const letters = exploreAsync(["a", "b"]);
   * if (await letters.checkPoint()) letters.iterNext();
   * await letters.toArray(); // → ["b"]
   */
  iterNext(): void {
    const chain = this.chainAtCurrent("iterNext");
    if (isNone(this.delivered)) chain.skip();
    this.delivered = NONE;
  }

  /**
   * Opens the current node of a tree: its children take its place, and its siblings follow them. Inside `for await`, it
   * opens the loop's element.
   *
   * It throws `ITER_EXHAUSTED` unless `checkPoint()` or `next()` has found a current element. If no earlier step, such
   * as `expand`, has children to open, it throws `ITER_NOT_EXPANDABLE`.
   *
   * @example
   * const nodes = exploreAsync([1, 2]).expand(async (n) => [10 * n, 10 * n + 1]);
   * if (await nodes.checkPoint()) nodes.expandChildren();
   * await nodes.toArray(); // → [10, 11, 2]
   */
  expandChildren(): void {
    const chain = this.chainAtCurrent("expandChildren");
    checkExpandable("expandChildren", chain);
    if (chain[EXPANSION]() === Expansion.Immediate) this.iterNext();
    this.pump.now(() => chain.openOrThrow("expandChildren"));
  }

  /**
   * Tells how deep in a tree the current element is. The roots have depth 0. It also gives 0 until `checkPoint()` or
   * `next()` has found a current element.
   *
   * @example
   * const nodes = exploreAsync([1]).expandAll(async (n) => [10 * n], { maxDepth: 2 });
   * const depths: number[] = [];
   * for await (const _ of nodes) depths.push(nodes.depth());
   * depths; // → [0, 1, 2]
   */
  depth(): number {
    return this.hasCurrent() ? this.pump.chain.depthOfLast() : 0;
  }

  /**
   * Narrows a tree to the current element and its remaining siblings, and returns this explorer. They become the roots,
   * at depth 0, and all outer levels are closed and dropped. It does nothing until `checkPoint()` or `next()` has found
   * a current element.
   *
   * @example
   * const nodes = exploreAsync([1, 2]).expand(async (n) => [10 * n, 10 * n + 1]);
   * if (await nodes.checkPoint()) nodes.expandChildren();
   * await nodes.checkPoint();
   * await nodes.rootCurrent().toArray(); // → [10, 11]
   */
  rootCurrent(): this {
    if (this.hasCurrent() && !this.pump.now((chain) => chain.tryRootLast())) throw notRootable();
    return this;
  }

  /**
   * Ends the pipeline, and closes every source that has not finished, innermost first. Terminals and `for await` do
   * this for you.
   *
   * It does not wait for a read that is under way. A pending `next()` finds the end, and a running terminal gives its
   * result so far. It does nothing on an explorer that is closed, or that an operator has taken over.
   *
   * - A failure that has not reached the terminal by then is dropped.
   * - A concurrent step or a `buffer` usually has a pending read. So a generator's `finally` block can run after the
   *   pipeline has settled, and an error from that block is then lost.
   * - Do not await it inside a callback that runs under `awaitRunning`, since each would wait for the other.
   * - An aborted signal does not make it throw.
   *
   * @example
   * const numbers = exploreAsync(range(Infinity));
   * await numbers.close();
   * await numbers.toArray(); // → []
   */
  async close(): Promise<void> {
    const pump = this.takenBy ? this.terminal : this.pump;
    this.delivered = NONE;
    pump?.stop();
    return pump?.leave(() => {});
  }

  /**
   * Reads one element, as any async iterator's `next()` does. Calls that overlap are answered in order.
   *
   * @example
   * await exploreAsync(["a", "b"]).next(); // → { value: "a", done: false }
   */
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

  /**
   * Closes the pipeline once the earlier calls of `next()` are answered. `for await` calls it when you leave the loop
   * early.
   *
   * @example
   * const letters = exploreAsync(["a", "b"]);
   * await letters.return();
   * await letters.toArray(); // → []
   */
  async return(): Promise<IteratorResult<T, undefined>> {
    if (!this.takenBy) {
      await this.pump.leave(() => {
        this.delivered = NONE;
        this.pump.stop();
      });
    }
    return { value: undefined, done: true };
  }

  /**
   * Returns this explorer, so that `for await` can read it.
   *
   * @example
   * const seen: string[] = [];
   * for await (const letter of exploreAsync(["a", "b"])) seen.push(letter);
   * seen; // → ["a", "b"]
   */
  [Symbol.asyncIterator](): this {
    this.checkOwner();
    return this;
  }

  /**
   * Takes the explorer over, and gives its elements as a web stream that reads only on demand. Cancelling the stream
   * closes the pipeline at once, also while its source is idle. A failure of the pipeline becomes the stream's error.
   *
   * The elements are passed on as they are, so for a `Response`, make bytes of texts with a `TextEncoderStream`.
   *
   * @example
   * const body = exploreAsync(["a", "b"]).toReadableStream().pipeThrough(new TextEncoderStream());
   * await new Response(body).text(); // → "ab"
   */
  toReadableStream(): HostReadableStream<T> {
    checkArity("toReadableStream", arguments, 0);
    const reader = this[HAND_OVER]("toReadableStream");
    this.terminal = reader.pump as Pump<unknown>;
    return readableStreamOf(reader);
  }

  /**
   * Closes the pipeline at the end of an `await using` block. It leaves a running terminal alone, so the block may
   * return that terminal's promise.
   *
   * @example
   * const letters = exploreAsync(["a", "b"]);
   * await letters[Symbol.asyncDispose]();
   * await letters.toArray(); // → []
   */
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
          activePump().closers.add(() => this.close());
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
