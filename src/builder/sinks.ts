import { checkFunction, checkOptionalFunction, checkType, complaint } from "../core/arguments";
import { isNone, NONE, sameKey } from "../core/gap";
import type { Fold, Sink } from "../fusion/sink";
import type { Callback } from "../layers/stage";

// What each terminal does, for sync and async pipelines alike. Each checks its arguments before anything is read.

type Ask<T> = Callback<T, unknown> | undefined;

function folding<T, S, R = S>(
  name: string,
  state: S,
  fold: Fold,
  ask?: Ask<T>,
  finish = itself as (state: S) => R,
): Sink<R> {
  return { name, ask, fold, stopOn: false, state, index: 0, finish };
}

function searching<T, R>(name: string, ask: Ask<T>, stopOn: boolean, finish: Sink<R>["finish"]): Sink<R> {
  checkFunction(name, "predicate", ask);
  return { name, ask, fold: undefined, stopOn, state: NONE, index: 0, finish };
}

const itself = (state: unknown): unknown => state;
const orUndefined = <T>(state: T | typeof NONE): T | undefined => (isNone(state) ? undefined : state);
const wasFound = (state: unknown): boolean => !isNone(state);

function push<T>(all: T[], value: T): T[] {
  all.push(value);
  return all;
}

function add(total: number, value: unknown): number {
  if (typeof value === "number") return total + value;
  throw new TypeError(complaint("sum()", "each element", "a number", value));
}

export function toArray<T>(): Sink<T[]> {
  return folding<T, T[]>("toArray", [], push);
}

export function toSet<T>(): Sink<Set<T>> {
  return folding("toSet", new Set<T>(), (all: Set<T>, value: T) => all.add(value));
}

export function toMap<K, V>(): Sink<Map<K, V>> {
  return folding("toMap", new Map<K, V>(), (all: Map<K, V>, pair: [K, V]) => {
    if (Array.isArray(pair)) return all.set(pair[0], pair[1]);
    throw new TypeError(complaint("toMap()", "each element", "a [key, value] pair", pair));
  });
}

export function groupBy<T, K>(key: Ask<T>): Sink<Map<K, T[]>> {
  checkFunction("groupBy", "key", key);
  const file = (groups: Map<K, T[]>, value: T, answer: K): Map<K, T[]> => {
    if (!groups.get(answer)?.push(value)) groups.set(answer, [value]);
    return groups;
  };
  return folding("groupBy", new Map<K, T[]>(), file, key);
}

export function partition<T>(predicate: Ask<T>): Sink<[T[], T[]]> {
  checkFunction("partition", "predicate", predicate);
  const file = (sides: [T[], T[]], value: T, approved: unknown): [T[], T[]] => {
    sides[approved ? 0 : 1].push(value);
    return sides;
  };
  return folding<T, [T[], T[]]>("partition", [[], []], file, predicate);
}

/** `seed` is a list, because a seed of `undefined` is not the same as none. */
export function reduce<R>(fn: Fold, seed: readonly unknown[]): Sink<R> {
  checkFunction("reduce", "fn", fn);
  return folding("reduce", seed.length > 0 ? seed[0] : NONE, fn, undefined, (state) => {
    if (isNone(state)) throw new TypeError("reduce(fn): there are no elements. Pass an initial value.");
    return state as R;
  });
}

export function forEach<T>(fn: Ask<T>): Sink<void> {
  checkFunction("forEach", "fn", fn);
  return folding("forEach", undefined, itself, fn);
}

export function count(): Sink<number> {
  return folding("count", 0, (total: number) => total + 1);
}

export function sum(): Sink<number> {
  return folding("sum", 0, add);
}

interface Extreme<T> {
  value: T | typeof NONE;
  rank: number;
}

/** The first of equals wins. A key of NaN, which compares with nothing, loses to any other. */
export function extreme<T>(name: "min" | "max", key: Ask<T>): Sink<T | undefined> {
  checkOptionalFunction(name, "key", key);
  const lowest = name === "min";
  const compete = (best: Extreme<T>, value: T, answer: number): Extreme<T> => {
    const rank = key ? answer : (value as number);
    const wins = lowest ? rank < best.rank : rank > best.rank;
    if (wins || (best.rank !== best.rank && (rank === rank || isNone(best.value)))) {
      best.value = value;
      best.rank = rank;
    }
    return best;
  };
  const start: Extreme<T> = { value: NONE, rank: NaN };
  return folding(name, start, compete, key, (best) => orUndefined(best.value));
}

export function last<T>(): Sink<T | undefined> {
  return folding<T, T | undefined>("last", undefined, (_: unknown, value: T) => value);
}

export function join(separator: string): Sink<string> {
  checkType("join", "separator", separator, "string");
  return folding<unknown, unknown[], string>("join", [], push, undefined, (all) => all.join(separator));
}

export function first<T>(): Sink<T | undefined> {
  return searching<T, T | undefined>("first", () => true, true, orUndefined);
}

export function find<T>(predicate: Ask<T>): Sink<T | undefined> {
  return searching<T, T | undefined>("find", predicate, true, orUndefined);
}

export function findIndex<T>(predicate: Ask<T>): Sink<number> {
  return searching("findIndex", predicate, true, (state, seen) => (isNone(state) ? -1 : seen - 1));
}

export function includes<T>(wanted: T): Sink<boolean> {
  return searching("includes", (value: T) => sameKey(value, wanted), true, wasFound);
}

export function some<T>(predicate: Ask<T>): Sink<boolean> {
  return searching("some", predicate, true, wasFound);
}

export function every<T>(predicate: Ask<T>): Sink<boolean> {
  return searching("every", predicate, false, isNone);
}
