import { checkExpandable, makeUserLayer, pipe } from "../../builder/chain";
import type { Truthy } from "../../builder/element-types";
import {
  checkDelay,
  checkFunction,
  checkOptionalFunction,
  checkOptions,
  checkSize,
  checkSizeOrInfinity,
  toCount,
  complaint,
  isSignal,
} from "../../core/arguments";
import { adviseOnPipelineOption, checkArity, indexed } from "../../core/arity";
import { refusingKey } from "../../core/ordering/comparison";
import type { Layer } from "../../core/layer";
import type { AbortSignalLike } from "../../core/state-core";
import { Borrow } from "../../layers/borrow";
import { chunks } from "../../layers/chunks";
import { Concat } from "../../layers/concat";
import { drop } from "../../layers/drop";
import { dropRepeats } from "../../layers/drop-repeats";
import { dropWhile } from "../../layers/drop-while";
import { Expand, type ExpandOptions, expandSettings } from "../../layers/expand";
import { ExpandOnStep } from "../../layers/expand-on-step";
import { FlatMap } from "../../layers/flat-map";
import { groupAdjacent } from "../../layers/group-adjacent";
import { scan } from "../../layers/scan";
import { keyOrder, type SortOptions } from "../../layers/sorted";
import { splitWhen } from "../../layers/split-when";
import { type Operator, Stage } from "../../layers/stage";
import { expandWith, filterWith, type Settle, Steered } from "../../layers/steered";
import { takeUntil, takeWhile } from "../../layers/take-while";
import { tap } from "../../layers/tap";
import { unique } from "../../layers/unique";
import { windows } from "../../layers/windows";
import { withDepth } from "../../layers/with-depth";
import { withIndex } from "../../layers/with-index";
import { openAll } from "../../sources/open-source";
import {
  type AbortableCallback,
  type AbortingOptions,
  concurrencySettings,
  type TransformOptions,
} from "../concurrency/options";
import { filtering, flattening, mapping, settling, tapping } from "../concurrency/starts";
import { newPool } from "../concurrency/taking-turns";
import { type Start, type TaskCallback, withoutSignal } from "../concurrency/task";
import {
  AsyncCoreSource,
  type AsyncSource,
  type AsyncStateCore,
  type Awaitable,
  coreOver,
  findCurrent,
} from "../core/async-core";
import { Pump } from "../core/pump";
import { AwaitedStages } from "../layers/awaited-stages";
import { Batches, type BatchOptions, batchSettings } from "../layers/batches";
import { CatchError } from "../layers/catch-error";
import { AsyncZip } from "../layers/closing-wait";
import { debounce } from "../layers/debounce";
import { asyncDialect } from "../layers/dialect";
import { ReadAhead } from "../layers/read-ahead";
import { reversed } from "../layers/reversed";
import { limitSort, sorted, sortedBy } from "../layers/sort";
import { asyncTee, type TeeOptions } from "../layers/tee";
import { Timeout } from "../layers/timeout";
import { UntilAborted } from "../layers/until-aborted";
import { AsyncTerminals } from "./async-terminals";
import type { AsyncChildren, AsyncCursor, AsyncElementOf, AsyncZipped } from "./types";

/**
 * A lazy pipeline whose source and callbacks may be async. Make one with {@link exploreAsync}, and read it once, with a
 * terminal or `for await`. It has the operators and terminals of `Explorer`, except `mutableFilter`, and awaits what
 * their callbacks return.
 *
 * An operator or terminal takes the explorer over, so go on with what it returns. Using the old explorer again fails
 * with `ITER_MOVED`. A bad argument throws at the call.
 *
 * @example
 * await exploreAsync([1, 2, 3]).map(async (n) => n * 10).sum(); // → 60
 *
 * @category Async pipelines
 */
export class AsyncExplorer<T> extends AsyncTerminals<T> {
  /** Does the same as `map` with `abortRunning`: `fn` gets an `AbortSignal` that tells it when to stop. */
  transform<U, G = unknown>(
    fn: AbortableCallback<T, U>,
    options: AbortingOptions<T, G>,
  ): AsyncExplorer<Awaited<U>>;
  /**
   * Replaces each element with what `fn` returns for it. It is another name for `map`.
   *
   * @example
   * await exploreAsync([1, 2, 3]).transform((n) => n * 10).toArray(); // → [10, 20, 30]
   */
  transform<U, G = unknown>(
    fn: (value: T, index: number) => U,
    options?: TransformOptions<T, G>,
  ): AsyncExplorer<Awaited<U>>;
  transform(fn: TaskCallback<T>, options: TransformOptions<T> = {}): unknown {
    checkArity("transform", arguments, 2);
    checkFunction("transform", "fn", fn);
    return map(this, "transform", indexed(fn), options);
  }

  /**
   * Replaces each element with the awaited result of `fn`, and gives `fn` an `AbortSignal` as its third argument. The
   * signal aborts if the call is still under way at a failure, an early exit, `close()` or an abort of the pipeline.
   *
   * @example
   * import { setTimeout as sleep } from "node:timers/promises";
   * const options = { concurrency: 2, ordered: false, abortRunning: true } as const;
   * await exploreAsync([60_000, 1]).map((ms, _, signal) => sleep(ms, ms, { signal }), options).first(); // → 1
   */
  map<U, G = unknown>(fn: AbortableCallback<T, U>, options: AbortingOptions<T, G>): AsyncExplorer<Awaited<U>>;
  /**
   * Replaces each element with the awaited result of `fn`. With the option `concurrency`, that many calls run at once,
   * and the results still come in the order of the source.
   *
   * A result that finishes early counts against `concurrency` until its turn comes, so one slow call can leave the
   * other workers idle. To avoid that, put `toArray()` or `buffer(n)` directly after `map`, or pass `ordered: false`.
   *
   * With a `concurrency` above 1, later steps cannot open the tree nodes of an earlier `expand`, but `depth()` still
   * works.
   *
   * @example
   * const fetchName = async (id: number) => `user ${id}`;
   * await exploreAsync([1, 2]).map(fetchName, { concurrency: 2 }).toArray(); // → ["user 1", "user 2"]
   */
  map<U, G = unknown>(
    fn: (value: T, index: number) => U,
    options?: TransformOptions<T, G>,
  ): AsyncExplorer<Awaited<U>>;
  map(fn: TaskCallback<T>, options: TransformOptions<T> = {}): unknown {
    checkArity("map", arguments, 2);
    checkFunction("map", "fn", fn);
    return map(this, "map", indexed(fn), options);
  }

  /**
   * Gives the outcome of each call of `fn` as `Promise.allSettled` does, and gives `fn` an `AbortSignal` as its third
   * argument. The signal aborts if the call is still under way when the pipeline ends. A call that fails aborts no
   * others.
   */
  mapSettled<U, G = unknown>(
    fn: AbortableCallback<T, U>,
    options: AbortingOptions<T, G>,
  ): AsyncExplorer<PromiseSettledResult<Awaited<U>>>;
  /**
   * Calls `fn` for each element, and gives the outcome of each call as `Promise.allSettled` does. A call that fails
   * does not end the job, but a source that fails does. It takes the same options as `map`.
   *
   * @example
   * const check = async (n: number) => (n > 0 ? n : Promise.reject("negative"));
   * await exploreAsync([1, -1]).mapSettled(check, { concurrency: 2 }).toArray();
   * // → [{ status: "fulfilled", value: 1 }, { status: "rejected", reason: "negative" }]
   */
  mapSettled<U, G = unknown>(
    fn: (value: T, index: number) => U,
    options?: TransformOptions<T, G>,
  ): AsyncExplorer<PromiseSettledResult<Awaited<U>>>;
  mapSettled(fn: TaskCallback<T>, options: TransformOptions<T> = {}): unknown {
    checkArity("mapSettled", arguments, 2);
    checkFunction("mapSettled", "fn", fn);
    return map(this, "mapSettled", settling(indexed(fn)), options);
  }

  /**
   * Replaces each element with the elements of the source that `fn` returns, and gives `fn` an `AbortSignal` as its
   * third argument. The signal can abort until that source has been read to its end.
   */
  flatMap<U, G = unknown>(
    fn: AbortableCallback<T, Awaitable<AsyncSource<U> & object>>,
    options: AbortingOptions<T, G>,
  ): AsyncExplorer<U>;
  /**
   * Replaces each element with all the elements of the array, iterable or stream that `fn` returns or promises.
   *
   * A string from `fn` is refused with a `TypeError`. `fn` also gets the index, so write `flatMap((n) => range(n))`:
   * `flatMap(range)` would call `range(n, index)`.
   *
   * With the option `concurrency`, that many inner sources are open at once, and each is read one element ahead. An
   * inner source counts as under way until it has been read.
   *
   * To keep all workers busy when each call gives an array, write `map(fn, options).buffer(n).flatMap((items) =>
   * items)`.
   *
   * @example
   * await exploreAsync(["to be", "or not"]).flatMap((line) => line.split(" ")).toArray();
   * // → ["to", "be", "or", "not"]
   */
  flatMap<U, G = unknown>(
    fn: (value: T, index: number) => Awaitable<AsyncSource<U> & object>,
    options?: TransformOptions<T, G>,
  ): AsyncExplorer<U>;
  flatMap(fn: TaskCallback<T>, options: TransformOptions<T> = {}): unknown {
    checkArity("flatMap", arguments, 2);
    checkFunction("flatMap", "fn", fn);
    const toSource = indexed(fn);
    return (
      concurrently(this, "flatMap", flattening(toSource), options) ??
      add(this, "flatMap", (chain) => new FlatMap(chain, withoutSignal(toSource), asyncDialect))
    );
  }

  /**
   * Gives the running result after each element, such as a running total. It works as `reduce` does, starting from
   * `seed`. The seed itself is not delivered.
   *
   * It buffers the latest result.
   *
   * @example
   * await exploreAsync([1, 2, 3]).scan((total, n) => total + n, 0).toArray(); // → [1, 3, 6]
   */
  scan<R>(fn: (result: R, value: T, index: number) => Awaitable<R>, seed: R): AsyncExplorer<R> {
    checkArity("scan", arguments, 2);
    return apply(this, scan(fn, seed));
  }

  /**
   * Calls and awaits `fn` for each element, and passes the element on. `fn` gets an `AbortSignal` as its third
   * argument, which tells it when to stop.
   */
  tap<G = unknown>(fn: AbortableCallback<T, unknown>, options: AbortingOptions<T, G>): AsyncExplorer<T>;
  /**
   * Calls and awaits `fn` for each element as it goes by, and passes the element on unchanged. It takes the same
   * options as `map`.
   *
   * @example
   * const seen: number[] = [];
   * await exploreAsync([1, 2, 3]).tap((n) => seen.push(n)).take(2).toArray(); // → [1, 2]
   * seen; // → [1, 2]
   */
  tap<G = unknown>(
    fn: (value: T, index: number) => unknown,
    options?: TransformOptions<T, G>,
  ): AsyncExplorer<T>;
  tap(fn: TaskCallback<T>, options: TransformOptions<T> = {}): AsyncExplorer<T> {
    checkArity("tap", arguments, 2);
    checkFunction("tap", "fn", fn);
    return concurrently(this, "tap", tapping(fn), options) ?? apply(this, tap(withoutSignal(fn)));
  }

  /**
   * Pairs each element with its position, as `[index, value]`. The index counts from 0.
   *
   * @example
   * await exploreAsync(["a", "b"]).withIndex().toArray(); // → [[0, "a"], [1, "b"]]
   */
  withIndex(): AsyncExplorer<[number, T]> {
    checkArity("withIndex", arguments, 0);
    return apply(this, withIndex<T>());
  }

  /**
   * Keeps the elements that `predicate` accepts. `predicate` gets an `AbortSignal` as its third argument, which tells
   * it when to stop.
   */
  filter<G = unknown>(
    predicate: AbortableCallback<T, unknown>,
    options: AbortingOptions<T, G>,
  ): AsyncExplorer<T>;
  /**
   * Keeps the elements that the type guard accepts, and narrows their type.
   *
   * @example
   * await exploreAsync([1, "a", 2]).filter((value): value is number => typeof value === "number").sum(); // → 3
   */
  filter<U extends T, G = unknown>(
    predicate: (value: T, index: number) => value is U,
    options?: TransformOptions<T, G>,
  ): AsyncExplorer<U>;
  /**
   * Keeps the truthy elements, and takes `null`, `undefined` and the other falsy values out of their type.
   *
   * @example
   * await exploreAsync(["a", "", null, "b"]).filter(Boolean).toArray(); // → ["a", "b"]
   */
  filter<G = unknown>(
    predicate: BooleanConstructor,
    options?: TransformOptions<T, G>,
  ): AsyncExplorer<Truthy<T>>;
  /**
   * Keeps the elements that `predicate` accepts.
   *
   * `predicate` may be async. The options are the same as for `map`.
   *
   * @example
   * await exploreAsync([1, 2, 3, 4]).filter(async (n) => n % 2 === 0).toArray(); // → [2, 4]
   */
  filter<G = unknown>(
    predicate: (value: T, index: number) => unknown,
    options?: TransformOptions<T, G>,
  ): AsyncExplorer<T>;
  filter(predicate: TaskCallback<T>, options: TransformOptions<T> = {}): unknown {
    checkArity("filter", arguments, 2);
    checkFunction("filter", "predicate", predicate);
    return (
      concurrently(this, "filter", filtering(predicate), options) ??
      addStage(this, "filter", Stage.filter(withoutSignal(predicate)))
    );
  }

  /**
   * Gives the first `count` elements. It then closes the source, without reading another element. A `count` that is
   * negative or not a number is refused.
   *
   * @example
   * await exploreAsync(["a", "b", "c"]).take(2).toArray(); // → ["a", "b"]
   */
  take(count: number): AsyncExplorer<T> {
    checkArity("take", arguments, 1);
    const limit = toCount("take", count);
    return add(this, "take", (chain) => AwaitedStages.after(limitSort(chain, limit), Stage.take(limit)));
  }

  /**
   * Skips the first `count` elements, and gives the rest. A `count` that is negative or not a number is refused.
   *
   * @example
   * await exploreAsync(["header", "a", "b"]).drop(1).toArray(); // → ["a", "b"]
   */
  drop(count: number): AsyncExplorer<T> {
    checkArity("drop", arguments, 1);
    return apply(this, drop<T>(count));
  }

  /** Gives elements for as long as the type guard accepts them, and narrows their type. */
  takeWhile<U extends T>(predicate: (value: T, index: number) => value is U): AsyncExplorer<U>;
  /**
   * Gives elements for as long as `predicate` accepts them. The first element that it rejects ends the pipeline, and is
   * left out.
   *
   * @example
   * await exploreAsync([1, 2, 9, 3]).takeWhile((n) => n < 5).toArray(); // → [1, 2]
   */
  takeWhile(predicate: (value: T, index: number) => unknown): AsyncExplorer<T>;
  takeWhile(predicate: (value: T, index: number) => unknown): AsyncExplorer<T> {
    checkArity("takeWhile", arguments, 1);
    checkFunction("takeWhile", "predicate", predicate);
    return apply(this, takeWhile(predicate));
  }

  /**
   * Gives elements until `signal` aborts. Then it closes what is before it and ends without an error, even while a read
   * is pending. What has passed goes on through the later steps, so a pipeline drains.
   *
   * @example
   * const shutdown = new AbortController();
   * const jobs = exploreAsync(range(Infinity)).takeUntil(shutdown.signal);
   * await jobs.tap((n) => n === 2 && shutdown.abort()).toArray(); // → [0, 1, 2]
   */
  takeUntil(signal: AbortSignalLike): AsyncExplorer<T>;
  /**
   * Gives the elements before the first that `predicate` accepts. To get that element too, use `takeThrough`.
   *
   * @example
   * await exploreAsync(["a", "b", "END", "c"]).takeUntil((line) => line === "END").toArray(); // → ["a", "b"]
   */
  takeUntil(predicate: (value: T, index: number) => unknown): AsyncExplorer<T>;
  takeUntil(ending: ((value: T, index: number) => unknown) | AbortSignalLike): AsyncExplorer<T> {
    checkArity("takeUntil", arguments, 1);
    if (isSignal(ending)) return add(this, "takeUntil", (chain) => new UntilAborted(chain, ending));
    if (typeof ending === "function") return apply(this, takeUntil(ending));
    throw new TypeError(
      complaint("takeUntil(predicate)", "predicate", "a function or an AbortSignal", ending),
    );
  }

  /**
   * Gives the elements up to and including the first that `predicate` accepts. It reads nothing after that element.
   *
   * @example
   * await exploreAsync(["a", "END", "c"]).takeThrough((line) => line === "END").toArray(); // → ["a", "END"]
   */
  takeThrough(predicate: (value: T, index: number) => unknown): AsyncExplorer<T> {
    checkArity("takeThrough", arguments, 1);
    checkFunction("takeThrough", "predicate", predicate);
    return addStage(this, "takeThrough", Stage.takeThrough(predicate));
  }

  /**
   * Skips elements for as long as `predicate` accepts them, and gives all the rest.
   *
   * @example
   * await exploreAsync([1, 2, 9, 3]).dropWhile((n) => n < 5).toArray(); // → [9, 3]
   */
  dropWhile(predicate: (value: T, index: number) => unknown): AsyncExplorer<T> {
    checkArity("dropWhile", arguments, 1);
    checkFunction("dropWhile", "predicate", predicate);
    return apply(this, dropWhile(predicate));
  }

  /**
   * Removes duplicates, keeping the first of each. With `key`, two elements are duplicates if their keys are equal.
   *
   * Keys compare as in a `Map`: objects by identity, and `null` and `undefined` as two different keys.
   *
   * It buffers every distinct key.
   *
   * @example
   * await exploreAsync([1, 2, 1, 3]).unique().toArray(); // → [1, 2, 3]
   * await exploreAsync(["a", "A", "b"]).unique((text) => text.toLowerCase()).toArray(); // → ["a", "b"]
   */
  unique(key?: (value: T, index: number) => unknown): AsyncExplorer<T> {
    checkArity("unique", arguments, 1);
    return apply(this, unique(key));
  }

  /**
   * Removes each element that equals the one just before it, as the Unix command `uniq` does. With `key`, it compares
   * their keys.
   *
   * Keys compare as in a `Map`: objects by identity, and `null` and `undefined` as two different keys.
   *
   * It buffers one key.
   *
   * @example
   * await exploreAsync(["up", "up", "down", "up"]).dropRepeats().toArray(); // → ["up", "down", "up"]
   */
  dropRepeats(key?: (value: T, index: number) => unknown): AsyncExplorer<T> {
    checkArity("dropRepeats", arguments, 1);
    return apply(this, dropRepeats(key));
  }

  /**
   * Collects the elements into arrays of `size`. The last array may be shorter.
   *
   * If the source fails, the elements of an unfinished chunk are dropped. To deliver a chunk after a time limit, use
   * `batches`.
   *
   * It buffers one chunk.
   *
   * @example
   * await exploreAsync([1, 2, 3, 4, 5]).chunks(2).toArray(); // → [[1, 2], [3, 4], [5]]
   */
  chunks(size: number): AsyncExplorer<T[]> {
    checkArity("chunks", arguments, 1);
    return apply(this, chunks<T>(size));
  }

  /**
   * Collects the elements into arrays, by number or by time. A batch is delivered when it has `size` elements, when its
   * first element has waited for `maxWaitMs`, or when the source ends.
   *
   * At least one of the two options is needed. A batch is never empty. If the source fails, the elements of an
   * unfinished batch are dropped.
   *
   * Buffers one batch, and later steps cannot open the tree nodes of an earlier `expand` (expansion stops here).
   *
   * @example
   * await exploreAsync([1, 2, 3]).batches({ size: 2, maxWaitMs: 1000 }).toArray(); // → [[1, 2], [3]]
   */
  batches(options: BatchOptions): AsyncExplorer<T[]> {
    checkArity("batches", arguments, 1);
    const settings = batchSettings(options);
    return add(this, "batches", (chain) => new Batches(chain, settings));
  }

  /**
   * Gives only the last element of each burst: an element that no other has followed within `ms` milliseconds. The last
   * element of all is delivered as soon as the source ends.
   *
   * It goes on reading its source while the consumer works, so it reads for ever from an endless source that never
   * waits. If the source fails, the element that is still waiting is dropped.
   *
   * Buffers the elements that become due while the consumer works, and later steps cannot open the tree nodes of an
   * earlier `expand` (expansion stops here).
   *
   * @example
   * await exploreAsync(["t", "te", "tea"]).debounce(1000).toArray(); // → ["tea"]
   */
  debounce(ms: number): AsyncExplorer<T> {
    checkArity("debounce", arguments, 1);
    checkDelay("debounce", "ms", ms);
    return add(this, "debounce", (chain) => debounce(chain, ms));
  }

  /**
   * Fails with the code `ITER_TIMEOUT`, and closes all that is before it, if the next element takes longer than `ms`
   * milliseconds to come. The same holds for the end of the source. `Infinity` sets no limit.
   *
   * The clock runs only while an element is being asked for, so a slow reader causes no timeout.
   *
   * If an earlier step has `awaitRunning`, the failure waits for its calls, so give that step `abortRunning` too.
   *
   * @example
   * const silent = exploreAsync(new ReadableStream()).timeout(10);
   * await silent.toArray().catch((error: ExplorerError) => error.code); // → "ITER_TIMEOUT"
   */
  timeout(ms: number): AsyncExplorer<T> {
    checkArity("timeout", arguments, 1);
    if (ms !== Infinity) checkDelay("timeout", "ms", ms);
    return add(this, "timeout", (chain) => new Timeout(chain, ms));
  }

  /**
   * If the pipeline before it fails, closes that, and goes on with the source that `fn(error)` returns or promises.
   * Return `[]` to end quietly, or throw to fail after all. An abort of the pipeline's own signal is not caught, and
   * neither is a failure of a later step or of the source that `fn` gives. The abort of another pipeline that is
   * read within this one, as by `concat` or `merge`, is a failure like any other.
   *
   * Later steps cannot open the tree nodes of an earlier `expand` (expansion stops here).
   *
   * @example
   * const parsed = exploreAsync(["1", "{", "3"]).map((text) => JSON.parse(text));
   * await parsed.catchError(() => ["broken"]).toArray(); // → [1, "broken"]
   */
  catchError<U = never>(
    fn: (error: unknown) => Awaitable<AsyncSource<T | U> & object>,
  ): AsyncExplorer<T | U> {
    checkArity("catchError", arguments, 1);
    checkFunction("catchError", "fn", fn);
    return add(this, "catchError", (chain) => new CatchError(chain as Layer<T | U>, fn, this.signal));
  }

  /**
   * Reads up to `size` elements ahead while the consumer works, and gives the same elements in the same order.
   *
   * Directly after a concurrent `map`, the free room also takes results that have finished before their turn, so that a
   * slow call holds no others up. The pipeline then holds at most `concurrency + size` elements.
   *
   * `size` may be `Infinity`, but then an endless source that never waits is read for ever. If the source fails, the
   * buffered elements are delivered before the error.
   *
   * Buffers up to `size` elements, and later steps cannot open the tree nodes of an earlier `expand` (expansion stops
   * here).
   *
   * @example
   * const fetchName = async (id: number) => `user ${id}`;
   * await exploreAsync([1, 2]).map(fetchName, { concurrency: 2 }).buffer(100).join(); // → "user 1,user 2"
   */
  buffer(size: number): AsyncExplorer<T> {
    checkArity("buffer", arguments, 1);
    checkSizeOrInfinity("buffer", "size", size);
    return add(this, "buffer", (chain) => new ReadAhead(chain, size));
  }

  /**
   * Gives a sliding window: every run of `size` neighbours, each in a new array. A source with fewer than `size`
   * elements gives none.
   *
   * It buffers one window.
   *
   * @example
   * await exploreAsync([1, 2, 3, 4]).windows(3).toArray(); // → [[1, 2, 3], [2, 3, 4]]
   */
  windows(size: number): AsyncExplorer<T[]> {
    checkArity("windows", arguments, 1);
    return apply(this, windows<T>(size));
  }

  /**
   * Groups neighbours that have the same key, and gives `[key, elements]` for each group. A key that comes back later
   * starts a new group. To get one group for each key, use `groupBy`.
   *
   * Keys compare as in a `Map`: objects by identity, and `null` and `undefined` as two different keys.
   *
   * It buffers one group and the element after it.
   *
   * @example
   * await exploreAsync(["ant", "ape", "bee", "asp"]).groupAdjacent((word) => word[0]).toArray();
   * // → [["a", ["ant", "ape"]], ["b", ["bee"]], ["a", ["asp"]]]
   */
  groupAdjacent<K>(key: (value: T, index: number) => K): AsyncExplorer<[Awaited<K>, T[]]> {
    checkArity("groupAdjacent", arguments, 1);
    return apply(this, groupAdjacent<T, Awaited<K>>(key));
  }

  /**
   * Collects neighbours into arrays, and starts a new array wherever `predicate(previous, next)` holds. Use it to cut
   * events into sessions at each long pause. An array is never empty.
   *
   * It buffers one array and the element after it.
   *
   * @example
   * await exploreAsync([1, 2, 10, 11, 30]).splitWhen((previous, next) => next - previous > 5).toArray();
   * // → [[1, 2], [10, 11], [30]]
   */
  splitWhen(predicate: (previous: T, next: T) => unknown): AsyncExplorer<T[]> {
    checkArity("splitWhen", arguments, 1);
    return apply(this, splitWhen(predicate));
  }

  /**
   * Sorts the elements, from least to greatest or by `compare`. Equal elements keep their order.
   *
   * Without `compare`, values compare as `<` does. Where it gives no answer, as for `30` and `"n/a"` or for two plain
   * objects, a `TypeError` is thrown. Arrays compare item by item, and plain objects in them tie. Objects that spell a
   * number, as a `Decimal` does, compare as those numbers, and others by their `valueOf` or their text. `null`, `NaN`, invalid dates and `undefined` go last, except
   * that `null` counts as 0 among numbers and dates.
   *
   * `compare` works as in an array's `sort`: it must be consistent, and it is not asked about `undefined`, which goes
   * last. A key such as `(row) => row.age` belongs to `sortedBy`, and is refused when its answers show it.
   *
   * `compare` may be async.
   *
   * It buffers every element (only about 2k if `take(k)` or `first()` follows, with at most `map` between).
   *
   * @example
   * await exploreAsync([10, 9, 100]).sorted().toArray(); // → [9, 10, 100]
   * await exploreAsync([10, 9, 100]).sorted((a, b) => b - a).toArray(); // → [100, 10, 9]
   */
  sorted(compare?: (a: T, b: T) => Awaitable<number>): AsyncExplorer<T> {
    checkArity("sorted", arguments, 1);
    checkOptionalFunction("sorted", "compare", compare);
    return add(this, "sorted", (chain) => sorted(chain, compare && refusingKey("sorted", compare)));
  }

  /**
   * Sorts the elements by what `key` returns for each. `key` is called once for each element, and elements with equal
   * keys keep their order. To sort by several keys, return an array of them.
   *
   * Keys compare as the elements of `sorted()` do. `undefined` and `NaN` go last, also with `descending`.
   *
   * It buffers every element (only about 2k if `take(k)` or `first()` follows, with at most `map` between).
   *
   * @example
   * const words = ["pear", "fig", "kiwi"];
   * await exploreAsync(words).sortedBy((word) => word.length, { descending: true }).toArray();
   * // → ["pear", "kiwi", "fig"]
   * await exploreAsync(words).sortedBy((word) => [word.length, word]).toArray(); // → ["fig", "kiwi", "pear"]
   */
  sortedBy(
    key: (value: T, index: number) => unknown,
    options: SortOptions<boolean | readonly boolean[]> = {},
  ): AsyncExplorer<T> {
    checkArity("sortedBy", arguments, 2);
    const order = keyOrder(key, options);
    return add(this, "sortedBy", (chain) => sortedBy("sortedBy", chain, key, order));
  }

  /**
   * Gives the elements from last to first. It reads the whole source when the first of them is asked for.
   *
   * It buffers every element.
   *
   * @example
   * await exploreAsync([1, 2, 3]).reversed().toArray(); // → [3, 2, 1]
   */
  reversed(): AsyncExplorer<T> {
    checkArity("reversed", arguments, 0);
    return add(this, "reversed", reversed);
  }

  /**
   * Pairs each element with those at the same position in `sources`. It ends when the shortest of them does.
   *
   * It buffers one tuple.
   *
   * @example
   * await exploreAsync(["a", "b", "c"]).zip([1, 2]).toArray(); // → [["a", 1], ["b", 2]]
   */
  zip<S extends readonly Awaitable<AsyncSource<unknown>>[]>(
    ...sources: S
  ): AsyncExplorer<[T, ...AsyncZipped<S>]> {
    const members = openAll(asyncDialect, "zip", [this, ...sources]);
    return new AsyncExplorer(new AsyncZip<[T, ...AsyncZipped<S>]>(members, "zip"), this.signal);
  }

  /**
   * Gives these elements, and then those of each source in turn.
   *
   * @example
   * await exploreAsync([1, 2]).concat([3], new Set([4])).toArray(); // → [1, 2, 3, 4]
   */
  concat<S extends readonly Awaitable<AsyncSource<unknown>>[]>(
    ...sources: S
  ): AsyncExplorer<T | AsyncElementOf<S[number]>> {
    // Opened apart from the signal, whose layer would keep a repeated concat from being flattened.
    this.checkOwner();
    type Element = T | AsyncElementOf<S[number]>;
    const rest = openAll<Element>(asyncDialect, "concat", sources);
    return add(this, "concat", (chain) => new Concat([chain as Layer<Element>, ...rest]));
  }

  /**
   * Splits this explorer into two that each give all of its elements. The source is read once, and is closed when the
   * last branch is.
   *
   * With `maxLag`, a branch waits when it is that many elements ahead of the other. Read both at once then, or close
   * one: a branch that is read to its end before the other starts can wait for ever.
   *
   * It buffers the elements that one branch has read and the other has not.
   *
   * Both branches also wait for ever if one needs an element more than `maxLag` ahead of the other, as in `zipAsync(a,
   * b.drop(n))`.
   *
   * @example
   * const [forSum, forMax] = exploreAsync([1, 2, 3]).tee(2, { maxLag: 100 });
   * await Promise.all([forSum.sum(), forMax.max()]); // → [6, 3]
   */
  tee(count?: 2, options?: TeeOptions): [AsyncExplorer<T>, AsyncExplorer<T>];
  /**
   * Splits this explorer into `count` explorers that each give all of its elements. The source is read once, and is
   * closed when the last branch is.
   *
   * With `maxLag`, a branch waits when it is that many elements ahead of the slowest that is still open, so read all of
   * them at once.
   *
   * It buffers the elements between the fastest branch and the slowest.
   */
  tee(count: number, options?: TeeOptions): AsyncExplorer<T>[];
  tee(count = 2, options: TeeOptions = {}): AsyncExplorer<T>[] {
    checkArity("tee", arguments, 2);
    checkSize("tee", "count", count);
    checkOptions("tee", options, ["maxLag"], adviseOnPipelineOption);
    const { maxLag = Infinity } = options;
    checkSizeOrInfinity("tee", "maxLag", maxLag);
    return asyncTee(this.takeWithSignal("tee"), count, maxLag).map(
      (branch) => new AsyncExplorer(branch, this.signal),
    );
  }

  /**
   * Lets you read some elements now and the rest later. It returns an explorer over the next elements, and this
   * explorer stays open and usable, also while the borrower is read.
   *
   * Every element that the borrower's pipeline reads is used up, even if it is dropped or still buffered. After
   * `borrow().flatMap(fn).take(1)`, the rest of that inner source is gone.
   *
   * An element that was only looked at goes back to this explorer. That is the one that stops a `takeWhile` or
   * `takeUntil`, starts the next group of `groupAdjacent` or `splitWhen`, or has no partner in a `zip`. It goes back
   * only if the steps in between select or map elements one at a time, as `filter` and `map` do.
   *
   * @example
   * const numbers = exploreAsync([1, 2, 10, 11]);
   * await numbers.borrow().takeWhile((n) => n < 10).toArray(); // → [1, 2]
   * await numbers.toArray(); // → [10, 11]
   */
  borrow(): AsyncExplorer<T> {
    checkArity("borrow", arguments, 0);
    this.checkOwner();
    return new AsyncExplorer(new Borrow(this.asLender(), this.pump.chain), this.signal);
  }

  /**
   * Treats the elements as the roots of trees, whose nodes you open as you go. No node opens by itself:
   * `expandChildren()` opens the current one, and a later `expandAll()` opens all that reach it.
   *
   * `children` returns the children of a node as any source but a string, or `null` or `undefined` for a leaf. A node
   * deeper than `depthLimit` is an `ITER_LIMIT` error.
   *
   * It buffers one sequence of children for each open level.
   *
   * @example
   * const nodes = exploreAsync([1]).expand(async (n) => [2 * n, 2 * n + 1]);
   * await nodes.filter((n) => n < 6).expandAll().toArray(); // → [1, 2, 4, 5, 3]
   */
  expand(children: (value: T) => AsyncChildren<T>, options?: ExpandOptions): AsyncExplorer<T> {
    checkArity("expand", arguments, 2);
    const settings = expandSettings("expand", children, options);
    return add(this, "expand", (chain) => new Expand(chain, settings, asyncDialect));
  }

  /**
   * Opens every node of an earlier `expand`, and gives the nodes depth-first, parents before children. It throws
   * `ITER_NOT_EXPANDABLE` if no earlier step has children to open.
   *
   * A filter before `expandAll()` prunes a node with all that is below it. A filter after it hides only the node.
   *
   * @example
   * await exploreAsync([1]).expand((n) => [2 * n, 2 * n + 1]).filter((n) => n < 6).expandAll().toArray();
   * // → [1, 2, 4, 5, 3]
   */
  expandAll(): AsyncExplorer<T>;
  /**
   * Walks the tree below each element depth-first, parents before children.
   *
   * `children` returns the children of a node as any source but a string, or `null` or `undefined` for a leaf. A node
   * deeper than `depthLimit` is an `ITER_LIMIT` error. For a graph with cycles, use `walkAsync` with a `key`.
   *
   * It buffers one sequence of children for each open level.
   *
   * @example
   * const folders: Record<string, string[]> = { root: ["src", "docs"], src: ["core"] };
   * await exploreAsync(["root"]).expandAll((name) => folders[name]).toArray(); // → ["root", "src", "core", "docs"]
   */
  expandAll(children: (value: T) => AsyncChildren<T>, options?: ExpandOptions): AsyncExplorer<T>;
  expandAll(...args: [children?: (value: T) => AsyncChildren<T>, options?: ExpandOptions]): AsyncExplorer<T> {
    checkArity("expandAll", arguments, 2);
    if (args.length === 0) return expandOnStep(this, "expandAll");
    const settings = expandSettings("expandAll", args[0]!, args[1]);
    return add(
      this,
      "expandAll",
      (chain) => new ExpandOnStep(new Expand(chain, settings, asyncDialect), "expandAll"),
    );
  }

  /**
   * Delays `expandChildren()` until the next step, so that the node stays the current element until you move on. It
   * throws `ITER_NOT_EXPANDABLE` if no earlier step has children to open.
   *
   * @example
   * const nodes = exploreAsync([1]).expand((n) => [10 * n]).expandOnIteration();
   * if (await nodes.checkPoint()) nodes.expandChildren();
   * await nodes.toArray(); // → [1, 10]
   */
  expandOnIteration(): AsyncExplorer<T> {
    checkArity("expandOnIteration", arguments, 0);
    return expandOnStep(this, "expandOnIteration");
  }

  /**
   * Pairs each node of a tree with its depth, as `[depth, value]`. The roots have depth 0.
   *
   * @example
   * await exploreAsync(["a"]).expandAll((name) => [name + "a"], { maxDepth: 1 }).withDepth().toArray();
   * // → [[0, "a"], [1, "aa"]]
   */
  withDepth(): AsyncExplorer<[number, T]> {
    checkArity("withDepth", arguments, 0);
    return add(this, "withDepth", (chain) => asyncDialect.run(chain, withDepth(chain)));
  }

  /**
   * Replaces each element with what `fn` returns, as `map` does, but gives `fn` a cursor in place of the element. With
   * the cursor, `fn` can read the element, ask for its depth, and open it.
   *
   * @example
   * const nodes = exploreAsync(["a"]).expandAll((name) => [name + "a"], { maxDepth: 1 });
   * await nodes.transformWith((at) => `${at.depth()}: ${at.yield()}`).toArray(); // → ["0: a", "1: aa"]
   */
  transformWith<U>(fn: (cursor: AsyncCursor<T>, index: number) => U): AsyncExplorer<Awaited<U>> {
    checkArity("transformWith", arguments, 1);
    checkFunction("transformWith", "fn", fn);
    const stage = Stage.map(fn, "transformWith");
    return add(this, "transformWith", (chain) => AwaitedStages.after(new Steered(chain, settle), stage));
  }

  /**
   * Keeps the elements that `predicate` accepts, as `filter` does, but gives `predicate` a cursor in place of the
   * element. With the cursor, `predicate` can read the element, ask for its depth, and open it. Its answer applies to
   * the element that the cursor stands on when it returns.
   *
   * @example
   * const nodes = exploreAsync([1]).expand((n) => [2 * n, 2 * n + 1]);
   * await nodes.filterWith((at) => at.depth() < 2).expandAll().toArray(); // → [1, 2, 3]
   */
  filterWith(predicate: (cursor: AsyncCursor<T>, index: number) => unknown): AsyncExplorer<T> {
    checkArity("filterWith", arguments, 1);
    checkFunction("filterWith", "predicate", predicate);
    return add(this, "filterWith", (chain) => filterWith(chain, predicate, asyncDialect, settle));
  }

  /**
   * Treats the elements as the roots of trees, as `expand` does, but gives `children` a cursor in place of the node.
   * With the cursor, `children` can read the node and ask for its depth.
   *
   * It buffers one sequence of children for each open level.
   *
   * @example
   * const nodes = exploreAsync(["a"]).expandWith((at) => (at.depth() < 2 ? [at.yield() + at.depth()] : null));
   * await nodes.expandAll().toArray(); // → ["a", "a0", "a01"]
   */
  expandWith(
    children: (cursor: AsyncCursor<T>) => AsyncChildren<T>,
    options?: ExpandOptions,
  ): AsyncExplorer<T> {
    checkArity("expandWith", arguments, 2);
    const settings = expandSettings("expandWith", children, options);
    return add(this, "expandWith", (chain) => expandWith(chain, settings, asyncDialect, settle));
  }

  /**
   * Adds an operator of your own. `makeLayer` gets the pipeline so far as an {@link AsyncStateCore}, and returns a core
   * that reads from it. Do not use `IterableDecorator` here, because it awaits nothing.
   *
   * If `makeLayer` throws, the source is closed.
   *
   * @example
   * const doubled = exploreAsync([1, 2]).layer((source) => ({
   *   checkPoint: () => source.checkPoint(),
   *   yield: () => 2 * source.yield(),
   *   iterNext: () => source.iterNext(),
   * }));
   * await doubled.toArray(); // → [2, 4]
   */
  layer<U>(makeLayer: (source: Required<AsyncStateCore<T>>) => AsyncStateCore<U>): AsyncExplorer<U> {
    checkArity("layer", arguments, 1);
    checkFunction("layer", "makeLayer", makeLayer);
    return add(this, "layer", (chain) => {
      return new AsyncCoreSource(
        makeUserLayer<Required<AsyncStateCore<T>>, U>(makeLayer, coreOver(chain)),
        chain,
      );
    });
  }

  /**
   * Calls `fn` with this explorer, and returns its result. Use it to give a name to steps that several pipelines share.
   *
   * @example
   * const withoutBlanks = (texts: AsyncExplorer<string>) => texts.map((text) => text.trim()).filter(Boolean);
   * await exploreAsync([" a", " ", "b"]).pipe(withoutBlanks).toArray(); // → ["a", "b"]
   */
  pipe<R>(fn: (explorer: this) => R): R {
    checkArity("pipe", arguments, 1);
    this.checkOwner();
    return pipe(this, fn);
  }
}

const settle: Settle = (source) => source.holds() || new Pump(source).request(findCurrent);

function add<S, T>(
  explorer: AsyncExplorer<S>,
  method: string,
  make: (chain: Layer<S>) => Layer<T>,
): AsyncExplorer<T> {
  return new AsyncExplorer(make(explorer.takeChain(method)), explorer.signal);
}

function addStage<S, T>(explorer: AsyncExplorer<S>, method: string, stage: Stage): AsyncExplorer<T> {
  return add(explorer, method, (chain) => AwaitedStages.after(chain, stage));
}

function apply<S, T, A>(explorer: AsyncExplorer<S>, operator: Operator<S, T, A>): AsyncExplorer<T> {
  return add(explorer, operator.name, (chain) => asyncDialect.run(chain, operator));
}

function expandOnStep<T>(explorer: AsyncExplorer<T>, method: ExpandOnStep<T>["method"]): AsyncExplorer<T> {
  explorer.checkOwner();
  checkExpandable(method, explorer.pump.chain);
  return add(explorer, method, (chain) => new ExpandOnStep(chain, method));
}

function map<S, T>(
  explorer: AsyncExplorer<S>,
  method: string,
  fn: TaskCallback<S>,
  options: TransformOptions<S>,
): AsyncExplorer<T> {
  return (
    concurrently(explorer, method, mapping<S, T>(fn), options) ??
    addStage(explorer, method, Stage.map(withoutSignal(fn), method))
  );
}

/** `undefined` unless the options ask for more than one call after another. */
function concurrently<S, T>(
  explorer: AsyncExplorer<S>,
  method: string,
  start: Start<S, T>,
  options: TransformOptions<S>,
): AsyncExplorer<T> | undefined {
  const settings = concurrencySettings(method, options);
  return settings && add(explorer, method, (chain) => newPool(method, chain, start, settings));
}
