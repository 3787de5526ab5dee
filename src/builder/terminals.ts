import { checkOptionalSyncFunction, checkSyncFunction } from "../core/arguments";
import { checkArity } from "../core/arity";
import { NONE } from "../core/gap";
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
  toMap(): Map<unknown, unknown> {
    checkArity("toMap", arguments, 0);
    return runInto(this, sinks.toMap());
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

  /** The number of elements. It reads each, so all callbacks run. */
  count(): number {
    checkArity("count", arguments, 0);
    return runInto(this, sinks.count());
  }

  /** The sum of the elements, or 0. Throws `TypeError` at one that is not a number. */
  sum(this: Terminals<number>): number {
    checkArity("sum", arguments, 0);
    return runInto(this, sinks.sum());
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

  /** The first element, or `undefined`. Reads no further. */
  first(): T | undefined {
    checkArity("first", arguments, 0);
    ownPhase(this);
    this.source.limit(1);
    return runInto(this, sinks.first());
  }

  /** The last element, or `undefined`. */
  last(): T | undefined {
    checkArity("last", arguments, 0);
    return runInto(this, sinks.last());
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

  /** Is `value` among the elements? Compares as `Map` does, so it finds `NaN`. Stops at the first hit. */
  includes(value: T): boolean {
    checkArity("includes", arguments, 1);
    return runInto(this, sinks.includes(value));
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
