import { checkFunction, checkOptions, checkSignal } from "../core/arguments";
import { checkArity } from "../core/arity";
import { naturalOrder, refuseKey } from "../core/order";
import type { AbortSignalLike } from "../core/state-core";
import { listOfSources, MergeSorted } from "../layers/merge-sorted";
import { openAll } from "../sources/open-source";
import { type Unfolded, UnfoldSource } from "../sources/unfold-source";
import type { AsyncSource, Awaitable } from "./async-core";
import { AsyncExplorer } from "./async-explorer";
import { AsyncZip } from "./closing-wait";
import { asyncDialect, openCheckedAsync } from "./dialect";
import { Merge } from "./merge";
import { awaited } from "./slot";
import type { AsyncElementOf, AsyncZipped } from "./types";

/** The options of `exploreAsync`. */
export interface ExploreAsyncOptions {
  /** Aborting it rejects the pipeline at once with its reason, and closes every source. */
  signal?: AbortSignalLike;
}

/**
 * Starts a lazy async pipeline over any sync source, async iterable, Node or web stream, or a promise of one.
 * What callbacks return is awaited. Elements are not: a promise in an array stays a promise.
 *
 * @example
 * await exploreAsync(urls).transform(download, { concurrency: 4 }).take(10).toArray();
 */
export function exploreAsync<T>(
  source: Awaitable<AsyncSource<T>>,
  options: ExploreAsyncOptions = {},
): AsyncExplorer<T> {
  checkArity("exploreAsync", arguments, 2);
  checkOptions("exploreAsync", options, ["signal"]);
  checkSignal("exploreAsync", options.signal);
  return new AsyncExplorer(openCheckedAsync<T>("exploreAsync", "source", source), options.signal);
}

/** The elements of all sources, as they come. Buffers at most one of each; expansion stops here. */
export function merge<S extends readonly Awaitable<AsyncSource<unknown>>[]>(
  ...sources: S
): AsyncExplorer<AsyncElementOf<S[number]>> {
  return new AsyncExplorer(new Merge<AsyncElementOf<S[number]>>(openAll(asyncDialect, "merge", sources)));
}

/**
 * Merges sources that are each sorted by `compare` into one that is. Of equal elements, those of earlier sources
 * come first. Buffers one element of each; expansion stops here.
 */
export function mergeSortedAsync<S extends Awaitable<AsyncSource<unknown>>>(
  sources: Iterable<S>,
  compare: (a: AsyncElementOf<S>, b: AsyncElementOf<S>) => Awaitable<number> = naturalOrder(
    "mergeSortedAsync",
  ),
): AsyncExplorer<AsyncElementOf<S>> {
  checkArity("mergeSortedAsync", arguments, 2);
  checkFunction("mergeSortedAsync", "compare", compare);
  refuseKey("mergeSortedAsync", compare);
  const members = openAll<AsyncElementOf<S>>(
    asyncDialect,
    "mergeSortedAsync",
    listOfSources("mergeSortedAsync", sources),
  );
  return new AsyncExplorer(new MergeSorted("mergeSortedAsync", members, awaited(compare)));
}

/**
 * The values that `step` makes of a state: it gives or promises `[value, nextState]`, or nothing to end. Each step
 * runs when its value is asked for, and only the latest state is kept.
 *
 * @example
 * unfoldAsync(1, async (page) => { const items = await load(page); return items.length > 0 ? [items, page + 1] : null; });
 */
export function unfoldAsync<T, S>(
  seed: S,
  step: (state: S, index: number) => Awaitable<Unfolded<T, S>>,
): AsyncExplorer<T> {
  checkArity("unfoldAsync", arguments, 2);
  checkFunction("unfoldAsync", "step", step);
  return new AsyncExplorer(new UnfoldSource<T, S>("unfoldAsync", seed, awaited(step)));
}

/** Tuples of the sources' elements, read from left to right, until the shortest ends. Expansion passes through. */
export function zipAsync<S extends readonly Awaitable<AsyncSource<unknown>>[]>(
  ...sources: S
): AsyncExplorer<AsyncZipped<S>> {
  const members = openAll(asyncDialect, "zipAsync", sources);
  return new AsyncExplorer<AsyncZipped<S>>(new AsyncZip<AsyncZipped<S> & unknown[]>(members, "zipAsync"));
}
