import { checkExpandable, makeUserLayer, pipe } from "../builder/chain";
import type { Truthy } from "../builder/element-types";
import {
  checkDelay,
  checkFunction,
  checkOptions,
  checkSize,
  checkSizeOrInfinity,
  toCount,
} from "../core/arguments";
import { adviseOnPipelineOption, checkArity, indexed } from "../core/arity";
import type { Layer } from "../core/layer";
import { naturalOrder, refuseKey } from "../core/order";
import { Borrow } from "../layers/borrow";
import { chunks } from "../layers/chunks";
import { Concat } from "../layers/concat";
import { drop } from "../layers/drop";
import { dropRepeats } from "../layers/drop-repeats";
import { dropWhile } from "../layers/drop-while";
import { Expand, type ExpandOptions, expandSettings } from "../layers/expand";
import { ExpandOnStep } from "../layers/expand-on-step";
import { FlatMap } from "../layers/flat-map";
import { groupAdjacent } from "../layers/group-adjacent";
import { reversed } from "../layers/reversed";
import { scan } from "../layers/scan";
import { keyOrder, type SortOptions } from "../layers/sorted";
import { splitWhen } from "../layers/split-when";
import { expandWith, filterWith, type Settle, Steered } from "../layers/steered";
import { type Operator, Stage } from "../layers/stage";
import { takeUntil, takeWhile } from "../layers/take-while";
import { tap } from "../layers/tap";
import { unique } from "../layers/unique";
import { windows } from "../layers/windows";
import { withDepth } from "../layers/with-depth";
import { withIndex } from "../layers/with-index";
import { openAll } from "../sources/open-source";
import {
  AsyncCoreSource,
  type AsyncSource,
  type AsyncStateCore,
  type Awaitable,
  coreOver,
  findCurrent,
} from "./async-core";
import { AsyncTerminals } from "./async-terminals";
import { AwaitedStages } from "./awaited-stages";
import { Batches, type BatchOptions, batchSettings } from "./batches";
import { AsyncZip } from "./closing-wait";
import { Concurrent } from "./concurrency/concurrent";
import {
  type AbortableCallback,
  type AbortingOptions,
  concurrencySettings,
  type TransformOptions,
} from "./concurrency/options";
import { filtering, flattening, mapping, settling, tapping } from "./concurrency/starts";
import { type Start, type TaskCallback, withoutSignal } from "./concurrency/task";
import { debounce } from "./debounce";
import { asyncDialect } from "./dialect";
import { Pump } from "./pump";
import { ReadAhead } from "./read-ahead";
import { limitSort, sorted, sortedBy } from "./sort";
import { asyncTee, type TeeOptions } from "./tee";
import type { AsyncChildren, AsyncCursor, AsyncElementOf, AsyncZipped } from "./types";

/**
 * A lazy, one-pass pipeline whose sources and callbacks may be async. Make one with `exploreAsync()`.
 * Each method does and buffers what its namesake on `Explorer` does, and awaits what its callback returns.
 */
export class AsyncExplorer<T> extends AsyncTerminals<T> {
  /** As `map` with `abortRunning`, under another name. */
  transform<U>(fn: AbortableCallback<T, U>, options: AbortingOptions): AsyncExplorer<Awaited<U>>;
  /** Another name for `map`. */
  transform<U>(fn: (value: T, index: number) => U, options?: TransformOptions): AsyncExplorer<Awaited<U>>;
  transform(fn: TaskCallback<T>, options: TransformOptions = {}): unknown {
    checkArity("transform", arguments, 2);
    checkFunction("transform", "fn", fn);
    return map(this, "transform", indexed(fn), options);
  }

  /** Replaces each element by the awaited result of `fn`, which gets a signal that tells it when to stop. */
  map<U>(fn: AbortableCallback<T, U>, options: AbortingOptions): AsyncExplorer<Awaited<U>>;
  /**
   * Replaces each element by the awaited result of `fn`. With a `concurrency` above 1 it buffers that many
   * elements: their depth is still known, but they can no longer be expanded.
   */
  map<U>(fn: (value: T, index: number) => U, options?: TransformOptions): AsyncExplorer<Awaited<U>>;
  map(fn: TaskCallback<T>, options: TransformOptions = {}): unknown {
    checkArity("map", arguments, 2);
    checkFunction("map", "fn", fn);
    return map(this, "map", indexed(fn), options);
  }

  /** Gives the outcome of each call of `fn`, which gets a signal that tells it when to stop. */
  mapSettled<U>(
    fn: AbortableCallback<T, U>,
    options: AbortingOptions,
  ): AsyncExplorer<PromiseSettledResult<Awaited<U>>>;
  /** Gives the outcome of each call of `fn` as `Promise.allSettled` does, so that one failure does not end the job. */
  mapSettled<U>(
    fn: (value: T, index: number) => U,
    options?: TransformOptions,
  ): AsyncExplorer<PromiseSettledResult<Awaited<U>>>;
  mapSettled(fn: TaskCallback<T>, options: TransformOptions = {}): unknown {
    checkArity("mapSettled", arguments, 2);
    checkFunction("mapSettled", "fn", fn);
    return map(this, "mapSettled", settling(indexed(fn)), options);
  }

  /** Replaces each element by the elements of the source that `fn` gives. Its signal holds until that source has ended. */
  flatMap<U>(
    fn: AbortableCallback<T, Awaitable<AsyncSource<U> & object>>,
    options: AbortingOptions,
  ): AsyncExplorer<U>;
  /**
   * Replaces each element by the elements of the source that `fn` returns or promises, which is not a string.
   * With `concurrency` that many sources are open at once, and each is read one element ahead.
   */
  flatMap<U>(
    fn: (value: T, index: number) => Awaitable<AsyncSource<U> & object>,
    options?: TransformOptions,
  ): AsyncExplorer<U>;
  flatMap(fn: TaskCallback<T>, options: TransformOptions = {}): unknown {
    checkArity("flatMap", arguments, 2);
    checkFunction("flatMap", "fn", fn);
    const toSource = indexed(fn);
    return (
      concurrently(this, "flatMap", flattening(toSource), options) ??
      add(this, "flatMap", (chain) => new FlatMap(chain, withoutSignal(toSource), asyncDialect))
    );
  }

  /** Delivers each intermediate result of a fold, but not `seed`. */
  scan<R>(fn: (result: R, value: T, index: number) => Awaitable<R>, seed: R): AsyncExplorer<R> {
    checkArity("scan", arguments, 2);
    return apply(this, scan(fn, seed));
  }

  /** Calls and awaits `fn` for each element, with a signal that tells it when to stop, and passes the element on. */
  tap(fn: AbortableCallback<T, unknown>, options: AbortingOptions): AsyncExplorer<T>;
  /** Calls and awaits `fn` for each element, and passes the element on. */
  tap(fn: (value: T, index: number) => unknown, options?: TransformOptions): AsyncExplorer<T>;
  tap(fn: TaskCallback<T>, options: TransformOptions = {}): AsyncExplorer<T> {
    checkArity("tap", arguments, 2);
    checkFunction("tap", "fn", fn);
    return concurrently(this, "tap", tapping(fn), options) ?? apply(this, tap(withoutSignal(fn)));
  }

  /** Delivers `[index, value]`. */
  withIndex(): AsyncExplorer<[number, T]> {
    checkArity("withIndex", arguments, 0);
    return apply(this, withIndex<T>());
  }

  /** Keeps the elements that `predicate` accepts. That gets a signal that tells it when to stop. */
  filter(predicate: AbortableCallback<T, unknown>, options: AbortingOptions): AsyncExplorer<T>;
  /** Keeps the elements that the type guard accepts. */
  filter<U extends T>(
    predicate: (value: T, index: number) => value is U,
    options?: TransformOptions,
  ): AsyncExplorer<U>;
  /** Keeps the truthy elements. */
  filter(predicate: BooleanConstructor, options?: TransformOptions): AsyncExplorer<Truthy<T>>;
  /** Keeps the elements that `predicate` accepts. */
  filter(predicate: (value: T, index: number) => unknown, options?: TransformOptions): AsyncExplorer<T>;
  filter(predicate: TaskCallback<T>, options: TransformOptions = {}): unknown {
    checkArity("filter", arguments, 2);
    checkFunction("filter", "predicate", predicate);
    return (
      concurrently(this, "filter", filtering(predicate), options) ??
      addStage(this, "filter", Stage.filter(withoutSignal(predicate)))
    );
  }

  /** The first `count` elements. Reads no more, then closes the source. */
  take(count: number): AsyncExplorer<T> {
    checkArity("take", arguments, 1);
    const limit = toCount("take", count);
    return add(this, "take", (chain) => AwaitedStages.after(limitSort(chain, limit), Stage.take(limit)));
  }

  /** All but the first `count` elements. */
  drop(count: number): AsyncExplorer<T> {
    checkArity("drop", arguments, 1);
    return apply(this, drop<T>(count));
  }

  /** The elements before the first that the type guard rejects. */
  takeWhile<U extends T>(predicate: (value: T, index: number) => value is U): AsyncExplorer<U>;
  /** The elements before the first that `predicate` rejects. */
  takeWhile(predicate: (value: T, index: number) => unknown): AsyncExplorer<T>;
  takeWhile(predicate: (value: T, index: number) => unknown): AsyncExplorer<T> {
    checkArity("takeWhile", arguments, 1);
    return apply(this, takeWhile(predicate));
  }

  /** The elements before the first that `predicate` accepts. */
  takeUntil(predicate: (value: T, index: number) => unknown): AsyncExplorer<T> {
    checkArity("takeUntil", arguments, 1);
    return apply(this, takeUntil(predicate));
  }

  /** The elements up to and including the first that `predicate` accepts. Reads no more. */
  takeThrough(predicate: (value: T, index: number) => unknown): AsyncExplorer<T> {
    checkArity("takeThrough", arguments, 1);
    checkFunction("takeThrough", "predicate", predicate);
    return addStage(this, "takeThrough", Stage.takeThrough(predicate));
  }

  /** The elements from the first that `predicate` rejects on. */
  dropWhile(predicate: (value: T, index: number) => unknown): AsyncExplorer<T> {
    checkArity("dropWhile", arguments, 1);
    return apply(this, dropWhile(predicate));
  }

  /** Keeps the first element of each value or `key`. Buffers every distinct key. */
  unique(key?: (value: T, index: number) => unknown): AsyncExplorer<T> {
    checkArity("unique", arguments, 1);
    return apply(this, unique(key));
  }

  /** Drops elements whose value or `key` equals the one before. */
  dropRepeats(key?: (value: T, index: number) => unknown): AsyncExplorer<T> {
    checkArity("dropRepeats", arguments, 1);
    return apply(this, dropRepeats(key));
  }

  /** Arrays of `size` elements; the last may be short. */
  chunks(size: number): AsyncExplorer<T[]> {
    checkArity("chunks", arguments, 1);
    return apply(this, chunks<T>(size));
  }

  /**
   * Arrays of up to `size` elements, each delivered at the latest `maxWaitMs` after its first element came.
   * Never an empty one. Buffers one batch; expansion stops here.
   */
  batches(options: BatchOptions): AsyncExplorer<T[]> {
    checkArity("batches", arguments, 1);
    const settings = batchSettings(options);
    return add(this, "batches", (chain) => new Batches(chain, settings));
  }

  /**
   * Delivers an element once no other has followed it for `ms`, and the last one when the source ends. It reads its source
   * also while the consumer works, and buffers what is due meanwhile. Expansion stops here.
   */
  debounce(ms: number): AsyncExplorer<T> {
    checkArity("debounce", arguments, 1);
    checkDelay("debounce", "ms", ms);
    return add(this, "debounce", (chain) => debounce(chain, ms));
  }

  /**
   * The same elements, of which up to `size` are read ahead while the consumer works. After a concurrent `map`, that room
   * also takes results that have finished before their turn. `size` may be `Infinity`. Expansion stops here.
   */
  buffer(size: number): AsyncExplorer<T> {
    checkArity("buffer", arguments, 1);
    checkSizeOrInfinity("buffer", "size", size);
    return add(this, "buffer", (chain) => new ReadAhead(chain, size));
  }

  /** Every run of `size` neighbours, each in an array of its own. */
  windows(size: number): AsyncExplorer<T[]> {
    checkArity("windows", arguments, 1);
    return apply(this, windows<T>(size));
  }

  /** `[key, values]` for each run of neighbours with equal keys. */
  groupAdjacent<K>(key: (value: T, index: number) => K): AsyncExplorer<[Awaited<K>, T[]]> {
    checkArity("groupAdjacent", arguments, 1);
    return apply(this, groupAdjacent<T, Awaited<K>>(key));
  }

  /** Arrays of neighbours, cut between any two for which `predicate` holds. */
  splitWhen(predicate: (previous: T, next: T) => unknown): AsyncExplorer<T[]> {
    checkArity("splitWhen", arguments, 1);
    return apply(this, splitWhen(predicate));
  }

  /** A stable sort, by `<` unless `compare` is given. Buffers everything, unless a `take` follows. */
  sorted(compare: (a: T, b: T) => Awaitable<number> = naturalOrder("sorted")): AsyncExplorer<T> {
    checkArity("sorted", arguments, 1);
    checkFunction("sorted", "compare", compare);
    refuseKey("sorted", compare);
    return add(this, "sorted", (chain) => sorted(chain, compare));
  }

  /** A stable sort by `key`, which is called once for each element. Buffers as `sorted` does. */
  sortedBy(key: (value: T, index: number) => unknown, options: SortOptions = {}): AsyncExplorer<T> {
    checkArity("sortedBy", arguments, 2);
    const order = keyOrder(key, options);
    return add(this, "sortedBy", (chain) => sortedBy(chain, key, order));
  }

  /** The elements from last to first. Buffers everything. */
  reversed(): AsyncExplorer<T> {
    checkArity("reversed", arguments, 0);
    return add(this, "reversed", (chain) => reversed(chain, asyncDialect));
  }

  /** Tuples of this explorer's elements and those of `sources`, until the shortest ends. */
  zip<S extends readonly Awaitable<AsyncSource<unknown>>[]>(
    ...sources: S
  ): AsyncExplorer<[T, ...AsyncZipped<S>]> {
    const members = openAll(asyncDialect, "zip", [this, ...sources]);
    return new AsyncExplorer(new AsyncZip<[T, ...AsyncZipped<S>]>(members, "zip"), this.signal);
  }

  /** These elements, then those of each source. */
  concat<S extends readonly Awaitable<AsyncSource<unknown>>[]>(
    ...sources: S
  ): AsyncExplorer<T | AsyncElementOf<S[number]>> {
    // Opened apart from the signal, whose layer would keep a repeated concat from being flattened.
    this.checkOwner();
    type Element = T | AsyncElementOf<S[number]>;
    const rest = openAll<Element>(asyncDialect, "concat", sources);
    return add(this, "concat", (chain) => new Concat([chain as Layer<Element>, ...rest]));
  }

  /** Two independent explorers over the same values. Buffers the gap between them, which `maxLag` bounds. */
  tee(count?: 2, options?: TeeOptions): [AsyncExplorer<T>, AsyncExplorer<T>];
  /** `count` independent explorers over the same values. Buffers the gap between them, which `maxLag` bounds. */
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

  /** An explorer over the next elements that leaves this one open and usable. What it delivers is consumed. */
  borrow(): AsyncExplorer<T> {
    checkArity("borrow", arguments, 0);
    this.checkOwner();
    return new AsyncExplorer(new Borrow(this.asLender(), this.pump.chain), this.signal);
  }

  /** Lets `expandChildren()` and `expandAll()` open elements with `children`. Nothing opens by itself. */
  expand(children: (value: T) => AsyncChildren<T>, options?: ExpandOptions): AsyncExplorer<T> {
    checkArity("expand", arguments, 2);
    const settings = expandSettings("expand", children, options);
    return add(this, "expand", (chain) => new Expand(chain, settings, asyncDialect));
  }

  /** Makes every step an expansion. Throws `ITER_NOT_EXPANDABLE` if nothing upstream can expand. */
  expandAll(): AsyncExplorer<T>;
  /** Walks depth-first below each element, parents first. Rejects with `ITER_LIMIT` past `depthLimit`. */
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

  /** Makes `expandChildren()` only mark the current element, which then opens at the next step. */
  expandOnIteration(): AsyncExplorer<T> {
    checkArity("expandOnIteration", arguments, 0);
    return expandOnStep(this, "expandOnIteration");
  }

  /** Delivers `[depth, value]`. */
  withDepth(): AsyncExplorer<[number, T]> {
    checkArity("withDepth", arguments, 0);
    return add(this, "withDepth", (chain) => asyncDialect.run(chain, withDepth(chain)));
  }

  /** As `transform`, but `fn` gets the upstream cursor and may steer it. */
  transformWith<U>(fn: (cursor: AsyncCursor<T>, index: number) => U): AsyncExplorer<Awaited<U>> {
    checkArity("transformWith", arguments, 1);
    checkFunction("transformWith", "fn", fn);
    const stage = Stage.map(fn, "transformWith");
    return add(this, "transformWith", (chain) => AwaitedStages.after(new Steered(chain, settle), stage));
  }

  /** As `filter`, but `predicate` gets the upstream cursor and may steer it. */
  filterWith(predicate: (cursor: AsyncCursor<T>, index: number) => unknown): AsyncExplorer<T> {
    checkArity("filterWith", arguments, 1);
    checkFunction("filterWith", "predicate", predicate);
    return add(this, "filterWith", (chain) => filterWith(chain, predicate, asyncDialect, settle));
  }

  /** As `expand`, but `children` gets a cursor on the element, so it can ask for the depth. */
  expandWith(
    children: (cursor: AsyncCursor<T>) => AsyncChildren<T>,
    options?: ExpandOptions,
  ): AsyncExplorer<T> {
    checkArity("expandWith", arguments, 2);
    const settings = expandSettings("expandWith", children, options);
    return add(this, "expandWith", (chain) => expandWith(chain, settings, asyncDialect, settle));
  }

  /** Adds a layer of your own: `makeLayer` gets the upstream as an async core and returns a core on top of it. */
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

  /** Returns `fn(this)`, to reuse a run of steps. */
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
  options: TransformOptions,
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
  options: TransformOptions,
): AsyncExplorer<T> | undefined {
  const settings = concurrencySettings(method, options);
  return settings && add(explorer, method, (chain) => new Concurrent(method, chain, start, settings));
}
