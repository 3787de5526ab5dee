import type { LoosePair, MixedItem } from "../../builder/element-types";
import * as sinks from "../../builder/sinks";
import { checkFunction } from "../../core/arguments";
import { checkArity } from "../../core/arity";
import { NONE } from "../../core/gap";
import type { Layer } from "../../core/layer";
import type { Sink } from "../../fusion/sink";
import type { Callback } from "../../layers/stage";
import { poolAt } from "../concurrency/concurrent";
import {
  type AbortableCallback,
  type AbortingOptions,
  concurrencySettings,
  type TransformOptions,
} from "../concurrency/options";
import { newPool } from "../concurrency/taking-turns";
import { type Start, type TaskCallback, withoutSignal } from "../concurrency/task";
import type { Awaitable } from "../core/async-core";
import { Pump } from "../core/pump";
import { Abortable } from "../layers/abortable";
import { limitSort } from "../layers/sort";
import { AsyncHandle } from "./async-handle";
import { drain } from "./drain";
import { reduceByInSteps, toMapInSteps } from "./keyed-sinks";

/** The methods that finish an async pipeline. Each takes the explorer over, and settles once it is closed. */
export abstract class AsyncTerminals<T> extends AsyncHandle<T> {
  /**
   * Reads all the elements into an array.
   *
   * Directly after a concurrent `map`, results that finish early wait outside its `concurrency`, so a slow call holds
   * no others up.
   *
   * @example
   * await exploreAsync(new Set(["a", "b"])).toArray(); // → ["a", "b"]
   */
  toArray(): Promise<T[]> {
    checkArity("toArray", arguments, 0);
    return finish(this, sinks.toArray(), withEndlessRoom);
  }

  /**
   * Reads all the elements into a `Set`, which keeps one of each.
   *
   * @example
   * await exploreAsync([1, 2, 1]).toSet(); // → new Set([1, 2])
   */
  toSet(): Promise<Set<T>> {
    checkArity("toSet", arguments, 0);
    return finish(this, sinks.toSet(), withEndlessRoom);
  }

  /**
   * Reads `[key, value]` pairs into a `Map`. If a key comes twice, its last value stays. An element that is not an
   * array is a `TypeError`.
   *
   * @example
   * await exploreAsync(["a", "bb"]).map((word) => [word, word.length] as const).toMap();
   * // → new Map([["a", 1], ["bb", 2]])
   */
  toMap<K, V>(this: AsyncTerminals<readonly [K, V]>): Promise<Map<K, V>>;
  /**
   * Reads pairs that TypeScript has typed as plain arrays into a `Map`. If a key comes twice, its last value stays.
   *
   * Keys and values then get one type, such as `string | number`, and a pair of one type, such as `[n, n * n]`, does
   * not compile. For exact types, write the pair `as const`, name the types as in `toMap<K, V>()`, or use
   * `toMap(key, value)`.
   *
   * @example
   * await exploreAsync([2, 3]).map((n) => [n, n * n]).toMap<number, number>(); // → new Map([[2, 4], [3, 9]])
   */
  toMap<K = MixedItem<T>, V = MixedItem<T>>(this: AsyncTerminals<LoosePair<K, V>>): Promise<Map<K, V>>;
  /**
   * Makes a `Map` in which each element can be looked up by its `key`. If a key comes twice, its last element stays.
   *
   * Keys compare as in a `Map`: objects by identity, and `null` and `undefined` as two different keys.
   *
   * @example
   * const users = [{ id: 7, name: "Ada" }];
   * await exploreAsync(users).toMap((user) => user.id); // → new Map([[7, { id: 7, name: "Ada" }]])
   */
  toMap<K>(key: (value: T, index: number) => K): Promise<Map<Awaited<K>, T>>;
  /**
   * Makes a `Map` from the `key` of each element to its `value`. If a key comes twice, its last value stays.
   *
   * Keys compare as in a `Map`: objects by identity, and `null` and `undefined` as two different keys.
   *
   * @example
   * await exploreAsync(["a", "bb"]).toMap((word) => word, (word) => word.length); // → new Map([["a", 1], ["bb", 2]])
   */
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
   * await exploreAsync(sales).reduceBy((sale) => sale.shop, (sum, sale) => sum + sale.total, () => 0);
   * // → new Map([["north", 6], ["south", 2]])
   */
  reduceBy<K, R>(
    key: (value: T, index: number) => K,
    fn: (result: R, value: T, index: number) => Awaitable<R>,
    makeSeed: (key: Awaited<K>) => Awaitable<R>,
  ): Promise<Map<Awaited<K>, R>> {
    checkArity("reduceBy", arguments, 3);
    return finish(this, ...reduceByInSteps<T, Awaited<K>, R>(key, fn, makeSeed));
  }

  /**
   * Puts the elements into groups, and gives a `Map` from each key to the array of its elements. Keys and elements are
   * in the order in which they came. To sum up each group without keeping its elements, use `reduceBy`.
   *
   * Keys compare as in a `Map`: objects by identity, and `null` and `undefined` as two different keys.
   *
   * @example
   * await exploreAsync(["ant", "bee", "ape"]).groupBy((word) => word[0]);
   * // → new Map([["a", ["ant", "ape"]], ["b", ["bee"]]])
   */
  groupBy<K>(key: (value: T, index: number) => K): Promise<Map<Awaited<K>, T[]>> {
    checkArity("groupBy", arguments, 1);
    return finish(this, sinks.groupBy(key));
  }

  /**
   * Counts how often each element comes, and gives a `Map` of the counts. The keys are in the order in which they first
   * came.
   *
   * Keys compare as in a `Map`: objects by identity, and `null` and `undefined` as two different keys.
   *
   * @example
   * await exploreAsync(["a", "b", "a"]).countBy(); // → new Map([["a", 2], ["b", 1]])
   */
  countBy(): Promise<Map<T, number>>;
  /**
   * Counts how many elements have each key, and gives a `Map` of the counts. The keys are in the order in which they
   * first came.
   *
   * Keys compare as in a `Map`: objects by identity, and `null` and `undefined` as two different keys.
   *
   * @example
   * await exploreAsync(["ant", "bee", "ape"]).countBy((word) => word[0]); // → new Map([["a", 2], ["b", 1]])
   */
  countBy<K>(key: (value: T, index: number) => K): Promise<Map<Awaited<K>, number>>;
  countBy(key?: (value: T, index: number) => unknown): Promise<Map<unknown, number>> {
    checkArity("countBy", arguments, 1);
    return finish(this, sinks.countBy(key));
  }

  /**
   * Splits the elements into two arrays: those that the type guard accepts, and the rest. The types of both are
   * narrowed.
   */
  partition<U extends T>(predicate: (value: T, index: number) => value is U): Promise<[U[], Exclude<T, U>[]]>;
  /**
   * Splits the elements into two arrays: those that `predicate` accepts, and the rest.
   *
   * @example
   * await exploreAsync([1, 2, 3, 4]).partition((n) => n % 2 === 0); // → [[2, 4], [1, 3]]
   */
  partition(predicate: (value: T, index: number) => unknown): Promise<[T[], T[]]>;
  partition(predicate: (value: T, index: number) => unknown): Promise<[T[], T[]]> {
    checkArity("partition", arguments, 1);
    return finish(this, sinks.partition(predicate));
  }

  /**
   * Combines the elements into one value, starting from the first element. `fn` gets the result so far and the next
   * element. With no elements, it rejects with a `TypeError`.
   *
   * @example
   * await exploreAsync([2, 3, 4]).reduce((result, n) => result * n); // → 24
   */
  reduce(fn: (result: T, value: T, index: number) => Awaitable<T>): Promise<T>;
  /**
   * Combines the elements into one value, starting from `initial`. `fn` gets the result so far and the next element.
   *
   * @example
   * await exploreAsync([2, 3, 4]).reduce((total, n) => total + n, 100); // → 109
   */
  reduce(fn: (result: T, value: T, index: number) => Awaitable<T>, initial: T): Promise<T>;
  /**
   * Combines the elements into one value of another type, starting from `initial`. `fn` gets the result so far and the
   * next element.
   *
   * @example
   * await exploreAsync(["a", "bb"]).reduce((length, word) => length + word.length, 0); // → 3
   */
  reduce<R>(fn: (result: R, value: T, index: number) => Awaitable<R>, initial: R): Promise<R>;
  reduce<R>(fn: (result: R, value: T, index: number) => Awaitable<R>, ...initial: R[]): Promise<R> {
    checkArity("reduce", arguments, 2);
    return finish(this, sinks.reduce<T, R>(fn, initial.length > 0 ? initial[0] : NONE));
  }

  /**
   * Calls and awaits `fn` for each element, and gives `fn` an `AbortSignal` as its third argument. The signal aborts if
   * the call is still under way at a failure, `close()` or an abort of the pipeline.
   */
  forEach<G = unknown>(fn: AbortableCallback<T, unknown>, options: AbortingOptions<T, G>): Promise<void>;
  /**
   * Calls and awaits `fn` for each element. With the option `concurrency`, that many calls run at once. After a call
   * has failed, no more start.
   *
   * The option `ordered` is `false` by default here, so a slow call holds no others up.
   *
   * @example
   * const seen: string[] = [];
   * await exploreAsync(["a", "b"]).forEach(async (letter) => seen.push(letter), { concurrency: 2 });
   * seen; // → ["a", "b"]
   */
  forEach<G = unknown>(
    fn: (value: T, index: number) => unknown,
    options?: TransformOptions<T, G>,
  ): Promise<void>;
  forEach(fn: TaskCallback<T>, options: TransformOptions<T> = {}): Promise<void> {
    checkArity("forEach", arguments, 2);
    checkFunction("forEach", "fn", fn);
    const settings = concurrencySettings("forEach", options, false);
    if (!settings) return finish(this, sinks.forEach(withoutSignal(fn)));
    const start: Start<T, never> = (task, value, index) => task.call(fn, value, index, () => task.give(NONE));
    return finish(
      this,
      sinks.forEach(() => {}),
      (chain) => newPool("forEach", chain, start, settings),
    );
  }

  /**
   * Counts the elements, or only those that `predicate` accepts. It reads every element, so the callbacks of all
   * earlier steps run.
   *
   * @example
   * await exploreAsync([5, 12, 20]).count(); // → 3
   * await exploreAsync([5, 12, 20]).count((n) => n > 10); // → 2
   */
  count(predicate?: (value: T, index: number) => unknown): Promise<number> {
    checkArity("count", arguments, 1);
    return finish(this, sinks.count(predicate));
  }

  /**
   * Adds up the elements, and gives 0 if there are none. It rejects with a `TypeError` at an element that is not a
   * number, such as a string or a bigint.
   *
   * @example
   * await exploreAsync([1, 2, 3]).sum(); // → 6
   */
  sum(this: AsyncTerminals<number>): Promise<number>;
  /**
   * Adds up what `fn` returns for each element, and gives 0 if there are none. It rejects with a `TypeError` at a
   * result that is not a number.
   *
   * @example
   * await exploreAsync(["a", "bb"]).sum((word) => word.length); // → 3
   */
  sum(fn: (value: T, index: number) => Awaitable<number>): Promise<number>;
  sum(fn?: Callback<T, unknown>): Promise<number> {
    checkArity("sum", arguments, 1);
    return finish(this, sinks.sum(fn));
  }

  /**
   * Finds the least element, or the element with the least `key`. Of several equal ones it gives the first, and with no
   * elements it gives `undefined`.
   *
   * Values compare as in `sorted()`. `null`, `NaN`, an invalid date and `undefined` win only if there is nothing else,
   * except that `null` counts as 0 among numbers and dates.
   *
   * @example
   * await exploreAsync([3, 1, 2]).min(); // → 1
   * await exploreAsync(["pear", "fig"]).min((word) => word.length); // → "fig"
   */
  min(key?: (value: T, index: number) => unknown): Promise<T | undefined> {
    checkArity("min", arguments, 1);
    return finish(this, sinks.extreme("min", key));
  }

  /**
   * Finds the greatest element, or the element with the greatest `key`. Of several equal ones it gives the first, and
   * with no elements it gives `undefined`.
   *
   * Values compare as in `sorted()`. `null`, `NaN`, an invalid date and `undefined` win only if there is nothing else,
   * except that `null` counts as 0 among numbers and dates.
   *
   * @example
   * await exploreAsync([1, 3, 2]).max(); // → 3
   * await exploreAsync(["fig", "pear"]).max((word) => word.length); // → "pear"
   */
  max(key?: (value: T, index: number) => unknown): Promise<T | undefined> {
    checkArity("max", arguments, 1);
    return finish(this, sinks.extreme("max", key));
  }

  /** Gives the first element that the type guard accepts, or `undefined` if there is none. It reads no further. */
  first<U extends T>(predicate: (value: T, index: number) => value is U): Promise<U | undefined>;
  /**
   * Gives the first element, or the first that `predicate` accepts, or `undefined` if there is none. It reads no
   * further, and closes the source.
   *
   * @example
   * await exploreAsync([5, 12, 20]).first(); // → 5
   * await exploreAsync([5, 12, 20]).first((n) => n > 10); // → 12
   */
  first(predicate?: (value: T, index: number) => unknown): Promise<T | undefined>;
  first(predicate?: Callback<T, unknown>): Promise<T | undefined> {
    checkArity("first", arguments, 1);
    return finish(this, sinks.first(predicate), (chain) => (predicate ? chain : limitSort(chain, 1)));
  }

  /** Gives the last element that the type guard accepts, or `undefined` if there is none. It reads the whole source. */
  last<U extends T>(predicate: (value: T, index: number) => value is U): Promise<U | undefined>;
  /**
   * Gives the last element, or the last that `predicate` accepts, or `undefined` if there is none. It reads the whole
   * source.
   *
   * @example
   * await exploreAsync([5, 12, 20]).last(); // → 20
   * await exploreAsync([5, 12, 20]).last((n) => n < 15); // → 12
   */
  last(predicate?: (value: T, index: number) => unknown): Promise<T | undefined>;
  last(predicate?: Callback<T, unknown>): Promise<T | undefined> {
    checkArity("last", arguments, 1);
    return finish(this, sinks.last(predicate));
  }

  /** Gives the first element that the type guard accepts, or `undefined` if there is none. It reads no further. */
  find<U extends T>(predicate: (value: T, index: number) => value is U): Promise<U | undefined>;
  /**
   * Gives the first element that `predicate` accepts, or `undefined` if there is none. It reads no further, and closes
   * the source.
   *
   * @example
   * await exploreAsync([5, 12, 20]).find((n) => n > 10); // → 12
   */
  find(predicate: (value: T, index: number) => unknown): Promise<T | undefined>;
  find(predicate: (value: T, index: number) => unknown): Promise<T | undefined> {
    checkArity("find", arguments, 1);
    return finish(this, sinks.find(predicate));
  }

  /**
   * Gives the index of the first element that `predicate` accepts, or -1 if there is none. It reads no further.
   *
   * @example
   * await exploreAsync([5, 12, 20]).findIndex((n) => n > 10); // → 1
   */
  findIndex(predicate: (value: T, index: number) => unknown): Promise<number> {
    checkArity("findIndex", arguments, 1);
    return finish(this, sinks.findIndex(predicate));
  }

  /**
   * Tells whether `value` is among the elements, and stops reading when it is found. It compares as an array's
   * `includes` does, so it finds `NaN`.
   *
   * With `fromIndex`, the elements before that index do not count. A negative index throws a `RangeError`, because a
   * pipeline has no known end to count back from.
   *
   * @example
   * await exploreAsync(["a", "b"]).includes("a"); // → true
   * await exploreAsync(["a", "b"]).includes("a", 1); // → false
   */
  includes(value: T, fromIndex?: number): Promise<boolean> {
    checkArity("includes", arguments, 2);
    return finish(this, sinks.includes(value, fromIndex));
  }

  /**
   * Tells whether `predicate` accepts at least one element. It stops reading at the first that is accepted.
   *
   * @example
   * await exploreAsync([5, 12, 20]).some((n) => n > 10); // → true
   */
  some(predicate: (value: T, index: number) => unknown): Promise<boolean> {
    checkArity("some", arguments, 1);
    return finish(this, sinks.some(predicate));
  }

  /**
   * Tells whether `predicate` accepts every element. It stops reading at the first that is rejected. With no elements,
   * the answer is `true`.
   *
   * @example
   * await exploreAsync([5, 12, 20]).every((n) => n > 10); // → false
   */
  every(predicate: (value: T, index: number) => unknown): Promise<boolean> {
    checkArity("every", arguments, 1);
    return finish(this, sinks.every(predicate));
  }

  /**
   * Joins the elements into one string, with `separator` between them, or a comma by default. As in an array's `join`,
   * `null` and `undefined` become empty strings.
   *
   * @example
   * await exploreAsync(["a", "b", "c"]).join(" - "); // → "a - b - c"
   */
  join(separator = ","): Promise<string> {
    checkArity("join", arguments, 1);
    return finish(this, sinks.join(separator), withEndlessRoom);
  }
}

/** Before a terminal that keeps every result anyway, those that have finished before their turn need hold no call up. */
function withEndlessRoom<T>(chain: Layer<T>): Layer<T> {
  poolAt(chain)?.offerRoom(Infinity);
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
  // A promise that is returned is linked up a tick later, which is too late for the stack of an early error.
  return await drain(explorer.terminal, sink);
}
