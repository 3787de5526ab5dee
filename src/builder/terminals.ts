import { checkOptionalSyncFunction, checkSyncFunction } from "../core/arguments";
import { checkArity } from "../core/arity";
import { NONE } from "../core/gap";
import type { Callback } from "../layers/stage";
import type { LoosePair, MixedItem } from "./element-types";
import { Handle, ownPhase, runInto } from "./handle";
import * as sinks from "./sinks";

/** The methods that finish a pipeline. Each takes the explorer over and closes what it does not read to the end. */
export abstract class Terminals<T> extends Handle<T> {
  /** All elements, in an array. */
  toArray(): T[] {
    checkArity("toArray", arguments, 0);
    return runInto(this, sinks.toArray());
  }

  /** The distinct elements, in a `Set`. */
  toSet(): Set<T> {
    checkArity("toSet", arguments, 0);
    return runInto(this, sinks.toSet());
  }

  /** A `Map` of the elements, which must be `[key, value]` pairs. Of equal keys the last value stays. */
  toMap<K, V>(this: Terminals<readonly [K, V]>): Map<K, V>;
  /** For pairs that are typed as arrays. To tell keys from values, write `toMap<K, V>()`, or the pair `as const`. */
  toMap<K = MixedItem<T>, V = MixedItem<T>>(this: Terminals<LoosePair<K, V>>): Map<K, V>;
  /** A `Map` from the `key` of each element to the element. Of equal keys the last element stays. */
  toMap<K>(key: (value: T, index: number) => K): Map<K, T>;
  /** A `Map` from the `key` of each element to its `value`. Of equal keys the last value stays. */
  toMap<K, V>(key: (value: T, index: number) => K, value: (value: T, index: number) => V): Map<K, V>;
  toMap(key?: Callback<T, unknown>, value?: Callback<T, unknown>): Map<unknown, unknown> {
    checkArity("toMap", arguments, 2);
    if (key === undefined && value === undefined) return runInto(this, sinks.toMap());
    checkSyncFunction("toMap", "key", key);
    return runInto(this, sinks.toMapBy(key, value));
  }

  /**
   * A `Map` of one fold for each key, in order of arrival. `makeSeed` runs once for each key. The elements are not
   * kept, so memory follows the number of keys.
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

  /** A `Map` from each key to its elements, both in order of arrival. */
  groupBy<K>(key: (value: T, index: number) => K): Map<K, T[]> {
    checkArity("groupBy", arguments, 1);
    checkSyncFunction("groupBy", "key", key);
    return runInto(this, sinks.groupBy(key));
  }

  /** A `Map` from each value to how often it comes, in order of arrival. */
  countBy(): Map<T, number>;
  /** A `Map` from each key to how many elements have it, in order of arrival. */
  countBy<K>(key: (value: T, index: number) => K): Map<K, number>;
  countBy(key?: (value: T, index: number) => unknown): Map<unknown, number> {
    checkArity("countBy", arguments, 1);
    checkOptionalSyncFunction("countBy", "key", key);
    return runInto(this, sinks.countBy(key));
  }

  /** Two arrays: the elements that `predicate` accepts, and the rest. A type guard narrows both. */
  partition<U extends T>(predicate: (value: T, index: number) => value is U): [U[], Exclude<T, U>[]];
  /** Two arrays: the elements that `predicate` accepts, and the rest. */
  partition(predicate: (value: T, index: number) => unknown): [T[], T[]];
  partition(predicate: (value: T, index: number) => unknown): [T[], T[]] {
    checkArity("partition", arguments, 1);
    checkSyncFunction("partition", "predicate", predicate);
    return runInto(this, sinks.partition(predicate));
  }

  /** Folds the elements into one value, starting from the first. Throws `TypeError` if there is none. */
  reduce(fn: (result: T, value: T, index: number) => T): T;
  /** Folds the elements into one value, starting from `initial`. */
  reduce(fn: (result: T, value: T, index: number) => T, initial: T): T;
  /** Folds the elements into one value, starting from `initial`. */
  reduce<R>(fn: (result: R, value: T, index: number) => R, initial: R): R;
  reduce<R>(fn: (result: R, value: T, index: number) => R, initial?: R): R {
    checkArity("reduce", arguments, 2);
    return runInto(this, sinks.reduce<T, R>(fn, arguments.length > 1 ? initial : NONE));
  }

  /** Calls `fn` for each element. */
  forEach(fn: (value: T, index: number) => unknown): void {
    checkArity("forEach", arguments, 1);
    runInto(this, sinks.forEach(fn));
  }

  /** The number of elements, or of those that `predicate` accepts. It reads each, so all callbacks run. */
  count(predicate?: (value: T, index: number) => unknown): number {
    checkArity("count", arguments, 1);
    checkOptionalSyncFunction("count", "predicate", predicate);
    return runInto(this, sinks.count(predicate));
  }

  /** The sum of the elements, or 0. Throws `TypeError` at one that is not a number. */
  sum(this: Terminals<number>): number;
  /** The sum of what `fn` gives for each element, or 0. Throws `TypeError` at a result that is not a number. */
  sum(fn: (value: T, index: number) => number): number;
  sum(fn?: Callback<T, number>): number {
    checkArity("sum", arguments, 1);
    checkOptionalSyncFunction("sum", "fn", fn);
    return runInto(this, sinks.sum(fn));
  }

  /** The first of the elements that are least by `<`, or whose `key` is. `undefined` if there are none. */
  min(key?: (value: T, index: number) => unknown): T | undefined {
    checkArity("min", arguments, 1);
    checkOptionalSyncFunction("min", "key", key);
    return runInto(this, sinks.extreme("min", key));
  }

  /** The first of the elements that are greatest by `>`, or whose `key` is. `undefined` if there are none. */
  max(key?: (value: T, index: number) => unknown): T | undefined {
    checkArity("max", arguments, 1);
    checkOptionalSyncFunction("max", "key", key);
    return runInto(this, sinks.extreme("max", key));
  }

  /** The first element that the type guard accepts, or `undefined`. Reads no further. */
  first<U extends T>(predicate: (value: T, index: number) => value is U): U | undefined;
  /** The first element, or the first that `predicate` accepts, or `undefined`. Reads no further. */
  first(predicate?: (value: T, index: number) => unknown): T | undefined;
  first(predicate?: Callback<T, unknown>): T | undefined {
    checkArity("first", arguments, 1);
    checkOptionalSyncFunction("first", "predicate", predicate);
    ownPhase(this);
    if (!predicate) this.source.limit(1);
    return runInto(this, sinks.first(predicate));
  }

  /** The last element that the type guard accepts, or `undefined`. */
  last<U extends T>(predicate: (value: T, index: number) => value is U): U | undefined;
  /** The last element, or the last that `predicate` accepts, or `undefined`. */
  last(predicate?: (value: T, index: number) => unknown): T | undefined;
  last(predicate?: Callback<T, unknown>): T | undefined {
    checkArity("last", arguments, 1);
    checkOptionalSyncFunction("last", "predicate", predicate);
    return runInto(this, sinks.last(predicate));
  }

  /** The first element that the type guard accepts, or `undefined`. Reads no further. */
  find<U extends T>(predicate: (value: T, index: number) => value is U): U | undefined;
  /** The first element that `predicate` accepts, or `undefined`. Reads no further. */
  find(predicate: (value: T, index: number) => unknown): T | undefined;
  find(predicate: (value: T, index: number) => unknown): T | undefined {
    checkArity("find", arguments, 1);
    checkSyncFunction("find", "predicate", predicate);
    return runInto(this, sinks.find(predicate));
  }

  /** The index of the first element that `predicate` accepts, or -1. Reads no further. */
  findIndex(predicate: (value: T, index: number) => unknown): number {
    checkArity("findIndex", arguments, 1);
    checkSyncFunction("findIndex", "predicate", predicate);
    return runInto(this, sinks.findIndex(predicate));
  }

  /**
   * Is `value` among the elements, from `fromIndex` on? Compares as `Map` does, so it finds `NaN`. Stops at the first
   * hit. A negative index throws `RangeError`.
   */
  includes(value: T, fromIndex?: number): boolean {
    checkArity("includes", arguments, 2);
    return runInto(this, sinks.includes(value, fromIndex));
  }

  /** Does `predicate` accept any element? Stops at the first that it does. */
  some(predicate: (value: T, index: number) => unknown): boolean {
    checkArity("some", arguments, 1);
    checkSyncFunction("some", "predicate", predicate);
    return runInto(this, sinks.some(predicate));
  }

  /** Does `predicate` accept every element? Stops at the first that it does not. */
  every(predicate: (value: T, index: number) => unknown): boolean {
    checkArity("every", arguments, 1);
    checkSyncFunction("every", "predicate", predicate);
    return runInto(this, sinks.every(predicate));
  }

  /** The elements as text, as `Array.prototype.join` gives it. */
  join(separator = ","): string {
    checkArity("join", arguments, 1);
    return runInto(this, sinks.join(separator));
  }
}
