import { checkOptionalSyncFunction, checkSyncFunction } from "../core/arguments";
import { checkArity } from "../core/arity";
import { NONE } from "../core/gap";
import type { Callback } from "../layers/stage";
import type { LoosePair, MixedItem } from "./element-types";
import { Handle, ownPhase, runInto } from "./handle";
import * as sinks from "./sinks";

/** The methods that finish a pipeline. Each takes the explorer over and closes what it does not read to the end. */
export abstract class Terminals<T> extends Handle<T> {
  /**
   * Reads all the elements into an array.
   *
   * @example
   * explore(new Set(["a", "b"])).toArray(); // → ["a", "b"]
   */
  toArray(): T[] {
    checkArity("toArray", arguments, 0);
    return runInto(this, sinks.toArray());
  }

  /**
   * Reads all the elements into a `Set`, which keeps one of each.
   *
   * @example
   * explore([1, 2, 1]).toSet(); // → new Set([1, 2])
   */
  toSet(): Set<T> {
    checkArity("toSet", arguments, 0);
    return runInto(this, sinks.toSet());
  }

  /**
   * Reads `[key, value]` pairs into a `Map`. If a key comes twice, its last value stays. An element that is not an
   * array is a `TypeError`.
   *
   * @example
   * explore(["a", "bb"]).map((word) => [word, word.length] as const).toMap(); // → new Map([["a", 1], ["bb", 2]])
   */
  toMap<K, V>(this: Terminals<readonly [K, V]>): Map<K, V>;
  /**
   * Reads pairs that TypeScript has typed as plain arrays into a `Map`. If a key comes twice, its last value stays.
   *
   * Keys and values then get one type, such as `string | number`, and a pair of one type, such as `[n, n * n]`, does
   * not compile. For exact types, write the pair `as const`, name the types as in `toMap<K, V>()`, or use
   * `toMap(key, value)`.
   *
   * @example
   * explore([2, 3]).map((n) => [n, n * n]).toMap<number, number>(); // → new Map([[2, 4], [3, 9]])
   */
  toMap<K = MixedItem<T>, V = MixedItem<T>>(this: Terminals<LoosePair<K, V>>): Map<K, V>;
  /**
   * Makes a `Map` in which each element can be looked up by its `key`. If a key comes twice, its last element stays.
   *
   * Keys compare as in a `Map`: objects by identity, and `null` and `undefined` as two different keys.
   *
   * @example
   * const users = [{ id: 7, name: "Ada" }];
   * explore(users).toMap((user) => user.id); // → new Map([[7, { id: 7, name: "Ada" }]])
   */
  toMap<K>(key: (value: T, index: number) => K): Map<K, T>;
  /**
   * Makes a `Map` from the `key` of each element to its `value`. If a key comes twice, its last value stays.
   *
   * Keys compare as in a `Map`: objects by identity, and `null` and `undefined` as two different keys.
   *
   * @example
   * explore(["a", "bb"]).toMap((word) => word, (word) => word.length); // → new Map([["a", 1], ["bb", 2]])
   */
  toMap<K, V>(key: (value: T, index: number) => K, value: (value: T, index: number) => V): Map<K, V>;
  toMap(key?: Callback<T, unknown>, value?: Callback<T, unknown>): Map<unknown, unknown> {
    checkArity("toMap", arguments, 2);
    if (key === undefined && value === undefined) return runInto(this, sinks.toMap());
    checkSyncFunction("toMap", "key", key);
    return runInto(this, sinks.toMapBy(key, value));
  }

  /**
   * Sums up the elements for each key, and gives a `Map` from each key to its result. `key` says which group an element
   * belongs to. `makeSeed(key)` makes the starting value of a group, once for each key. `fn(result, value, index)`
   * returns the group's new result, as in `reduce`.
   *
   * The elements are not kept, so memory grows only with the keys and their results. `index` counts all elements, not
   * those of one group. The keys are in the order in which they first came.
   *
   * Keys compare as in a `Map`: objects by identity, and `null` and `undefined` as two different keys.
   *
   * @example
   * const sales = [{ shop: "north", total: 5 }, { shop: "south", total: 2 }, { shop: "north", total: 1 }];
   * explore(sales).reduceBy((sale) => sale.shop, (sum, sale) => sum + sale.total, () => 0);
   * // → new Map([["north", 6], ["south", 2]])
   */
  reduceBy<K, R>(
    key: (value: T, index: number) => K,
    fn: (result: R, value: T, index: number) => R,
    makeSeed: (key: K) => R,
  ): Map<K, R> {
    checkArity("reduceBy", arguments, 3);
    checkSyncFunction("reduceBy", "key", key);
    return runInto(this, sinks.reduceBy(key, fn, makeSeed));
  }

  /**
   * Puts the elements into groups, and gives a `Map` from each key to the array of its elements. Keys and elements are
   * in the order in which they came. To sum up each group without keeping its elements, use `reduceBy`.
   *
   * Keys compare as in a `Map`: objects by identity, and `null` and `undefined` as two different keys.
   *
   * @example
   * explore(["ant", "bee", "ape"]).groupBy((word) => word[0]); // → new Map([["a", ["ant", "ape"]], ["b", ["bee"]]])
   */
  groupBy<K>(key: (value: T, index: number) => K): Map<K, T[]> {
    checkArity("groupBy", arguments, 1);
    checkSyncFunction("groupBy", "key", key);
    return runInto(this, sinks.groupBy(key));
  }

  /**
   * Counts how often each element comes, and gives a `Map` of the counts. The keys are in the order in which they first
   * came.
   *
   * Keys compare as in a `Map`: objects by identity, and `null` and `undefined` as two different keys.
   *
   * @example
   * explore(["a", "b", "a"]).countBy(); // → new Map([["a", 2], ["b", 1]])
   */
  countBy(): Map<T, number>;
  /**
   * Counts how many elements have each key, and gives a `Map` of the counts. The keys are in the order in which they
   * first came.
   *
   * Keys compare as in a `Map`: objects by identity, and `null` and `undefined` as two different keys.
   *
   * @example
   * explore(["ant", "bee", "ape"]).countBy((word) => word[0]); // → new Map([["a", 2], ["b", 1]])
   */
  countBy<K>(key: (value: T, index: number) => K): Map<K, number>;
  countBy(key?: (value: T, index: number) => unknown): Map<unknown, number> {
    checkArity("countBy", arguments, 1);
    checkOptionalSyncFunction("countBy", "key", key);
    return runInto(this, sinks.countBy(key));
  }

  /**
   * Splits the elements into two arrays: those that the type guard accepts, and the rest. The types of both are
   * narrowed.
   */
  partition<U extends T>(predicate: (value: T, index: number) => value is U): [U[], Exclude<T, U>[]];
  /**
   * Splits the elements into two arrays: those that `predicate` accepts, and the rest.
   *
   * @example
   * explore([1, 2, 3, 4]).partition((n) => n % 2 === 0); // → [[2, 4], [1, 3]]
   */
  partition(predicate: (value: T, index: number) => unknown): [T[], T[]];
  partition(predicate: (value: T, index: number) => unknown): [T[], T[]] {
    checkArity("partition", arguments, 1);
    checkSyncFunction("partition", "predicate", predicate);
    return runInto(this, sinks.partition(predicate));
  }

  /**
   * Combines the elements into one value, starting from the first element. `fn` gets the result so far and the next
   * element. With no elements, it throws a `TypeError`.
   *
   * @example
   * explore([2, 3, 4]).reduce((result, n) => result * n); // → 24
   */
  reduce(fn: (result: T, value: T, index: number) => T): T;
  /**
   * Combines the elements into one value, starting from `initial`. `fn` gets the result so far and the next element.
   *
   * @example
   * explore([2, 3, 4]).reduce((total, n) => total + n, 100); // → 109
   */
  reduce(fn: (result: T, value: T, index: number) => T, initial: T): T;
  /**
   * Combines the elements into one value of another type, starting from `initial`. `fn` gets the result so far and the
   * next element.
   *
   * @example
   * explore(["a", "bb"]).reduce((length, word) => length + word.length, 0); // → 3
   */
  reduce<R>(fn: (result: R, value: T, index: number) => R, initial: R): R;
  reduce<R>(fn: (result: R, value: T, index: number) => R, initial?: R): R {
    checkArity("reduce", arguments, 2);
    return runInto(this, sinks.reduce<T, R>(fn, arguments.length > 1 ? initial : NONE));
  }

  /**
   * Calls `fn` for each element. It does not await what `fn` returns, so use `exploreAsync` for an async callback.
   *
   * @example
   * const seen: string[] = [];
   * explore(["a", "b"]).forEach((letter, index) => seen.push(letter + index));
   * seen; // → ["a0", "b1"]
   */
  forEach(fn: (value: T, index: number) => unknown): void {
    checkArity("forEach", arguments, 1);
    runInto(this, sinks.forEach(fn));
  }

  /**
   * Counts the elements, or only those that `predicate` accepts. It reads every element, so the callbacks of all
   * earlier steps run.
   *
   * @example
   * explore([5, 12, 20]).count(); // → 3
   * explore([5, 12, 20]).count((n) => n > 10); // → 2
   */
  count(predicate?: (value: T, index: number) => unknown): number {
    checkArity("count", arguments, 1);
    checkOptionalSyncFunction("count", "predicate", predicate);
    return runInto(this, sinks.count(predicate));
  }

  /**
   * Adds up the elements, and gives 0 if there are none. It throws a `TypeError` at an element that is not a number,
   * such as a string or a bigint.
   *
   * @example
   * explore([1, 2, 3]).sum(); // → 6
   */
  sum(this: Terminals<number>): number;
  /**
   * Adds up what `fn` returns for each element, and gives 0 if there are none. It throws a `TypeError` at a result that
   * is not a number.
   *
   * @example
   * explore(["a", "bb"]).sum((word) => word.length); // → 3
   */
  sum(fn: (value: T, index: number) => number): number;
  sum(fn?: Callback<T, number>): number {
    checkArity("sum", arguments, 1);
    checkOptionalSyncFunction("sum", "fn", fn);
    return runInto(this, sinks.sum(fn));
  }

  /**
   * Finds the least element, or the element with the least `key`. Of several equal ones it gives the first, and with no
   * elements it gives `undefined`.
   *
   * Values compare as in `sorted()`. `null`, `NaN`, an invalid date and `undefined` win only if there is nothing else,
   * except that `null` counts as 0 among numbers and dates.
   *
   * @example
   * explore([3, 1, 2]).min(); // → 1
   * explore(["pear", "fig"]).min((word) => word.length); // → "fig"
   */
  min(key?: (value: T, index: number) => unknown): T | undefined {
    checkArity("min", arguments, 1);
    checkOptionalSyncFunction("min", "key", key);
    return runInto(this, sinks.extreme("min", key));
  }

  /**
   * Finds the greatest element, or the element with the greatest `key`. Of several equal ones it gives the first, and
   * with no elements it gives `undefined`.
   *
   * Values compare as in `sorted()`. `null`, `NaN`, an invalid date and `undefined` win only if there is nothing else,
   * except that `null` counts as 0 among numbers and dates.
   *
   * @example
   * explore([1, 3, 2]).max(); // → 3
   * explore(["fig", "pear"]).max((word) => word.length); // → "pear"
   */
  max(key?: (value: T, index: number) => unknown): T | undefined {
    checkArity("max", arguments, 1);
    checkOptionalSyncFunction("max", "key", key);
    return runInto(this, sinks.extreme("max", key));
  }

  /** Gives the first element that the type guard accepts, or `undefined` if there is none. It reads no further. */
  first<U extends T>(predicate: (value: T, index: number) => value is U): U | undefined;
  /**
   * Gives the first element, or the first that `predicate` accepts, or `undefined` if there is none. It reads no
   * further, and closes the source.
   *
   * @example
   * explore([5, 12, 20]).first(); // → 5
   * explore([5, 12, 20]).first((n) => n > 10); // → 12
   */
  first(predicate?: (value: T, index: number) => unknown): T | undefined;
  first(predicate?: Callback<T, unknown>): T | undefined {
    checkArity("first", arguments, 1);
    checkOptionalSyncFunction("first", "predicate", predicate);
    ownPhase(this);
    if (!predicate) this.source.limit(1);
    return runInto(this, sinks.first(predicate));
  }

  /** Gives the last element that the type guard accepts, or `undefined` if there is none. It reads the whole source. */
  last<U extends T>(predicate: (value: T, index: number) => value is U): U | undefined;
  /**
   * Gives the last element, or the last that `predicate` accepts, or `undefined` if there is none. It reads the whole
   * source.
   *
   * @example
   * explore([5, 12, 20]).last(); // → 20
   * explore([5, 12, 20]).last((n) => n < 15); // → 12
   */
  last(predicate?: (value: T, index: number) => unknown): T | undefined;
  last(predicate?: Callback<T, unknown>): T | undefined {
    checkArity("last", arguments, 1);
    checkOptionalSyncFunction("last", "predicate", predicate);
    return runInto(this, sinks.last(predicate));
  }

  /** Gives the first element that the type guard accepts, or `undefined` if there is none. It reads no further. */
  find<U extends T>(predicate: (value: T, index: number) => value is U): U | undefined;
  /**
   * Gives the first element that `predicate` accepts, or `undefined` if there is none. It reads no further, and closes
   * the source.
   *
   * @example
   * explore([5, 12, 20]).find((n) => n > 10); // → 12
   */
  find(predicate: (value: T, index: number) => unknown): T | undefined;
  find(predicate: (value: T, index: number) => unknown): T | undefined {
    checkArity("find", arguments, 1);
    checkSyncFunction("find", "predicate", predicate);
    return runInto(this, sinks.find(predicate));
  }

  /**
   * Gives the index of the first element that `predicate` accepts, or -1 if there is none. It reads no further.
   *
   * @example
   * explore([5, 12, 20]).findIndex((n) => n > 10); // → 1
   */
  findIndex(predicate: (value: T, index: number) => unknown): number {
    checkArity("findIndex", arguments, 1);
    checkSyncFunction("findIndex", "predicate", predicate);
    return runInto(this, sinks.findIndex(predicate));
  }

  /**
   * Tells whether `value` is among the elements, and stops reading when it is found. It compares as an array's
   * `includes` does, so it finds `NaN`.
   *
   * With `fromIndex`, the elements before that index do not count. A negative index throws a `RangeError`, because a
   * pipeline has no known end to count back from.
   *
   * @example
   * explore(["a", "b"]).includes("a"); // → true
   * explore(["a", "b"]).includes("a", 1); // → false
   */
  includes(value: T, fromIndex?: number): boolean {
    checkArity("includes", arguments, 2);
    return runInto(this, sinks.includes(value, fromIndex));
  }

  /**
   * Tells whether `predicate` accepts at least one element. It stops reading at the first that is accepted.
   *
   * @example
   * explore([5, 12, 20]).some((n) => n > 10); // → true
   */
  some(predicate: (value: T, index: number) => unknown): boolean {
    checkArity("some", arguments, 1);
    checkSyncFunction("some", "predicate", predicate);
    return runInto(this, sinks.some(predicate));
  }

  /**
   * Tells whether `predicate` accepts every element. It stops reading at the first that is rejected. With no elements,
   * the answer is `true`.
   *
   * @example
   * explore([5, 12, 20]).every((n) => n > 10); // → false
   */
  every(predicate: (value: T, index: number) => unknown): boolean {
    checkArity("every", arguments, 1);
    checkSyncFunction("every", "predicate", predicate);
    return runInto(this, sinks.every(predicate));
  }

  /**
   * Joins the elements into one string, with `separator` between them, or a comma by default. As in an array's `join`,
   * `null` and `undefined` become empty strings.
   *
   * @example
   * explore(["a", "b", "c"]).join(" - "); // → "a - b - c"
   */
  join(separator = ","): string {
    checkArity("join", arguments, 1);
    return runInto(this, sinks.join(separator));
  }
}
