import type { LoosePair, MixedItem } from "../builder/element-types";
import * as sinks from "../builder/sinks";
import { checkFunction } from "../core/arguments";
import { checkArity } from "../core/arity";
import { NONE } from "../core/gap";
import type { Layer } from "../core/layer";
import type { Sink } from "../fusion/sink";
import type { Callback } from "../layers/stage";
import { Abortable } from "./abortable";
import type { Awaitable } from "./async-core";
import { AsyncHandle } from "./async-handle";
import { Concurrent } from "./concurrency/concurrent";
import {
  type AbortableCallback,
  type AbortingOptions,
  concurrencySettings,
  type TransformOptions,
} from "./concurrency/options";
import { type Start, type TaskCallback, withoutSignal } from "./concurrency/task";
import { drain } from "./drain";
import { reduceByInSteps, toMapInSteps } from "./keyed-sinks";
import { Pump } from "./pump";
import { limitSort } from "./sort";

/** The methods that finish an async pipeline. Each takes the explorer over, and settles once it is closed. */
export abstract class AsyncTerminals<T> extends AsyncHandle<T> {
  /** All elements, in an array. */
  toArray(): Promise<T[]> {
    checkArity("toArray", arguments, 0);
    return finish(this, sinks.toArray(), withEndlessRoom);
  }

  /** The distinct elements, in a `Set`. */
  toSet(): Promise<Set<T>> {
    checkArity("toSet", arguments, 0);
    return finish(this, sinks.toSet(), withEndlessRoom);
  }

  /** A `Map` of the elements, which must be `[key, value]` pairs. Of equal keys the last value stays. */
  toMap<K, V>(this: AsyncTerminals<readonly [K, V]>): Promise<Map<K, V>>;
  /** For pairs that are typed as arrays. To tell keys from values, write `toMap<K, V>()`, or the pair `as const`. */
  toMap<K = MixedItem<T>, V = MixedItem<T>>(this: AsyncTerminals<LoosePair<K, V>>): Promise<Map<K, V>>;
  /** A `Map` from the `key` of each element to the element. Of equal keys the last element stays. */
  toMap<K>(key: (value: T, index: number) => K): Promise<Map<Awaited<K>, T>>;
  /** A `Map` from the `key` of each element to its `value`. Of equal keys the last value stays. */
  toMap<K, V>(
    key: (value: T, index: number) => K,
    value: (value: T, index: number) => V,
  ): Promise<Map<Awaited<K>, Awaited<V>>>;
  toMap(key?: Callback<T, unknown>, value?: Callback<T, unknown>): Promise<Map<unknown, unknown>> {
    checkArity("toMap", arguments, 2);
    if (key === undefined && value === undefined) return finish(this, sinks.toMap(), withEndlessRoom);
    if (value === undefined) return finish(this, sinks.toMapBy(key, undefined));
    return finish(this, ...toMapInSteps(key, value));
  }

  /**
   * A `Map` of one fold for each key, in order of arrival. `makeSeed` runs once for each key. The elements are not
   * kept, so memory follows the number of keys.
   */
  reduceBy<K, R>(
    key: (value: T, index: number) => K,
    fn: (result: R, value: T, index: number) => Awaitable<R>,
    makeSeed: (key: Awaited<K>) => Awaitable<R>,
  ): Promise<Map<Awaited<K>, R>> {
    checkArity("reduceBy", arguments, 3);
    return finish(this, ...reduceByInSteps<T, Awaited<K>, R>(key, fn, makeSeed));
  }

  /** A `Map` from each key to its elements, both in order of arrival. */
  groupBy<K>(key: (value: T, index: number) => K): Promise<Map<Awaited<K>, T[]>> {
    checkArity("groupBy", arguments, 1);
    return finish(this, sinks.groupBy(key));
  }

  /** A `Map` from each value to how often it comes, in order of arrival. */
  countBy(): Promise<Map<T, number>>;
  /** A `Map` from each key to how many elements have it, in order of arrival. */
  countBy<K>(key: (value: T, index: number) => K): Promise<Map<Awaited<K>, number>>;
  countBy(key?: (value: T, index: number) => unknown): Promise<Map<unknown, number>> {
    checkArity("countBy", arguments, 1);
    return finish(this, sinks.countBy(key));
  }

  /** Two arrays: the elements that `predicate` accepts, and the rest. A type guard narrows both. */
  partition<U extends T>(predicate: (value: T, index: number) => value is U): Promise<[U[], Exclude<T, U>[]]>;
  /** Two arrays: the elements that `predicate` accepts, and the rest. */
  partition(predicate: (value: T, index: number) => unknown): Promise<[T[], T[]]>;
  partition(predicate: (value: T, index: number) => unknown): Promise<[T[], T[]]> {
    checkArity("partition", arguments, 1);
    return finish(this, sinks.partition(predicate));
  }

  /** Folds the elements into one value, starting from the first. Rejects with `TypeError` if there is none. */
  reduce(fn: (result: T, value: T, index: number) => Awaitable<T>): Promise<T>;
  /** Folds the elements into one value, starting from `initial`. */
  reduce(fn: (result: T, value: T, index: number) => Awaitable<T>, initial: T): Promise<T>;
  /** Folds the elements into one value, starting from `initial`. */
  reduce<R>(fn: (result: R, value: T, index: number) => Awaitable<R>, initial: R): Promise<R>;
  reduce<R>(fn: (result: R, value: T, index: number) => Awaitable<R>, ...initial: R[]): Promise<R> {
    checkArity("reduce", arguments, 2);
    return finish(this, sinks.reduce<T, R>(fn, initial.length > 0 ? initial[0] : NONE));
  }

  /** Calls and awaits `fn` for each element, with a signal that tells it when to stop. */
  forEach(fn: AbortableCallback<T, unknown>, options: AbortingOptions): Promise<void>;
  /**
   * Calls and awaits `fn` for each element, for up to `concurrency` at once. There being no results, `ordered` is
   * false by default, so that a slow call holds no others up.
   */
  forEach(fn: (value: T, index: number) => unknown, options?: TransformOptions): Promise<void>;
  forEach(fn: TaskCallback<T>, options: TransformOptions = {}): Promise<void> {
    checkArity("forEach", arguments, 2);
    checkFunction("forEach", "fn", fn);
    const settings = concurrencySettings("forEach", options, false);
    if (!settings) return finish(this, sinks.forEach(withoutSignal(fn)));
    const start: Start<T, never> = (task, value, index) => task.call(fn, value, index, () => task.give(NONE));
    return finish(
      this,
      sinks.forEach(() => {}),
      (chain) => new Concurrent("forEach", chain, start, settings),
    );
  }

  /** The number of elements, or of those that `predicate` accepts. */
  count(predicate?: (value: T, index: number) => unknown): Promise<number> {
    checkArity("count", arguments, 1);
    return finish(this, sinks.count(predicate));
  }

  /** The sum of the elements, or 0. Rejects with `TypeError` at one that is not a number. */
  sum(this: AsyncTerminals<number>): Promise<number>;
  /** The sum of what `fn` gives for each element, or 0. Rejects with `TypeError` at a result that is not a number. */
  sum(fn: (value: T, index: number) => Awaitable<number>): Promise<number>;
  sum(fn?: Callback<T, unknown>): Promise<number> {
    checkArity("sum", arguments, 1);
    return finish(this, sinks.sum(fn));
  }

  /** The first of the elements that are least by `<`, or whose `key` is. `undefined` if there are none. */
  min(key?: (value: T, index: number) => unknown): Promise<T | undefined> {
    checkArity("min", arguments, 1);
    return finish(this, sinks.extreme("min", key));
  }

  /** The first of the elements that are greatest by `>`, or whose `key` is. `undefined` if there are none. */
  max(key?: (value: T, index: number) => unknown): Promise<T | undefined> {
    checkArity("max", arguments, 1);
    return finish(this, sinks.extreme("max", key));
  }

  /** The first element that the type guard accepts, or `undefined`. Reads no further. */
  first<U extends T>(predicate: (value: T, index: number) => value is U): Promise<U | undefined>;
  /** The first element, or the first that `predicate` accepts, or `undefined`. Reads no further. */
  first(predicate?: (value: T, index: number) => unknown): Promise<T | undefined>;
  first(predicate?: Callback<T, unknown>): Promise<T | undefined> {
    checkArity("first", arguments, 1);
    return finish(this, sinks.first(predicate), (chain) => (predicate ? chain : limitSort(chain, 1)));
  }

  /** The last element that the type guard accepts, or `undefined`. */
  last<U extends T>(predicate: (value: T, index: number) => value is U): Promise<U | undefined>;
  /** The last element, or the last that `predicate` accepts, or `undefined`. */
  last(predicate?: (value: T, index: number) => unknown): Promise<T | undefined>;
  last(predicate?: Callback<T, unknown>): Promise<T | undefined> {
    checkArity("last", arguments, 1);
    return finish(this, sinks.last(predicate));
  }

  /** The first element that the type guard accepts, or `undefined`. Reads no further. */
  find<U extends T>(predicate: (value: T, index: number) => value is U): Promise<U | undefined>;
  /** The first element that `predicate` accepts, or `undefined`. Reads no further. */
  find(predicate: (value: T, index: number) => unknown): Promise<T | undefined>;
  find(predicate: (value: T, index: number) => unknown): Promise<T | undefined> {
    checkArity("find", arguments, 1);
    return finish(this, sinks.find(predicate));
  }

  /** The index of the first element that `predicate` accepts, or -1. Reads no further. */
  findIndex(predicate: (value: T, index: number) => unknown): Promise<number> {
    checkArity("findIndex", arguments, 1);
    return finish(this, sinks.findIndex(predicate));
  }

  /**
   * Is `value` among the elements, from `fromIndex` on? Compares as `Map` does, so it finds `NaN`. Stops at the first
   * hit. A negative index throws `RangeError`.
   */
  includes(value: T, fromIndex?: number): Promise<boolean> {
    checkArity("includes", arguments, 2);
    return finish(this, sinks.includes(value, fromIndex));
  }

  /** Does `predicate` accept any element? Stops at the first that it does. */
  some(predicate: (value: T, index: number) => unknown): Promise<boolean> {
    checkArity("some", arguments, 1);
    return finish(this, sinks.some(predicate));
  }

  /** Does `predicate` accept every element? Stops at the first that it does not. */
  every(predicate: (value: T, index: number) => unknown): Promise<boolean> {
    checkArity("every", arguments, 1);
    return finish(this, sinks.every(predicate));
  }

  /** The elements as text, as `Array.prototype.join` gives it. */
  join(separator = ","): Promise<string> {
    checkArity("join", arguments, 1);
    return finish(this, sinks.join(separator), withEndlessRoom);
  }
}

/** Before a terminal that keeps every result anyway, those that have finished before their turn need hold no call up. */
function withEndlessRoom<T>(chain: Layer<T>): Layer<T> {
  if (chain instanceof Concurrent) chain.spareRoom = Infinity;
  return chain;
}

async function finish<T, R>(
  explorer: AsyncHandle<T>,
  sink: Sink<R>,
  extend = (chain: Layer<T>): Layer<unknown> => chain,
): Promise<R> {
  const { signal } = explorer;
  const chain = extend(explorer.takeChain(sink.name));
  explorer.terminal = new Pump(signal ? new Abortable(chain, signal) : chain);
  return drain(explorer.terminal, sink);
}
