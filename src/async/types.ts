import type { ElementOf } from "../core/state-core";
import type { Cursor } from "../layers/steered";
import type { AsyncSource, AsyncStateCore, Awaitable, WebStream } from "./async-core";

/** What an async `children` function returns: any source but a string, or nothing for a leaf, or a promise of that. */
export type AsyncChildren<T> = Awaitable<(AsyncSource<T> & object) | null | undefined>;

/** The upstream of `transformWith`, `filterWith` and `expandWith` in an async pipeline. */
export interface AsyncCursor<T> extends Omit<Cursor<T>, "checkPoint"> {
  /** Is there a current element? Await it after `expandChildren()`, before the other calls. */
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
