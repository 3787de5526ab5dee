import {
  checkFunction,
  checkOptionalSyncFunction,
  checkSize,
  checkSyncFunction,
  toCount,
} from "../core/arguments";
import { checkArity, indexed } from "../core/arity";
import { Phase } from "../core/iterable-decorator";
import type { Layer } from "../core/layer";
import { naturalOrder, refuseKey } from "../core/order";
import { type ElementOf, HAND_OVER, type Source, type StateCore } from "../core/state-core";
import type { Plan } from "../fusion/plan";
import { Borrow } from "../layers/borrow";
import { chunks } from "../layers/chunks";
import { Concat } from "../layers/concat";
import { syncDialect } from "../layers/dialect";
import { drop } from "../layers/drop";
import { dropRepeats } from "../layers/drop-repeats";
import { dropWhile } from "../layers/drop-while";
import { Expand, type ExpandOptions, expandSettings } from "../layers/expand";
import { ExpandOnStep } from "../layers/expand-on-step";
import { addFilterControls, type FilterControls } from "../layers/filter-rules";
import { FlatMap } from "../layers/flat-map";
import { groupAdjacent } from "../layers/group-adjacent";
import { MutableFilter } from "../layers/mutable-filter";
import { reversed } from "../layers/reversed";
import { scan } from "../layers/scan";
import { keyOrder, type SortOptions } from "../layers/sorted";
import { splitWhen } from "../layers/split-when";
import { type Cursor, expandWith, filterWith, type Settle, Steered } from "../layers/steered";
import { type Operator, Stage } from "../layers/stage";
import { StageLayer } from "../layers/stage-layer";
import { takeUntil, takeWhile } from "../layers/take-while";
import { tap } from "../layers/tap";
import { tee } from "../layers/tee";
import { unique } from "../layers/unique";
import { windows } from "../layers/windows";
import { withDepth } from "../layers/with-depth";
import { withIndex } from "../layers/with-index";
import { Zip } from "../layers/zip";
import { CoreSource } from "../sources/core-source";
import { openAll } from "../sources/open-source";
import { checkExpandable, makeUserLayer, pipe } from "./chain";
import type { Truthy } from "./element-types";
import { asLender, bareConstructorOf, ownPhase, takePlan } from "./handle";
import { sorted, sortedBy } from "./sorting";
import { Terminals } from "./terminals";

/** What a `children` function returns: any source but a string, or nothing for a leaf. */
export type Children<T> = (Source<T> & object) | null | undefined;

/** The tuple that zipping sources of these types gives. */
export type Zipped<S extends readonly unknown[]> = { -readonly [K in keyof S]: ElementOf<S[K]> };

/** An explorer whose filter can change under way. The changes return the same explorer. */
export interface MutableFilterExplorer<T> extends Explorer<T>, FilterControls<T> {}

/**
 * A lazy, one-pass pipeline. Make one with `explore()`.
 *
 * A builder method or terminal takes the explorer over: go on with what it returns, since the old handle throws
 * `ITER_MOVED`. A bad argument throws at the call and leaves the explorer as it was.
 */
export class Explorer<T> extends Terminals<T> {
  /** Replaces each element by `fn(value, index)`. Buffers nothing; expansion passes through. */
  transform<U>(fn: (value: T, index: number) => U): Explorer<U> {
    checkArity("transform", arguments, 1);
    checkFunction("transform", "fn", fn);
    return explorerOf(takePlan(this, "transform").add<U>(Stage.map(indexed(fn))));
  }

  /** Another name for `transform`. Buffers nothing; expansion passes through. */
  map<U>(fn: (value: T, index: number) => U): Explorer<U> {
    checkArity("map", arguments, 1);
    checkFunction("map", "fn", fn);
    return explorerOf(takePlan(this, "map").add<U>(Stage.map(indexed(fn))));
  }

  /**
   * Replaces each element by the elements of the source that `fn` returns. Throws `TypeError` if that is a string.
   * Buffers nothing; expansion stops here.
   */
  flatMap<U>(fn: (value: T, index: number) => Source<U> & object): Explorer<U> {
    checkArity("flatMap", arguments, 1);
    checkFunction("flatMap", "fn", fn);
    return new Explorer(new FlatMap<T, U>(this[HAND_OVER]("flatMap"), indexed(fn), syncDialect));
  }

  /** Delivers each intermediate result of a fold, but not `seed`. Buffers that result; expansion passes through. */
  scan<R>(fn: (result: R, value: T, index: number) => R, seed: R): Explorer<R> {
    checkArity("scan", arguments, 2);
    return apply(this, scan(fn, seed));
  }

  /** Calls `fn` for each element and passes the element on. Buffers nothing; expansion passes through. */
  tap(fn: (value: T, index: number) => unknown): Explorer<T> {
    checkArity("tap", arguments, 1);
    return apply(this, tap(fn));
  }

  /** Delivers `[index, value]`. Buffers nothing; expansion passes through. */
  withIndex(): Explorer<[number, T]> {
    checkArity("withIndex", arguments, 0);
    return apply(this, withIndex<T>());
  }

  /** Keeps the elements that the type guard accepts. Buffers nothing; expansion passes through. */
  filter<U extends T>(predicate: (value: T, index: number) => value is U): Explorer<U>;
  /** Keeps the truthy elements. Buffers nothing; expansion passes through. */
  filter(predicate: BooleanConstructor): Explorer<Truthy<T>>;
  /** Keeps the elements that `predicate` accepts. Buffers nothing; expansion passes through. */
  filter(predicate: (value: T, index: number) => unknown): Explorer<T>;
  filter(predicate: (value: T, index: number) => unknown): Explorer<T> {
    checkArity("filter", arguments, 1);
    checkSyncFunction("filter", "predicate", predicate);
    return explorerOf(takePlan(this, "filter").add<T>(Stage.filter(predicate)));
  }

  /** A filter that can be changed under way, with `andFilter` and its kin. Buffers nothing; expansion passes through. */
  mutableFilter(predicate?: (value: T, index: number) => unknown): MutableFilterExplorer<T> {
    checkArity("mutableFilter", arguments, 1);
    checkOptionalSyncFunction("mutableFilter", "predicate", predicate);
    const layer = new MutableFilter(this[HAND_OVER]("mutableFilter"), predicate);
    const explorer = new Explorer(layer);
    return addFilterControls<T, Explorer<T>>(explorer, (rule) => {
      layer.change(rule, ownPhase(explorer) === Phase.Delivered);
    });
  }

  /** The first `count` elements. Reads no more, then closes the source. Buffers nothing; expansion passes through. */
  take(count: number): Explorer<T> {
    checkArity("take", arguments, 1);
    const limit = toCount("take", count);
    return explorerOf(takePlan(this, "take").limit(limit).add<T>(Stage.take(limit)));
  }

  /** All but the first `count` elements. Buffers nothing; expansion passes through. */
  drop(count: number): Explorer<T> {
    checkArity("drop", arguments, 1);
    return apply(this, drop<T>(count));
  }

  /** The elements before the first that the type guard rejects. Buffers nothing; expansion passes through. */
  takeWhile<U extends T>(predicate: (value: T, index: number) => value is U): Explorer<U>;
  /** The elements before the first that `predicate` rejects. Buffers nothing; expansion passes through. */
  takeWhile(predicate: (value: T, index: number) => unknown): Explorer<T>;
  takeWhile(predicate: (value: T, index: number) => unknown): Explorer<T> {
    checkArity("takeWhile", arguments, 1);
    checkSyncFunction("takeWhile", "predicate", predicate);
    return apply(this, takeWhile(predicate));
  }

  /** The elements before the first that `predicate` accepts. Buffers nothing; expansion passes through. */
  takeUntil(predicate: (value: T, index: number) => unknown): Explorer<T> {
    checkArity("takeUntil", arguments, 1);
    checkSyncFunction("takeUntil", "predicate", predicate);
    return apply(this, takeUntil(predicate));
  }

  /** The elements up to and including the first that `predicate` accepts. Reads no more. Buffers nothing; expansion passes through. */
  takeThrough(predicate: (value: T, index: number) => unknown): Explorer<T> {
    checkArity("takeThrough", arguments, 1);
    checkSyncFunction("takeThrough", "predicate", predicate);
    return explorerOf(takePlan(this, "takeThrough").add<T>(Stage.takeThrough(predicate)));
  }

  /** The elements from the first that `predicate` rejects on. Buffers nothing; expansion passes through. */
  dropWhile(predicate: (value: T, index: number) => unknown): Explorer<T> {
    checkArity("dropWhile", arguments, 1);
    checkSyncFunction("dropWhile", "predicate", predicate);
    return apply(this, dropWhile(predicate));
  }

  /** Keeps the first element of each value or `key`. Buffers every distinct key; expansion passes through. */
  unique(key?: (value: T, index: number) => unknown): Explorer<T> {
    checkArity("unique", arguments, 1);
    checkOptionalSyncFunction("unique", "key", key);
    return apply(this, unique(key));
  }

  /** Drops elements whose value or `key` equals the one before. Buffers one key; expansion passes through. */
  dropRepeats(key?: (value: T, index: number) => unknown): Explorer<T> {
    checkArity("dropRepeats", arguments, 1);
    checkOptionalSyncFunction("dropRepeats", "key", key);
    return apply(this, dropRepeats(key));
  }

  /** Arrays of `size` elements; the last may be short. Buffers one chunk; expansion stops here. */
  chunks(size: number): Explorer<T[]> {
    checkArity("chunks", arguments, 1);
    return apply(this, chunks<T>(size));
  }

  /** Every run of `size` neighbours, each in an array of its own. Buffers one window; expansion stops here. */
  windows(size: number): Explorer<T[]> {
    checkArity("windows", arguments, 1);
    return apply(this, windows<T>(size));
  }

  /**
   * `[key, values]` for each run of neighbours with equal keys.
   * Buffers one group and the element after it; expansion stops here.
   */
  groupAdjacent<K>(key: (value: T, index: number) => K): Explorer<[K, T[]]> {
    checkArity("groupAdjacent", arguments, 1);
    checkSyncFunction("groupAdjacent", "key", key);
    return apply(this, groupAdjacent<T, K>(key));
  }

  /**
   * Arrays of neighbours, cut between any two for which `predicate` holds.
   * Buffers one array and the element after it; expansion stops here.
   */
  splitWhen(predicate: (previous: T, next: T) => unknown): Explorer<T[]> {
    checkArity("splitWhen", arguments, 1);
    checkSyncFunction("splitWhen", "predicate", predicate);
    return apply(this, splitWhen(predicate));
  }

  /**
   * A stable sort, by `<` unless `compare` is given. `undefined` goes last, and without `compare` so does `NaN`.
   * Buffers everything at the first pull, or about twice as many as a following `take` wants; expansion stops here.
   */
  sorted(compare: (a: T, b: T) => number = naturalOrder("sorted")): Explorer<T> {
    checkArity("sorted", arguments, 1);
    checkSyncFunction("sorted", "compare", compare);
    refuseKey("sorted", compare);
    return new Explorer(sorted(this[HAND_OVER]("sorted"), compare));
  }

  /** A stable sort by `key`, which is called once for each element. Buffers as `sorted` does; expansion stops here. */
  sortedBy(key: (value: T, index: number) => unknown, options: SortOptions = {}): Explorer<T> {
    checkArity("sortedBy", arguments, 2);
    checkSyncFunction("sortedBy", "key", key);
    const order = keyOrder(key, options);
    return new Explorer(sortedBy(this[HAND_OVER]("sortedBy"), key, order));
  }

  /** The elements from last to first. Buffers everything at the first pull; expansion stops here. */
  reversed(): Explorer<T> {
    checkArity("reversed", arguments, 0);
    return new Explorer(reversed(this[HAND_OVER]("reversed"), syncDialect));
  }

  /**
   * Tuples of this explorer's elements and those of `sources`, until the shortest ends.
   * Buffers one tuple; expansion passes through to the members that can expand.
   */
  zip<S extends readonly Source<unknown>[]>(...sources: S): Explorer<[T, ...Zipped<S>]> {
    return new Explorer(new Zip<[T, ...Zipped<S>]>(openAll(syncDialect, "zip", [this, ...sources]), "zip"));
  }

  /** These elements, then those of each source. Buffers nothing; expansion stops here. */
  concat<S extends readonly Source<unknown>[]>(...sources: S): Explorer<T | ElementOf<S[number]>> {
    return new Explorer(new Concat<T>(openAll(syncDialect, "concat", [this, ...sources])));
  }

  /** Two independent explorers over the same values. Buffers the gap between them; expansion stops here. */
  tee(count?: 2): [Explorer<T>, Explorer<T>];
  /** `count` independent explorers over the same values. Buffers the gap between them; expansion stops here. */
  tee(count: number): Explorer<T>[];
  tee(count = 2): Explorer<T>[] {
    checkArity("tee", arguments, 1);
    checkSize("tee", "count", count);
    return tee(this[HAND_OVER]("tee"), count).map((branch) => new Explorer(branch));
  }

  /**
   * An explorer over the next elements that leaves this one open and usable. What it delivers is consumed; the
   * element that stops a `takeWhile` or `takeUntil` is not. Buffers nothing; expansion passes through.
   */
  borrow(): Explorer<T> {
    checkArity("borrow", arguments, 0);
    ownPhase(this);
    return new Explorer(new Borrow(asLender(this), this.source.layer()));
  }

  /**
   * Lets `expandChildren()` and `expandAll()` open elements with `children`. Nothing opens by itself.
   * Buffers one sequence for each open level; expansion starts here. Throws `ITER_LIMIT` past `depthLimit`.
   */
  expand(children: (value: T) => Children<T>, options?: ExpandOptions): Explorer<T> {
    checkArity("expand", arguments, 2);
    return expand(this, "expand", children, options);
  }

  /**
   * Makes every step an expansion: depth-first, parents first. A filter before it prunes, one after it only hides.
   * Buffers nothing; expansion passes through. Throws `ITER_NOT_EXPANDABLE` if nothing upstream can expand.
   */
  expandAll(): Explorer<T>;
  /**
   * Walks depth-first below each element, parents first.
   * Buffers one sequence for each open level; expansion starts here. Throws `ITER_LIMIT` past `depthLimit`.
   */
  expandAll(children: (value: T) => Children<T>, options?: ExpandOptions): Explorer<T>;
  expandAll(...args: [children?: (value: T) => Children<T>, options?: ExpandOptions]): Explorer<T> {
    checkArity("expandAll", arguments, 2);
    return expandOnStep(args.length > 0 ? expand(this, "expandAll", args[0]!, args[1]) : this, "expandAll");
  }

  /**
   * Makes `expandChildren()` only mark the current element, which then opens at the next step.
   * Buffers nothing; expansion passes through. Throws `ITER_NOT_EXPANDABLE` if nothing upstream can expand.
   */
  expandOnIteration(): Explorer<T> {
    checkArity("expandOnIteration", arguments, 0);
    return expandOnStep(this, "expandOnIteration");
  }

  /** Delivers `[depth, value]`. Buffers nothing; expansion passes through. */
  withDepth(): Explorer<[number, T]> {
    checkArity("withDepth", arguments, 0);
    ownPhase(this);
    return apply(this, withDepth(this.source.source as Layer<T>));
  }

  /** As `transform`, but `fn` gets the upstream cursor and may steer it. Buffers nothing; expansion passes through. */
  transformWith<U>(fn: (cursor: Cursor<T>, index: number) => U): Explorer<U> {
    checkArity("transformWith", arguments, 1);
    checkFunction("transformWith", "fn", fn);
    return new Explorer(
      new StageLayer<U>(new Steered(this[HAND_OVER]("transformWith"), settle), Stage.map(fn)),
    );
  }

  /**
   * As `filter`, but `predicate` gets the upstream cursor and may steer it. It accepts the element that the cursor
   * stands on when it returns. Buffers nothing; expansion passes through.
   */
  filterWith(predicate: (cursor: Cursor<T>, index: number) => unknown): Explorer<T> {
    checkArity("filterWith", arguments, 1);
    checkSyncFunction("filterWith", "predicate", predicate);
    return new Explorer(filterWith(this[HAND_OVER]("filterWith"), predicate, syncDialect, settle));
  }

  /**
   * As `expand`, but `children` gets a cursor on the element, so it can ask for the depth.
   * Buffers one sequence for each open level; expansion starts here.
   */
  expandWith(children: (cursor: Cursor<T>) => Children<T>, options?: ExpandOptions): Explorer<T> {
    checkArity("expandWith", arguments, 2);
    const settings = expandSettings("expandWith", children, options);
    return new Explorer(expandWith(this[HAND_OVER]("expandWith"), settings, syncDialect, settle));
  }

  /**
   * Adds a layer of your own: `makeLayer` gets the upstream core and returns a core on top of it.
   * Buffers what that does; expansion passes through if it has `expandChildren`, as an `IterableDecorator` has.
   */
  layer<U>(makeLayer: (source: Required<StateCore<T>>) => StateCore<U>): Explorer<U> {
    checkArity("layer", arguments, 1);
    checkFunction("layer", "makeLayer", makeLayer);
    const upstream = this[HAND_OVER]("layer");
    return new Explorer(new CoreSource(makeUserLayer<Layer<T>, U>(makeLayer, upstream), upstream));
  }

  /** Returns `fn(this)`, to reuse a run of steps. Buffers nothing itself; expansion is up to `fn`. */
  pipe<R>(fn: (explorer: this) => R): R {
    checkArity("pipe", arguments, 1);
    ownPhase(this);
    return pipe(this, fn);
  }
}

/**
 * The same as `new Explorer(plan)`. That runs four constructors, whose code all layers share, and would double the
 * time of a pipeline over 16 elements.
 */
export function explorerOf<T>(plan: Plan<T>): Explorer<T> {
  return new BareExplorer(plan);
}

const BareExplorer = /* @__PURE__ */ bareConstructorOf(Explorer) as new <T>(plan: Plan<T>) => Explorer<T>;

const settle: Settle = (source) => source.checkPoint();

function apply<S, T, A>(explorer: Explorer<S>, operator: Operator<S, T, A>): Explorer<T> {
  if (operator.flush) return new Explorer(syncDialect.run(explorer[HAND_OVER](operator.name), operator));
  return explorerOf(takePlan(explorer, operator.name).add<T>(Stage.of(operator)));
}

function expand<T>(
  explorer: Explorer<T>,
  method: string,
  children: (value: T) => unknown,
  options?: ExpandOptions,
): Explorer<T> {
  const settings = expandSettings(method, children, options);
  return new Explorer(new Expand(explorer[HAND_OVER](method), settings, syncDialect));
}

function expandOnStep<T>(explorer: Explorer<T>, method: ExpandOnStep<T>["method"]): Explorer<T> {
  ownPhase(explorer);
  checkExpandable(method, explorer.source.layer());
  return new Explorer(new ExpandOnStep(explorer[HAND_OVER](method), method));
}
