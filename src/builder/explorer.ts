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
import { refusingKey } from "../core/ordering/comparison";
import { type ElementOf, HAND_OVER, type Source, type StateCore } from "../core/state-core";
import type { Plan } from "../fusion/plan";
import { Borrow } from "../layers/borrow";
import { ArrayChunks, chunks } from "../layers/chunks";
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
import { Reversed, sorted, sortedBy } from "./sorting";
import { Terminals } from "./terminals";

/**
 * What a `children` function returns: an array or any other source but a string, or `null` or `undefined` for a leaf.
 *
 * @category Pipelines
 */
export type Children<T> = (Source<T> & object) | null | undefined;

/** The tuple that zipping sources of these types gives. */
export type Zipped<S extends readonly unknown[]> = { -readonly [K in keyof S]: ElementOf<S[K]> };

/**
 * An explorer whose filter can be changed while it is read. `mutableFilter()` makes one. Each change returns the same
 * explorer.
 *
 * @category Pipelines
 */
export interface MutableFilterExplorer<T> extends Explorer<T>, FilterControls<T> {}

/**
 * A lazy pipeline that is read once. Make one with {@link explore}. It is an iterable iterator, so it works with
 * `for…of`, spread and `yield*`.
 *
 * An operator or terminal takes the explorer over, so go on with what it returns. Using the old explorer again throws
 * `ITER_MOVED`. A bad argument throws at the call, and leaves the explorer as it was.
 *
 * Printing an explorer shows its steps, and reads nothing. A source or callback cannot read the explorer that is
 * running it, but may call `close()`, which ends the run.
 *
 * @example
 * const numbers = explore([1, 2, 3]);
 * numbers.map((n) => n * 10).toArray(); // → [10, 20, 30]
 * numbers.toArray(); // throws: map() has taken it over
 *
 * @category Pipelines
 */
export class Explorer<T> extends Terminals<T> {
  /**
   * Replaces each element with what `fn` returns for it. It is another name for `map`.
   *
   * Buffers nothing, and later steps can still open the tree nodes of an earlier `expand` (expansion passes through).
   *
   * @example
   * explore([1, 2, 3]).transform((n) => n * 10).toArray(); // → [10, 20, 30]
   */
  transform<U>(fn: (value: T, index: number) => U): Explorer<U> {
    checkArity("transform", arguments, 1);
    checkFunction("transform", "fn", fn);
    return explorerOf(takePlan(this, "transform").add<U>(Stage.map(indexed(fn))));
  }

  /**
   * Replaces each element with what `fn` returns for it. `fn` gets the element and its index, and runs only when the
   * result is read.
   *
   * Buffers nothing, and later steps can still open the tree nodes of an earlier `expand` (expansion passes through).
   *
   * @example
   * explore(["a", "b"]).map((letter, index) => letter + index).toArray(); // → ["a0", "b1"]
   */
  map<U>(fn: (value: T, index: number) => U): Explorer<U> {
    checkArity("map", arguments, 1);
    checkFunction("map", "fn", fn);
    return explorerOf(takePlan(this, "map").add<U>(Stage.map(indexed(fn))));
  }

  /**
   * Replaces each element with all the elements of the array or other iterable that `fn` returns for it.
   *
   * A string from `fn` is refused with a `TypeError`. `fn` also gets the index, so write `flatMap((n) => range(n))`:
   * `flatMap(range)` would call `range(n, index)`.
   *
   * Buffers nothing, and later steps cannot open the tree nodes of an earlier `expand` (expansion stops here).
   *
   * @example
   * explore(["to be", "or not"]).flatMap((line) => line.split(" ")).toArray(); // → ["to", "be", "or", "not"]
   */
  flatMap<U>(fn: (value: T, index: number) => Source<U> & object): Explorer<U> {
    checkArity("flatMap", arguments, 1);
    checkFunction("flatMap", "fn", fn);
    return new Explorer(new FlatMap<T, U>(this[HAND_OVER]("flatMap"), indexed(fn), syncDialect));
  }

  /**
   * Gives the running result after each element, such as a running total. It works as `reduce` does, starting from
   * `seed`. The seed itself is not delivered.
   *
   * Buffers the latest result, and later steps can still open the tree nodes of an earlier `expand` (expansion passes
   * through).
   *
   * @example
   * explore([1, 2, 3]).scan((total, n) => total + n, 0).toArray(); // → [1, 3, 6]
   */
  scan<R>(fn: (result: R, value: T, index: number) => R, seed: R): Explorer<R> {
    checkArity("scan", arguments, 2);
    return apply(this, scan(fn, seed));
  }

  /**
   * Calls `fn` for each element as it goes by, and passes the element on unchanged. Use it to log or to count.
   *
   * Buffers nothing, and later steps can still open the tree nodes of an earlier `expand` (expansion passes through).
   *
   * @example
   * const seen: number[] = [];
   * explore([1, 2, 3]).tap((n) => seen.push(n)).take(2).toArray(); // → [1, 2]
   * seen; // → [1, 2]
   */
  tap(fn: (value: T, index: number) => unknown): Explorer<T> {
    checkArity("tap", arguments, 1);
    return apply(this, tap(fn));
  }

  /**
   * Pairs each element with its position, as `[index, value]`. The index counts from 0.
   *
   * Buffers nothing, and later steps can still open the tree nodes of an earlier `expand` (expansion passes through).
   *
   * @example
   * explore(["a", "b"]).withIndex().toArray(); // → [[0, "a"], [1, "b"]]
   */
  withIndex(): Explorer<[number, T]> {
    checkArity("withIndex", arguments, 0);
    return apply(this, withIndex<T>());
  }

  /**
   * Keeps the elements that the type guard accepts, and narrows their type.
   *
   * Buffers nothing, and later steps can still open the tree nodes of an earlier `expand` (expansion passes through).
   *
   * @example
   * explore([1, "a", 2]).filter((value): value is number => typeof value === "number").sum(); // → 3
   */
  filter<U extends T>(predicate: (value: T, index: number) => value is U): Explorer<U>;
  /**
   * Keeps the truthy elements, and takes `null`, `undefined` and the other falsy values out of their type.
   *
   * Buffers nothing, and later steps can still open the tree nodes of an earlier `expand` (expansion passes through).
   *
   * @example
   * explore(["a", "", null, "b"]).filter(Boolean).toArray(); // → ["a", "b"]
   */
  filter(predicate: BooleanConstructor): Explorer<Truthy<T>>;
  /**
   * Keeps the elements that `predicate` accepts.
   *
   * Buffers nothing, and later steps can still open the tree nodes of an earlier `expand` (expansion passes through).
   *
   * @example
   * explore([1, 2, 3, 4]).filter((n) => n % 2 === 0).toArray(); // → [2, 4]
   */
  filter(predicate: (value: T, index: number) => unknown): Explorer<T>;
  filter(predicate: (value: T, index: number) => unknown): Explorer<T> {
    checkArity("filter", arguments, 1);
    checkSyncFunction("filter", "predicate", predicate);
    return explorerOf(takePlan(this, "filter").add<T>(Stage.filter(predicate)));
  }

  /**
   * Keeps the elements that `predicate` accepts, and lets you change that test while you read. Without a predicate, it
   * accepts every element at first.
   *
   * The result has the methods `andFilter`, `andNotFilter`, `orFilter`, `orNotFilter`, `flipFilter`, `setNewFilter` and
   * `disableFilter`. Inside `for…of`, a change applies from the next turn. Elsewhere it applies from the element that
   * the old predicate would deliver next: over 1, 2, 3, a change from "even" to "odd" starts at 2, so 1 is gone.
   *
   * Buffers nothing, and later steps can still open the tree nodes of an earlier `expand` (expansion passes through).
   *
   * @example
   * const numbers = range(10).mutableFilter();
   * numbers.borrow().take(3).toArray(); // → [0, 1, 2]
   * numbers.andFilter((n) => n % 2 === 0).toArray(); // → [4, 6, 8]
   */
  mutableFilter(predicate?: (value: T, index: number) => unknown): MutableFilterExplorer<T> {
    checkArity("mutableFilter", arguments, 1);
    checkOptionalSyncFunction("mutableFilter", "predicate", predicate);
    const layer = new MutableFilter(this[HAND_OVER]("mutableFilter"), predicate);
    const explorer = new Explorer(layer);
    return addFilterControls<T, Explorer<T>>(explorer, (rule) => {
      layer.change(rule, ownPhase(explorer) === Phase.Delivered);
    });
  }

  /**
   * Gives the first `count` elements. It then closes the source, without reading another element. A `count` that is
   * negative or not a number is refused.
   *
   * Buffers nothing, and later steps can still open the tree nodes of an earlier `expand` (expansion passes through).
   *
   * @example
   * explore(["a", "b", "c"]).take(2).toArray(); // → ["a", "b"]
   */
  take(count: number): Explorer<T> {
    checkArity("take", arguments, 1);
    const limit = toCount("take", count);
    return explorerOf(takePlan(this, "take").limit(limit).add<T>(Stage.take(limit)));
  }

  /**
   * Skips the first `count` elements, and gives the rest. A `count` that is negative or not a number is refused.
   *
   * Buffers nothing, and later steps can still open the tree nodes of an earlier `expand` (expansion passes through).
   *
   * @example
   * explore(["header", "a", "b"]).drop(1).toArray(); // → ["a", "b"]
   */
  drop(count: number): Explorer<T> {
    checkArity("drop", arguments, 1);
    return apply(this, drop<T>(count));
  }

  /**
   * Gives elements for as long as the type guard accepts them, and narrows their type.
   *
   * Buffers nothing, and later steps can still open the tree nodes of an earlier `expand` (expansion passes through).
   */
  takeWhile<U extends T>(predicate: (value: T, index: number) => value is U): Explorer<U>;
  /**
   * Gives elements for as long as `predicate` accepts them. The first element that it rejects ends the pipeline, and is
   * left out.
   *
   * Buffers nothing, and later steps can still open the tree nodes of an earlier `expand` (expansion passes through).
   *
   * @example
   * explore([1, 2, 9, 3]).takeWhile((n) => n < 5).toArray(); // → [1, 2]
   */
  takeWhile(predicate: (value: T, index: number) => unknown): Explorer<T>;
  takeWhile(predicate: (value: T, index: number) => unknown): Explorer<T> {
    checkArity("takeWhile", arguments, 1);
    checkSyncFunction("takeWhile", "predicate", predicate);
    return apply(this, takeWhile(predicate));
  }

  /**
   * Gives the elements before the first that `predicate` accepts. To get that element too, use `takeThrough`.
   *
   * Buffers nothing, and later steps can still open the tree nodes of an earlier `expand` (expansion passes through).
   *
   * @example
   * explore(["a", "b", "END", "c"]).takeUntil((line) => line === "END").toArray(); // → ["a", "b"]
   */
  takeUntil(predicate: (value: T, index: number) => unknown): Explorer<T> {
    checkArity("takeUntil", arguments, 1);
    checkSyncFunction("takeUntil", "predicate", predicate);
    return apply(this, takeUntil(predicate));
  }

  /**
   * Gives the elements up to and including the first that `predicate` accepts. It reads nothing after that element.
   *
   * Buffers nothing, and later steps can still open the tree nodes of an earlier `expand` (expansion passes through).
   *
   * @example
   * explore(["a", "END", "c"]).takeThrough((line) => line === "END").toArray(); // → ["a", "END"]
   */
  takeThrough(predicate: (value: T, index: number) => unknown): Explorer<T> {
    checkArity("takeThrough", arguments, 1);
    checkSyncFunction("takeThrough", "predicate", predicate);
    return explorerOf(takePlan(this, "takeThrough").add<T>(Stage.takeThrough(predicate)));
  }

  /**
   * Skips elements for as long as `predicate` accepts them, and gives all the rest.
   *
   * Buffers nothing, and later steps can still open the tree nodes of an earlier `expand` (expansion passes through).
   *
   * @example
   * explore([1, 2, 9, 3]).dropWhile((n) => n < 5).toArray(); // → [9, 3]
   */
  dropWhile(predicate: (value: T, index: number) => unknown): Explorer<T> {
    checkArity("dropWhile", arguments, 1);
    checkSyncFunction("dropWhile", "predicate", predicate);
    return apply(this, dropWhile(predicate));
  }

  /**
   * Removes duplicates, keeping the first of each. With `key`, two elements are duplicates if their keys are equal.
   *
   * Keys compare as in a `Map`: objects by identity, and `null` and `undefined` as two different keys.
   *
   * Buffers every distinct key, and later steps can still open the tree nodes of an earlier `expand` (expansion passes
   * through).
   *
   * @example
   * explore([1, 2, 1, 3]).unique().toArray(); // → [1, 2, 3]
   * explore(["a", "A", "b"]).unique((text) => text.toLowerCase()).toArray(); // → ["a", "b"]
   */
  unique(key?: (value: T, index: number) => unknown): Explorer<T> {
    checkArity("unique", arguments, 1);
    checkOptionalSyncFunction("unique", "key", key);
    return apply(this, unique(key));
  }

  /**
   * Removes each element that equals the one just before it, as the Unix command `uniq` does. With `key`, it compares
   * their keys.
   *
   * Keys compare as in a `Map`: objects by identity, and `null` and `undefined` as two different keys.
   *
   * Buffers one key, and later steps can still open the tree nodes of an earlier `expand` (expansion passes through).
   *
   * @example
   * explore(["up", "up", "down", "up"]).dropRepeats().toArray(); // → ["up", "down", "up"]
   */
  dropRepeats(key?: (value: T, index: number) => unknown): Explorer<T> {
    checkArity("dropRepeats", arguments, 1);
    checkOptionalSyncFunction("dropRepeats", "key", key);
    return apply(this, dropRepeats(key));
  }

  /**
   * Collects the elements into arrays of `size`. The last array may be shorter.
   *
   * Buffers one chunk, and later steps cannot open the tree nodes of an earlier `expand` (expansion stops here).
   *
   * @example
   * explore([1, 2, 3, 4, 5]).chunks(2).toArray(); // → [[1, 2], [3, 4], [5]]
   */
  chunks(size: number): Explorer<T[]> {
    checkArity("chunks", arguments, 1);
    const operator = chunks<T>(size);
    const chain = this[HAND_OVER]("chunks");
    return new Explorer(
      ArrayChunks.canRead(chain) ? new ArrayChunks(chain, size) : syncDialect.run(chain, operator),
    );
  }

  /**
   * Gives a sliding window: every run of `size` neighbours, each in a new array. A source with fewer than `size`
   * elements gives none.
   *
   * Buffers one window, and later steps cannot open the tree nodes of an earlier `expand` (expansion stops here).
   *
   * @example
   * explore([1, 2, 3, 4]).windows(3).toArray(); // → [[1, 2, 3], [2, 3, 4]]
   */
  windows(size: number): Explorer<T[]> {
    checkArity("windows", arguments, 1);
    return apply(this, windows<T>(size));
  }

  /**
   * Groups neighbours that have the same key, and gives `[key, elements]` for each group. A key that comes back later
   * starts a new group. To get one group for each key, use `groupBy`.
   *
   * Keys compare as in a `Map`: objects by identity, and `null` and `undefined` as two different keys.
   *
   * Buffers one group and the element after it, and later steps cannot open the tree nodes of an earlier `expand`
   * (expansion stops here).
   *
   * @example
   * explore(["ant", "ape", "bee", "asp"]).groupAdjacent((word) => word[0]).toArray();
   * // → [["a", ["ant", "ape"]], ["b", ["bee"]], ["a", ["asp"]]]
   */
  groupAdjacent<K>(key: (value: T, index: number) => K): Explorer<[K, T[]]> {
    checkArity("groupAdjacent", arguments, 1);
    checkSyncFunction("groupAdjacent", "key", key);
    return apply(this, groupAdjacent<T, K>(key));
  }

  /**
   * Collects neighbours into arrays, and starts a new array wherever `predicate(previous, next)` holds. Use it to cut
   * events into sessions at each long pause. An array is never empty.
   *
   * Buffers one array and the element after it, and later steps cannot open the tree nodes of an earlier `expand`
   * (expansion stops here).
   *
   * @example
   * explore([1, 2, 10, 11, 30]).splitWhen((previous, next) => next - previous > 5).toArray();
   * // → [[1, 2], [10, 11], [30]]
   */
  splitWhen(predicate: (previous: T, next: T) => unknown): Explorer<T[]> {
    checkArity("splitWhen", arguments, 1);
    checkSyncFunction("splitWhen", "predicate", predicate);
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
   * Buffers every element (only about 2k if `take(k)` or `first()` follows, with at most `map` between), and later
   * steps cannot open the tree nodes of an earlier `expand` (expansion stops here).
   *
   * @example
   * explore([10, 9, 100]).sorted().toArray(); // → [9, 10, 100]
   * explore([10, 9, 100]).sorted((a, b) => b - a).toArray(); // → [100, 10, 9]
   */
  sorted(compare?: (a: T, b: T) => number): Explorer<T> {
    checkArity("sorted", arguments, 1);
    checkOptionalSyncFunction("sorted", "compare", compare);
    return new Explorer(sorted(this[HAND_OVER]("sorted"), compare && refusingKey("sorted", compare)));
  }

  /**
   * Sorts the elements by what `key` returns for each. `key` is called once for each element, and elements with equal
   * keys keep their order. To sort by several keys, return an array of them.
   *
   * Keys compare as the elements of `sorted()` do. `undefined` and `NaN` go last, also with `descending`.
   *
   * Buffers every element (only about 2k if `take(k)` or `first()` follows, with at most `map` between), and later
   * steps cannot open the tree nodes of an earlier `expand` (expansion stops here).
   *
   * @example
   * const words = ["pear", "fig", "kiwi"];
   * explore(words).sortedBy((word) => word.length, { descending: true }).toArray(); // → ["pear", "kiwi", "fig"]
   * explore(words).sortedBy((word) => [word.length, word]).toArray(); // → ["fig", "kiwi", "pear"]
   * explore(words).sortedBy((word) => [word.length, word], { descending: [true, false] }).toArray();
   * // → ["kiwi", "pear", "fig"]
   */
  sortedBy(
    key: (value: T, index: number) => unknown,
    options: SortOptions<boolean | readonly boolean[]> = {},
  ): Explorer<T> {
    checkArity("sortedBy", arguments, 2);
    checkSyncFunction("sortedBy", "key", key);
    const order = keyOrder(key, options);
    return new Explorer(sortedBy(this[HAND_OVER]("sortedBy"), key, order));
  }

  /**
   * Gives the elements from last to first. It reads the whole source when the first of them is asked for.
   *
   * Buffers every element, and later steps cannot open the tree nodes of an earlier `expand` (expansion stops here).
   *
   * @example
   * explore([1, 2, 3]).reversed().toArray(); // → [3, 2, 1]
   */
  reversed(): Explorer<T> {
    checkArity("reversed", arguments, 0);
    return new Explorer(new Reversed(this[HAND_OVER]("reversed")));
  }

  /**
   * Pairs each element with those at the same position in `sources`. It ends when the shortest of them does.
   *
   * Buffers one tuple, and opening a tuple opens those of its members that are tree nodes, while the others stay where
   * they are (expansion passes through).
   *
   * @example
   * explore(["a", "b", "c"]).zip([1, 2]).toArray(); // → [["a", 1], ["b", 2]]
   */
  zip<S extends readonly Source<unknown>[]>(...sources: S): Explorer<[T, ...Zipped<S>]> {
    return new Explorer(new Zip<[T, ...Zipped<S>]>(openAll(syncDialect, "zip", [this, ...sources]), "zip"));
  }

  /**
   * Gives these elements, and then those of each source in turn.
   *
   * Buffers nothing, and later steps cannot open the tree nodes of an earlier `expand` (expansion stops here).
   *
   * @example
   * explore([1, 2]).concat([3], new Set([4])).toArray(); // → [1, 2, 3, 4]
   */
  concat<S extends readonly Source<unknown>[]>(...sources: S): Explorer<T | ElementOf<S[number]>> {
    return new Explorer(new Concat<T>(openAll(syncDialect, "concat", [this, ...sources])));
  }

  /**
   * Splits this explorer into two that each give all of its elements. The source is read once, and is closed when the
   * last branch is.
   *
   * Buffers the elements that one branch has read and the other has not, and later steps cannot open the tree nodes of
   * an earlier `expand` (expansion stops here).
   *
   * @example
   * const [forSum, forMax] = explore([1, 2, 3]).tee();
   * [forSum.sum(), forMax.max()]; // → [6, 3]
   */
  tee(count?: 2): [Explorer<T>, Explorer<T>];
  /**
   * Splits this explorer into `count` explorers that each give all of its elements. The source is read once, and is
   * closed when the last branch is.
   *
   * Buffers the elements between the fastest branch and the slowest, and later steps cannot open the tree nodes of an
   * earlier `expand` (expansion stops here).
   */
  tee(count: number): Explorer<T>[];
  tee(count = 2): Explorer<T>[] {
    checkArity("tee", arguments, 1);
    checkSize("tee", "count", count);
    return tee(this[HAND_OVER]("tee"), count).map((branch) => new Explorer(branch));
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
   * Buffers nothing, and later steps can still open the tree nodes of an earlier `expand` (expansion passes through).
   *
   * @example
   * const numbers = explore([1, 2, 10, 11]);
   * numbers.borrow().takeWhile((n) => n < 10).toArray(); // → [1, 2]
   * numbers.toArray(); // → [10, 11]
   */
  borrow(): Explorer<T> {
    checkArity("borrow", arguments, 0);
    ownPhase(this);
    return new Explorer(new Borrow(asLender(this), this.source.layer()));
  }

  /**
   * Treats the elements as the roots of trees, whose nodes you open as you go. No node opens by itself:
   * `expandChildren()` opens the current one, and a later `expandAll()` opens all that reach it.
   *
   * `children` returns the children of a node as any source but a string, or `null` or `undefined` for a leaf. A node
   * deeper than `depthLimit` is an `ITER_LIMIT` error.
   *
   * Buffers one sequence of children for each open level, and later steps can open these tree nodes (expansion starts
   * here).
   *
   * @example
   * const nodes = explore([1]).expand((n) => [2 * n, 2 * n + 1]);
   * nodes.filter((n) => n < 6).expandAll().toArray(); // → [1, 2, 4, 5, 3]
   */
  expand(children: (value: T) => Children<T>, options?: ExpandOptions): Explorer<T> {
    checkArity("expand", arguments, 2);
    return expand(this, "expand", children, options);
  }

  /**
   * Opens every node of an earlier `expand`, and gives the nodes depth-first, parents before children. It throws
   * `ITER_NOT_EXPANDABLE` if no earlier step has children to open.
   *
   * A filter before `expandAll()` prunes a node with all that is below it. A filter after it hides only the node.
   *
   * Buffers nothing, and later steps can still open the tree nodes of an earlier `expand` (expansion passes through).
   *
   * @example
   * explore([1]).expand((n) => [2 * n, 2 * n + 1]).filter((n) => n < 6).expandAll().toArray(); // → [1, 2, 4, 5, 3]
   */
  expandAll(): Explorer<T>;
  /**
   * Walks the tree below each element depth-first, parents before children.
   *
   * `children` returns the children of a node as any source but a string, or `null` or `undefined` for a leaf. A node
   * deeper than `depthLimit` is an `ITER_LIMIT` error. For a graph with cycles, use `walk` with a `key`.
   *
   * Buffers one sequence of children for each open level, and later steps can open these tree nodes (expansion starts
   * here).
   *
   * @example
   * const folders: Record<string, string[]> = { root: ["src", "docs"], src: ["core"] };
   * explore(["root"]).expandAll((name) => folders[name]).toArray(); // → ["root", "src", "core", "docs"]
   */
  expandAll(children: (value: T) => Children<T>, options?: ExpandOptions): Explorer<T>;
  expandAll(...args: [children?: (value: T) => Children<T>, options?: ExpandOptions]): Explorer<T> {
    checkArity("expandAll", arguments, 2);
    return expandOnStep(args.length > 0 ? expand(this, "expandAll", args[0]!, args[1]) : this, "expandAll");
  }

  /**
   * Delays `expandChildren()` until the next step, so that the node stays the current element until you move on. It
   * throws `ITER_NOT_EXPANDABLE` if no earlier step has children to open.
   *
   * Buffers nothing, and later steps can still open the tree nodes of an earlier `expand` (expansion passes through).
   *
   * @example
   * const nodes = explore([1]).expand((n) => [10 * n]).expandOnIteration();
   * nodes.expandChildren();
   * nodes.toArray(); // → [1, 10]
   */
  expandOnIteration(): Explorer<T> {
    checkArity("expandOnIteration", arguments, 0);
    return expandOnStep(this, "expandOnIteration");
  }

  /**
   * Pairs each node of a tree with its depth, as `[depth, value]`. The roots have depth 0.
   *
   * Buffers nothing, and later steps can still open the tree nodes of an earlier `expand` (expansion passes through).
   *
   * @example
   * explore(["a"]).expandAll((name) => [name + "a"], { maxDepth: 1 }).withDepth().toArray(); // → [[0, "a"], [1, "aa"]]
   */
  withDepth(): Explorer<[number, T]> {
    checkArity("withDepth", arguments, 0);
    ownPhase(this);
    return apply(this, withDepth(this.source.source as Layer<T>));
  }

  /**
   * Replaces each element with what `fn` returns, as `map` does, but gives `fn` a cursor in place of the element. With
   * the cursor, `fn` can read the element, ask for its depth, and open it.
   *
   * Buffers nothing, and later steps can still open the tree nodes of an earlier `expand` (expansion passes through).
   *
   * @example
   * const nodes = explore(["a"]).expandAll((name) => [name + "a"], { maxDepth: 1 });
   * nodes.transformWith((at) => `${at.depth()}: ${at.yield()}`).toArray(); // → ["0: a", "1: aa"]
   */
  transformWith<U>(fn: (cursor: Cursor<T>, index: number) => U): Explorer<U> {
    checkArity("transformWith", arguments, 1);
    checkFunction("transformWith", "fn", fn);
    return new Explorer(
      new StageLayer<U>(new Steered(this[HAND_OVER]("transformWith"), settle), Stage.map(fn)),
    );
  }

  /**
   * Keeps the elements that `predicate` accepts, as `filter` does, but gives `predicate` a cursor in place of the
   * element. With the cursor, `predicate` can read the element, ask for its depth, and open it. Its answer applies to
   * the element that the cursor stands on when it returns.
   *
   * Buffers nothing, and later steps can still open the tree nodes of an earlier `expand` (expansion passes through).
   *
   * @example
   * const nodes = explore([1]).expand((n) => [2 * n, 2 * n + 1]);
   * nodes.filterWith((at) => at.depth() < 2).expandAll().toArray(); // → [1, 2, 3]
   */
  filterWith(predicate: (cursor: Cursor<T>, index: number) => unknown): Explorer<T> {
    checkArity("filterWith", arguments, 1);
    checkSyncFunction("filterWith", "predicate", predicate);
    return new Explorer(filterWith(this[HAND_OVER]("filterWith"), predicate, syncDialect, settle));
  }

  /**
   * Treats the elements as the roots of trees, as `expand` does, but gives `children` a cursor in place of the node.
   * With the cursor, `children` can read the node and ask for its depth.
   *
   * Buffers one sequence of children for each open level, and later steps can open these tree nodes (expansion starts
   * here).
   *
   * @example
   * const nodes = explore(["a"]).expandWith((at) => (at.depth() < 2 ? [at.yield() + at.depth()] : null));
   * nodes.expandAll().toArray(); // → ["a", "a0", "a01"]
   */
  expandWith(children: (cursor: Cursor<T>) => Children<T>, options?: ExpandOptions): Explorer<T> {
    checkArity("expandWith", arguments, 2);
    const settings = expandSettings("expandWith", children, options);
    return new Explorer(expandWith(this[HAND_OVER]("expandWith"), settings, syncDialect, settle));
  }

  /**
   * Adds an operator of your own. `makeLayer` gets the pipeline so far as a {@link StateCore}, and returns a core that
   * reads from it, usually a subclass of {@link IterableDecorator}.
   *
   * If `makeLayer` throws, the source is closed.
   *
   * Buffers whatever your layer does, and later steps can open the tree nodes of an earlier `expand` if your layer has
   * `expandChildren`, as an `IterableDecorator` has (expansion then passes through).
   *
   * @example
   * class Doubled extends IterableDecorator<number> {
   *   override yield() { return 2 * super.yield(); }
   * }
   * explore([1, 2]).layer((source) => new Doubled(source)).toArray(); // → [2, 4]
   */
  layer<U>(makeLayer: (source: Required<StateCore<T>>) => StateCore<U>): Explorer<U> {
    checkArity("layer", arguments, 1);
    checkFunction("layer", "makeLayer", makeLayer);
    const upstream = this[HAND_OVER]("layer");
    return new Explorer(new CoreSource(makeUserLayer<Layer<T>, U>(makeLayer, upstream), upstream));
  }

  /**
   * Calls `fn` with this explorer, and returns its result. Use it to give a name to steps that several pipelines share.
   *
   * Buffers nothing itself, and the steps in `fn` decide whether later ones can open tree nodes (expansion).
   *
   * @example
   * const withoutBlanks = (texts: Explorer<string>) => texts.map((text) => text.trim()).filter(Boolean);
   * explore([" a", " ", "b"]).pipe(withoutBlanks).toArray(); // → ["a", "b"]
   */
  pipe<R>(fn: (explorer: this) => R): R {
    checkArity("pipe", arguments, 1);
    ownPhase(this);
    return pipe(this, fn);
  }
}

/**
 * The same as `new Explorer(plan)`. That runs four constructors, whose code all layers share, and would add a quarter
 * to the time of a pipeline over 100 elements.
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
