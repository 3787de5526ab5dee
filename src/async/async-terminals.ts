import { NONE } from "../core/gap";
import * as sinks from "../builder/sinks";
import type { Sink } from "../fusion/sink";
import type { Awaitable } from "./async-core";
import { AsyncHandle } from "./async-handle";
import { drain } from "./drain";

/** The methods that finish an async pipeline. Each takes the explorer over, and settles once it is closed. */
export abstract class AsyncTerminals<T> extends AsyncHandle<T> {
  /** All elements, in an array. */
  toArray(): Promise<T[]> {
    return finish(this, sinks.toArray());
  }

  /** The distinct elements, in a `Set`. */
  toSet(): Promise<Set<T>> {
    return finish(this, sinks.toSet());
  }

  /** A `Map` of the elements, which must be `[key, value]` pairs. Of equal keys the last value stays. */
  toMap<K, V>(this: AsyncTerminals<readonly [K, V]>): Promise<Map<K, V>> {
    return finish(this, sinks.toMap());
  }

  /** A `Map` from each key to its elements, both in order of arrival. */
  groupBy<K>(key: (value: T, index: number) => K): Promise<Map<Awaited<K>, T[]>> {
    return finish(this, sinks.groupBy(key));
  }

  /** Two arrays: the elements that `predicate` accepts, and the rest. A type guard narrows both. */
  partition<U extends T>(predicate: (value: T, index: number) => value is U): Promise<[U[], Exclude<T, U>[]]>;
  /** Two arrays: the elements that `predicate` accepts, and the rest. */
  partition(predicate: (value: T, index: number) => unknown): Promise<[T[], T[]]>;
  partition(predicate: (value: T, index: number) => unknown): Promise<[T[], T[]]> {
    return finish(this, sinks.partition(predicate));
  }

  /** Folds the elements into one value, starting from the first. Rejects with `TypeError` if there is none. */
  reduce(fn: (result: T, value: T, index: number) => Awaitable<T>): Promise<T>;
  /** Folds the elements into one value, starting from `initial`. */
  reduce(fn: (result: T, value: T, index: number) => Awaitable<T>, initial: T): Promise<T>;
  /** Folds the elements into one value, starting from `initial`. */
  reduce<R>(fn: (result: R, value: T, index: number) => Awaitable<R>, initial: R): Promise<R>;
  reduce<R>(fn: (result: R, value: T, index: number) => Awaitable<R>, ...initial: R[]): Promise<R> {
    return finish(this, sinks.reduce<T, R>(fn, initial.length > 0 ? initial[0] : NONE));
  }

  /** Calls `fn` for each element, and awaits it before the next. */
  forEach(fn: (value: T, index: number) => unknown): Promise<void> {
    return finish(this, sinks.forEach(fn));
  }

  /** The number of elements. */
  count(): Promise<number> {
    return finish(this, sinks.count());
  }

  /** The sum of the elements, or 0. Rejects with `TypeError` at one that is not a number. */
  sum(this: AsyncTerminals<number>): Promise<number> {
    return finish(this, sinks.sum());
  }

  /** The first of the elements that are least by `<`, or whose `key` is. `undefined` if there are none. */
  min(key?: (value: T, index: number) => unknown): Promise<T | undefined> {
    return finish(this, sinks.extreme("min", key));
  }

  /** The first of the elements that are greatest by `>`, or whose `key` is. `undefined` if there are none. */
  max(key?: (value: T, index: number) => unknown): Promise<T | undefined> {
    return finish(this, sinks.extreme("max", key));
  }

  /** The first element, or `undefined`. Reads no further. */
  first(): Promise<T | undefined> {
    return finish(this, sinks.first());
  }

  /** The last element, or `undefined`. */
  last(): Promise<T | undefined> {
    return finish(this, sinks.last());
  }

  /** The first element that the type guard accepts, or `undefined`. Reads no further. */
  find<U extends T>(predicate: (value: T, index: number) => value is U): Promise<U | undefined>;
  /** The first element that `predicate` accepts, or `undefined`. Reads no further. */
  find(predicate: (value: T, index: number) => unknown): Promise<T | undefined>;
  find(predicate: (value: T, index: number) => unknown): Promise<T | undefined> {
    return finish(this, sinks.find(predicate));
  }

  /** The index of the first element that `predicate` accepts, or -1. Reads no further. */
  findIndex(predicate: (value: T, index: number) => unknown): Promise<number> {
    return finish(this, sinks.findIndex(predicate));
  }

  /** Is `value` among the elements? Compares as `Map` does. Stops at the first hit. */
  includes(value: T): Promise<boolean> {
    return finish(this, sinks.includes(value));
  }

  /** Does `predicate` accept any element? Stops at the first that it does. */
  some(predicate: (value: T, index: number) => unknown): Promise<boolean> {
    return finish(this, sinks.some(predicate));
  }

  /** Does `predicate` accept every element? Stops at the first that it does not. */
  every(predicate: (value: T, index: number) => unknown): Promise<boolean> {
    return finish(this, sinks.every(predicate));
  }

  /** The elements as text, as `Array.prototype.join` gives it. */
  join(separator = ","): Promise<string> {
    return finish(this, sinks.join(separator));
  }
}

async function finish<T, R>(explorer: AsyncHandle<T>, sink: Sink<R>): Promise<R> {
  return drain(explorer.takeWithSignal(sink.name), sink);
}
