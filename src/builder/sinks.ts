import { checkFunction, checkNumber, checkOptionalFunction, checkType, complaint } from "../core/arguments";
import { isNone, NONE, sameKey } from "../core/gap";
import { addKey, setKey } from "../core/keys";
import { NaturalOrder } from "../core/ordering/natural-order";
import { Shortlist } from "../core/ordering/shortlist";
import type { Extreme, Reducer, Sink } from "../fusion/sink";
import { resultsOf, Tallies } from "../fusion/tallies";
import type { Callback } from "../layers/stage";

// What each terminal does, for sync and async pipelines alike. Each checks its arguments before anything is read.

type Ask<T> = Callback<T, unknown> | undefined;

/** What a folding sink is made of, with the types that the loop cannot keep. */
interface Folding<T, S, R, A> {
  readonly state: S;
  readonly fold: (state: S, value: T, answer: A) => S;
  readonly ask?: Ask<T>;
  readonly finish?: (state: S) => R;
  readonly role?: Sink<R>["role"];
}

export function folding<T, S, R = S, A = unknown>(name: string, parts: Folding<T, S, R, A>): Sink<R> {
  const { state, fold, ask, finish = itself, role = "other" } = parts;
  return newSink(name, ask, fold as Reducer, role, false, state, finish as Sink<R>["finish"]);
}

function searching<T, R>(name: string, ask: Ask<T>, stopOn: boolean, finish: Sink<R>["finish"]): Sink<R> {
  checkFunction(name, "predicate", ask);
  return newSink(name, ask, undefined, "other", stopOn, NONE, finish);
}

/** All sinks are made here, so that they have one shape for V8. */
function newSink<T, R>(
  name: string,
  ask: Ask<T>,
  fold: Reducer | undefined,
  role: Sink<R>["role"],
  stopOn: boolean,
  state: unknown,
  finish: Sink<R>["finish"],
): Sink<R> {
  return { name, ask: ask as Sink<R>["ask"], fold, role, stopOn, state, index: 0, isFull: false, finish };
}

export const itself = <S>(state: S): S => state;
const orUndefined = <T>(state: unknown): T | undefined => (isNone(state) ? undefined : (state as T));
const wasFound = (state: unknown): boolean => !isNone(state);

export function push<T>(all: T[], value: T): T[] {
  all.push(value);
  return all;
}

function add(total: number, value: unknown): number {
  if (typeof value === "number") return total + value;
  throw new TypeError(complaint("sum()", "each element", "a number", value));
}

function addAnswer(total: number, _: unknown, answer: unknown): number {
  if (typeof answer === "number") return total + answer;
  throw new TypeError(complaint("sum(fn)", "each result of fn", "a number", answer));
}

export function toArray<T>(): Sink<T[]> {
  return newSink("toArray", undefined, push as Reducer, "collect", false, [], itself as Sink<T[]>["finish"]);
}

export function toSet<T>(): Sink<Set<T>> {
  function fold(all: Set<T>, value: T): Set<T> {
    addKey("toSet", all, value);
    return all;
  }
  return folding("toSet", { state: new Set<T>(), fold });
}

export function toMap<K, V>(): Sink<Map<K, V>> {
  function fold(all: Map<K, V>, pair: [K, V]): Map<K, V> {
    if (Array.isArray(pair)) return setKey("toMap", all, pair[0], pair[1]);
    throw new TypeError(complaint("toMap()", "each element", "a [key, value] pair", pair));
  }
  return folding("toMap", { state: new Map<K, V>(), fold });
}

export function toMapBy<T, K>(key: Ask<T>, valueOf: Ask<T>): Sink<Map<K, unknown>> {
  checkFunction("toMap", "key", key);
  checkOptionalFunction("toMap", "value", valueOf);
  let index = 0;
  function fold(all: Map<K, unknown>, value: T, answer: K): Map<K, unknown> {
    return setKey("toMap", all, answer, valueOf ? valueOf(value, index++) : value);
  }
  return folding("toMap", { state: new Map<K, unknown>(), fold, ask: key });
}

export function reduceBy<T, K, R>(
  key: Ask<T>,
  fn: (result: R, value: T, index: number) => R,
  makeSeed: (key: K) => R,
): Sink<Map<K, R>> {
  checkFunction("reduceBy", "fn", fn);
  checkFunction("reduceBy", "makeSeed", makeSeed);
  let index = 0;
  function fold(tallies: Tallies<T, K, R>, value: T, answer: K): Tallies<T, K, R> {
    const tally = tallies.of(answer);
    tally.result = fn(tally.result, value, index++);
    return tallies;
  }
  const state = new Tallies(fn, makeSeed);
  return folding("reduceBy", {
    state,
    fold,
    ask: key,
    finish: ({ byKey }) => resultsOf(byKey),
    role: "tally",
  });
}

export function groupBy<T, K>(key: Ask<T>): Sink<Map<K, T[]>> {
  checkFunction("groupBy", "key", key);
  function fold(groups: Map<K, T[]>, value: T, answer: K): Map<K, T[]> {
    const group = groups.get(answer);
    if (group === undefined) return setKey("groupBy", groups, answer, [value]);
    group.push(value);
    return groups;
  }
  return folding("groupBy", { state: new Map<K, T[]>(), fold, ask: key });
}

export function countBy<T, K>(key: Ask<T>): Sink<Map<K, number>> {
  checkOptionalFunction("countBy", "key", key);
  function fold(counts: Map<K, number>, value: unknown, answer: unknown): Map<K, number> {
    const counted = (key ? answer : value) as K;
    return setKey("countBy", counts, counted, (counts.get(counted) ?? 0) + 1);
  }
  return folding("countBy", { state: new Map<K, number>(), fold, ask: key });
}

export function partition<T>(predicate: Ask<T>): Sink<[T[], T[]]> {
  checkFunction("partition", "predicate", predicate);
  function fold(sides: [T[], T[]], value: T, approved: unknown): [T[], T[]] {
    sides[approved ? 0 : 1].push(value);
    return sides;
  }
  return folding<T, [T[], T[]]>("partition", { state: [[], []], fold, ask: predicate });
}

/** `seed` is `NONE` if there is none, which is not the same as `undefined`. */
export function reduce<T, R>(fn: (result: R, value: T, index: number) => unknown, seed: unknown): Sink<R> {
  checkFunction("reduce", "fn", fn);
  return newSink("reduce", undefined, fn as Reducer, "user", false, seed, reduced as Sink<R>["finish"]);
}

function reduced(state: unknown): unknown {
  if (isNone(state)) throw new TypeError("reduce(fn): there are no elements. Pass an initial value.");
  return state;
}

export function forEach<T>(fn: Ask<T>): Sink<void> {
  checkFunction("forEach", "fn", fn);
  return folding<T, void>("forEach", { state: undefined, fold: itself, ask: fn });
}

export function count<T>(predicate: Ask<T>): Sink<number> {
  checkOptionalFunction("count", "predicate", predicate);
  if (!predicate) return folding("count", { state: 0, fold: (total) => total + 1 });
  return folding("count", {
    state: 0,
    fold: (total, _, approved) => (approved ? total + 1 : total),
    ask: predicate,
  });
}

export function sum<T>(fn: Ask<T>): Sink<number> {
  checkOptionalFunction("sum", "fn", fn);
  return folding("sum", { state: 0, fold: fn ? addAnswer : add, ask: fn });
}

/** The first of equals wins. A key that compares with nothing, such as `NaN` or `undefined`, loses to any other. */
export function extreme<T>(name: "min" | "max", key: Ask<T>): Sink<T | undefined> {
  checkOptionalFunction(name, "key", key);
  const order = new NaturalOrder(name, name === "min" ? 1 : -1);
  /** Takes over once the winner can depend on keys that are yet to come. */
  let shortlist: Shortlist<T> | undefined;
  const compete = (best: Extreme<T>, value: T, answer: unknown): Extreme<T> => {
    const rank = key ? answer : value;
    if (!shortlist && order.learn(rank)) {
      shortlist = new Shortlist(order, 1);
      if (!isNone(best.value)) shortlist.add(best.value, best.rank);
    }
    if (shortlist) {
      shortlist.add(value, rank);
    } else if (isNone(best.value) || order.compare(rank, best.rank) < 0) {
      best.value = value;
      best.rank = rank;
    }
    return best;
  };
  const start: Extreme<T> = { value: NONE, rank: undefined };
  return folding(name, {
    state: start,
    fold: compete,
    role: name,
    ask: key,
    finish: (best) => (shortlist ? shortlist.inOrder()[0] : orUndefined<T>(best.value)),
  });
}

export function last<T>(predicate: Ask<T>): Sink<T | undefined> {
  checkOptionalFunction("last", "predicate", predicate);
  return folding<T, T | undefined>("last", {
    state: undefined,
    fold: predicate ? (latest, value, approved) => (approved ? value : latest) : (_, value) => value,
    ask: predicate,
  });
}

export function join(separator: string): Sink<string> {
  checkType("join", "separator", separator, "string");
  return folding<unknown, unknown[], string>("join", {
    state: [],
    fold: push,
    finish: (all) => all.join(separator),
    role: "collect",
  });
}

export function first<T>(predicate: Ask<T> = () => true): Sink<T | undefined> {
  return searching<T, T | undefined>("first", predicate, true, orUndefined);
}

export function find<T>(predicate: Ask<T>): Sink<T | undefined> {
  return searching<T, T | undefined>("find", predicate, true, orUndefined);
}

export function findIndex<T>(predicate: Ask<T>): Sink<number> {
  return searching("findIndex", predicate, true, (state, seen) => (isNone(state) ? -1 : seen - 1));
}

/** `fromIndex` is read as an array's `includes` reads it. A pipeline has no known end to count back from. */
export function includes<T>(wanted: T, fromIndex = 0): Sink<boolean> {
  checkNumber("includes", "fromIndex", fromIndex, "a number that is not negative", (n) => !(n < 0));
  const start = Math.trunc(fromIndex) || 0;
  return searching("includes", (value: T, index) => index >= start && sameKey(value, wanted), true, wasFound);
}

export function some<T>(predicate: Ask<T>): Sink<boolean> {
  return searching("some", predicate, true, wasFound);
}

export function every<T>(predicate: Ask<T>): Sink<boolean> {
  return searching("every", predicate, false, isNone);
}
