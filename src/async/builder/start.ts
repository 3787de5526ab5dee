import { checkFunction, checkOptionalFunction, checkOptions, checkSignal } from "../../core/arguments";
import { refusingKey } from "../../core/ordering/comparison";
import type { AbortSignalLike } from "../../core/state-core";
import { listOfSources, MergeSorted } from "../../layers/merge-sorted";
import { openAll } from "../../sources/open-source";
import { type Unfolded, UnfoldSource } from "../../sources/unfold-source";
import type { HostAbortSignal } from "../concurrency/options";
import type { AsyncSource, Awaitable } from "../core/async-core";
import { awaited } from "../core/slot";
import { AsyncZip } from "../layers/closing-wait";
import { asyncDialect, isAsyncSource, openCheckedAsync } from "../layers/dialect";
import { Merge } from "../layers/merge";
import { FunctionSource } from "../sources/function-source";
import { AsyncExplorer } from "./async-explorer";
import type { AsyncElementOf, AsyncZipped } from "./types";

/**
 * The options of {@link exploreAsync}.
 *
 * @category Async pipelines
 */
export interface ExploreAsyncOptions {
  /**
   * Cancels the pipeline from outside. When the signal aborts, the pipeline rejects with its reason and closes every
   * source, even while a read is pending. It first waits for the calls under way only if their step has both
   * `abortRunning` and `awaitRunning`.
   *
   * The pipeline listens to it from its first read on.
   */
  signal?: AbortSignalLike | undefined;
}

/**
 * Starts a lazy pipeline whose source and callbacks may be async. The source can be an array, any iterable or async
 * iterable, a Node or web stream, or a promise of one of these.
 *
 * What a callback returns is awaited, but the elements of the source are not. A promise in an array stays a promise
 * until you write `.map((promise) => promise)`.
 *
 * When the pipeline ends early, it closes its source: it destroys a Node stream and cancels a web stream. Closing a
 * `readline` interface is up to you.
 *
 * The source can also be a function, which is called at the first read. It gets a signal that aborts if the pipeline
 * leaves the source before its end, and what the source then throws is dropped. So a generator or the stream of an SDK
 * can be closed while it waits.
 *
 * - A stream or `readline` interface keeps its data from the moment that you pass it, however late the pipeline is
 *   read, unless it fails in the meantime.
 * - A server can still answer a request that a pipeline has read in part. As in plain Node, the connection then stays
 *   busy, unless the answer has `connection: close`.
 * - The pipeline waits up to 250 ms for a file to close, since a pipe whose writer is idle does not.
 * - A pipeline over an array, `Set` or `Map` does not end while a call is under way that could add to it. That works
 *   through `buffer`, concurrent steps, and operators such as `map` and `filter` that handle one element at a time.
 *
 * @example
 * const fetchName = async (id: number) => `user ${id}`;
 * await exploreAsync([1, 2, 3]).map(fetchName, { concurrency: 2 }).take(2).toArray(); // → ["user 1", "user 2"]
 *
 * @category Async pipelines
 */
export function exploreAsync<T>(
  source: Awaitable<AsyncSource<T>> | ((signal: HostAbortSignal) => Awaitable<AsyncSource<T>>),
  options: ExploreAsyncOptions = {},
): AsyncExplorer<T> {
  checkOptions("exploreAsync", options, ["signal"]);
  checkSignal("exploreAsync", options.signal);
  const chain =
    typeof source === "function" && !isAsyncSource(source)
      ? new FunctionSource<T>((signal) =>
          openCheckedAsync("exploreAsync", "the function's result", source(signal)),
        )
      : openCheckedAsync<T>("exploreAsync", "source", source);
  return new AsyncExplorer(chain, options.signal);
}

/**
 * Reads several sources at once, and gives their elements in the order in which they arrive. It ends when all of them
 * have.
 *
 * A signal on one source is heard only while that source is open. To cancel the whole, write
 * `exploreAsync(merge(a, b), { signal })`.
 *
 * Buffers at most one element of each source, and later steps cannot open the tree nodes of an earlier `expand`
 * (expansion stops here).
 *
 * @example
 * const later = new Promise<string[]>((resolve) => setTimeout(resolve, 20, ["slow"]));
 * await merge(later, ["quick"]).toArray(); // → ["quick", "slow"]
 *
 * @category Async pipelines
 */
export function merge<S extends readonly Awaitable<AsyncSource<unknown>>[]>(
  ...sources: S
): AsyncExplorer<AsyncElementOf<S[number]>> {
  return new AsyncExplorer(new Merge<AsyncElementOf<S[number]>>(openAll(asyncDialect, "merge", sources)));
}

/**
 * Merges sources that are each sorted already into one sorted sequence, such as several streams of log lines by time.
 * Of equal elements, those of earlier sources come first.
 *
 * Without `compare`, elements compare as in `sorted()`. `compare` must take two elements, and may be async.
 *
 * Buffers one element of each source, and later steps cannot open the tree nodes of an earlier `expand` (expansion
 * stops here).
 *
 * @example
 * await mergeSortedAsync([exploreAsync([1, 4]), Promise.resolve([2, 3])]).toArray(); // → [1, 2, 3, 4]
 *
 * @category Async pipelines
 */
export function mergeSortedAsync<S extends Awaitable<AsyncSource<unknown>>>(
  sources: Iterable<S>,
  compare?: (a: AsyncElementOf<S>, b: AsyncElementOf<S>) => Awaitable<number>,
): AsyncExplorer<AsyncElementOf<S>> {
  checkOptionalFunction("mergeSortedAsync", "compare", compare);
  const members = openAll<AsyncElementOf<S>>(
    asyncDialect,
    "mergeSortedAsync",
    listOfSources("mergeSortedAsync", sources),
  );
  const order = compare && awaited(refusingKey("mergeSortedAsync", compare));
  return new AsyncExplorer(new MergeSorted("mergeSortedAsync", members, order));
}

/**
 * Makes a sequence from a state that starts as `seed`, such as the pages of a service from a page number. `step(state)`
 * returns or promises `[value, nextState]`, or `null` or `undefined` to end the sequence.
 *
 * Each step runs when its value is asked for, and only the latest state is kept.
 *
 * @example
 * const fetchPage = async (page: number) => [`${page}a`, `${page}b`];
 * const pages = unfoldAsync(1, async (page) => (page <= 9 ? [await fetchPage(page), page + 1] : null));
 * await pages.flatMap((items) => items).take(3).toArray(); // → ["1a", "1b", "2a"]
 *
 * @category Async pipelines
 */
export function unfoldAsync<T, S>(
  seed: S,
  step: (state: S, index: number) => Awaitable<Unfolded<T, S>>,
): AsyncExplorer<T> {
  checkFunction("unfoldAsync", "step", step);
  return new AsyncExplorer(new UnfoldSource<T, S>("unfoldAsync", seed, awaited(step)));
}

/**
 * Reads several sources side by side, and gives a tuple for each position. It reads them from left to right, and ends
 * when the shortest does.
 *
 * A signal on one source is heard only while that source is open. To cancel the whole, write
 * `exploreAsync(zipAsync(a, b), { signal })`.
 *
 * Buffers one tuple, and opening a tuple opens those of its members that are tree nodes, while the others stay where
 * they are (expansion passes through).
 *
 * @example
 * await zipAsync(exploreAsync(["a", "b", "c"]), [1, 2]).toArray(); // → [["a", 1], ["b", 2]]
 *
 * @category Async pipelines
 */
export function zipAsync<S extends readonly Awaitable<AsyncSource<unknown>>[]>(
  ...sources: S
): AsyncExplorer<AsyncZipped<S>> {
  const members = openAll(asyncDialect, "zipAsync", sources);
  return new AsyncExplorer<AsyncZipped<S>>(new AsyncZip<AsyncZipped<S> & unknown[]>(members, "zipAsync"));
}
