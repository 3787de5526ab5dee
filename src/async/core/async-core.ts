import { ExplorerError } from "../../core/explorer-error";
import { END, WAIT } from "../../core/gap";
import type { Layer } from "../../core/layer";
import { EXPANSION, type Source, type StateCore } from "../../core/state-core";
import { CoreSource } from "../../sources/core-source";
import { activePump, isPumping, Pump } from "./pump";
import { awaited } from "./slot";

/** A value, or a promise of it. */
export type Awaitable<T> = T | PromiseLike<T>;

/**
 * A {@link StateCore} whose `checkPoint()` and `close()` may return promises. Its other methods never do. It can be
 * the source of an async pipeline, and it is what `layer()` takes and returns there.
 *
 * @example
 * let n = 3;
 * const countdown: AsyncStateCore<number> = { checkPoint: async () => n > 0, yield: () => n, iterNext: () => void n-- };
 * await exploreAsync(countdown).toArray(); // → [3, 2, 1]
 * @category Protocol
 */
export interface AsyncStateCore<T> extends Omit<StateCore<T>, "checkPoint" | "close"> {
  /**
   * Tells whether there is a current element. Await it before the other calls, and again after each move.
   *
   * @example
   * const core: AsyncStateCore<string> = exploreAsync(["a", "b"]);
   * await core.checkPoint(); // → true
   * core.yield(); // → "a"
   */
  checkPoint(): Awaitable<boolean>;
  /**
   * Releases what the core holds. The library calls it once, and only if it leaves the core before its end.
   *
   * @example
   * const core: AsyncStateCore<string> = exploreAsync(["a", "b"]);
   * await core.close?.();
   * await core.checkPoint(); // → false
   */
  close?(): Awaitable<void>;
}

/** A web stream, for hosts and type libraries in which it is not async iterable. */
export interface WebStream<T> {
  getReader(): {
    read(): Promise<{ done: boolean; value?: T | undefined }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
  // TypeScript pairs overloads from the last. This one takes the stream's last, which may give a reader of bytes.
  getReader(options: never): unknown;
}

/**
 * Anything that an async pipeline can read: a sync {@link Source}, an async iterable or iterator, an {@link
 * AsyncStateCore}, a Node stream or a web stream.
 *
 * @category Async pipelines
 */
export type AsyncSource<T> =
  AsyncIterable<T> | AsyncIterator<T> | Source<T> | AsyncStateCore<T> | WebStream<T>;

/** Reads a user's core, sync or async. */
export class AsyncCoreSource<T> extends CoreSource<T> {
  private readonly ask = awaited(() => this.core.checkPoint());

  protected override askCore(): boolean | typeof WAIT {
    const live = this.ask();
    return live === WAIT ? WAIT : Boolean(live);
  }

  protected override closeCore(): void {
    activePump().closers.add(() => this.core.close?.());
  }
}

/** Finds out whether `chain` has a current element, which it then holds. */
export function findCurrent(chain: Layer<unknown>): boolean | typeof WAIT {
  const value = chain.peek();
  return value === WAIT ? WAIT : value !== END;
}

export function requireCurrent(method: string, chain: Layer<unknown>): void {
  if (chain.holds()) return;
  throw new ExplorerError(
    "ITER_EXHAUSTED",
    `${method}(): there is no current element. Await checkPoint() first.`,
  );
}

/** The upstream as a user's layer sees it. `checkPoint()` makes no promise when the answer is known. */
export function coreOver<T>(chain: Layer<T>): Required<AsyncStateCore<T>> {
  const pump = new Pump(chain);
  let ended = false;
  const checked =
    <R>(method: string, call: () => R) =>
    (): R => {
      requireCurrent(method, chain);
      return call();
    };
  const core = {
    checkPoint() {
      if (chain.holds() || ended) return !ended;
      if (isPumping()) pump.consumer = activePump();
      return pump.request(findCurrent).then((live) => {
        ended = !live;
        return live;
      });
    },
    yield: checked("yield", () => chain.yield()),
    iterNext: checked("iterNext", () => chain.iterNext()),
    expandChildren: checked("expandChildren", () => chain.expandChildren()),
    depth: () => (chain.holds() ? chain.depthOfLast() : 0),
    // While the pipeline closes, its own pump must do the waiting: the layer may not pass a promise on.
    close() {
      if (isPumping()) return chain.close();
      pump.stop();
      return pump.request(() => {});
    },
    [EXPANSION]: () => chain[EXPANSION](),
  };
  return core;
}
