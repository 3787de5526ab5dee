import type { ElementOf } from "../../core/state-core";
import type { Cursor } from "../../layers/steered";
import type { AsyncSource, AsyncStateCore, Awaitable, WebStream } from "../core/async-core";

/**
 * What an async `children` function returns or promises: any source but a string, or `null` or `undefined` for a leaf.
 *
 * @category Async pipelines
 */
export type AsyncChildren<T> = Awaitable<(AsyncSource<T> & object) | null | undefined>;

/**
 * What the callbacks of `transformWith`, `filterWith` and `expandWith` get in an async pipeline. It stands on the
 * current element, and can read it, tell its depth and open it.
 *
 * @category Async pipelines
 */
export interface AsyncCursor<T> extends Omit<Cursor<T>, "checkPoint"> {
  /**
   * Tells whether there is a current element. After `expandChildren()`, await it before you make any other call.
   *
   * @example
   * const nodes = exploreAsync([1, 2]).expand(async (n) => (n === 1 ? [10] : null));
   * await nodes.filterWith((at) => (at.expandChildren(), at.checkPoint())).toArray(); // → [10]
   */
  checkPoint(): Awaitable<boolean>;
}

/** The type of the elements of an {@link AsyncSource}, or of a promise of one. */
export type AsyncElementOf<S> =
  S extends AsyncSource<unknown> ? ElementOfSource<S> : ElementOfSource<Awaited<S>>;

type ElementOfSource<S> = S extends AsyncIterable<infer T> | AsyncIterator<infer T> | AsyncStateCore<infer T>
  ? T
  : S extends WebStream<infer T>
    ? T
    : ElementOf<S>;

/** The tuple that zipping async sources of these types gives. */
export type AsyncZipped<S extends readonly unknown[]> = { -readonly [K in keyof S]: AsyncElementOf<S[K]> };
