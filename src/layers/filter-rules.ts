import { checkSyncFunction } from "../core/arguments";
import type { Callback } from "./stage";

/** One change to a predicate: the new verdict on an element, given the verdict so far. */
export interface Rule<T> {
  (accepted: boolean, value: T, index: number): boolean;
  /** The rule ignores the verdict so far, so earlier rules need not be asked. */
  replaces?: boolean;
}

/**
 * The methods that change a filter while it is read. A change first finds the current element with the old predicate,
 * and then applies from that element on. A filter with no predicate, or a disabled one, accepts every element.
 */
export interface FilterControls<T> {
  /**
   * Narrows the filter: from here on, an element must also pass `predicate`.
   *
   * @example
   * range(7).mutableFilter((n) => n % 2 === 0).andFilter((n) => n > 2).toArray(); // → [4, 6]
   */
  andFilter(predicate: (value: T, index: number) => unknown): this;
  /**
   * Narrows the filter: from here on, it also rejects the elements that `predicate` accepts.
   *
   * @example
   * range(7).mutableFilter((n) => n % 2 === 0).andNotFilter((n) => n === 4).toArray(); // → [0, 2, 6]
   */
  andNotFilter(predicate: (value: T, index: number) => unknown): this;
  /**
   * Widens the filter: from here on, it also accepts the elements that `predicate` accepts.
   *
   * @example
   * range(5).mutableFilter((n) => n % 2 === 0).orFilter((n) => n === 3).toArray(); // → [0, 2, 3, 4]
   */
  orFilter(predicate: (value: T, index: number) => unknown): this;
  /**
   * Widens the filter: from here on, it also accepts the elements that `predicate` rejects.
   *
   * @example
   * range(5).mutableFilter((n) => n === 0).orNotFilter((n) => n < 3).toArray(); // → [0, 3, 4]
   */
  orNotFilter(predicate: (value: T, index: number) => unknown): this;
  /**
   * Inverts the filter: from here on, it accepts exactly the elements that it would have rejected.
   *
   * @example
   * range(5).mutableFilter((n) => n % 2 === 0).flipFilter().toArray(); // → [1, 3]
   */
  flipFilter(): this;
  /**
   * Replaces the filter with `predicate` from here on.
   *
   * @example
   * range(5).mutableFilter((n) => n % 2 === 0).setNewFilter((n) => n > 2).toArray(); // → [3, 4]
   */
  setNewFilter(predicate: (value: T, index: number) => unknown): this;
  /**
   * Turns the filter off, so that it accepts every element from here on.
   *
   * @example
   * range(4).mutableFilter((n) => n % 2 === 0).disableFilter().toArray(); // → [0, 1, 2, 3]
   */
  disableFilter(): this;
}

export function onlyRule<T>(predicate: Callback<T, unknown>): Rule<T> {
  return Object.assign((_: boolean, value: T, index: number) => Boolean(predicate(value, index)), {
    replaces: true,
  });
}

export function withRule<T>(rules: readonly Rule<T>[], rule: Rule<T>): readonly Rule<T>[] {
  return rule.replaces ? [rule] : [...rules, rule];
}

export function accepts<T>(rules: readonly Rule<T>[], value: T, index: number): boolean {
  let accepted = true;
  for (const rule of rules) accepted = rule(accepted, value, index);
  return accepted;
}

/** Gives `target` the {@link FilterControls}, each of which hands a rule to `change`. */
export function addFilterControls<T, Target extends object>(
  target: Target,
  change: (rule: Rule<T>) => void,
): Target & FilterControls<T> {
  const controlled = target as Target & FilterControls<T>;
  function apply(rule: Rule<T>): typeof controlled {
    change(rule);
    return controlled;
  }
  const control =
    (method: string, makeRule: (predicate: Callback<T, unknown>) => Rule<T>) =>
    (predicate: Callback<T, unknown>): typeof controlled => {
      checkSyncFunction(method, "predicate", predicate);
      return apply(makeRule(predicate));
    };
  return Object.assign(controlled, {
    andFilter: control("andFilter", (test) => (accepted, value, i) => accepted && Boolean(test(value, i))),
    andNotFilter: control("andNotFilter", (test) => (accepted, value, i) => accepted && !test(value, i)),
    orFilter: control("orFilter", (test) => (accepted, value, i) => accepted || Boolean(test(value, i))),
    orNotFilter: control("orNotFilter", (test) => (accepted, value, i) => accepted || !test(value, i)),
    setNewFilter: control("setNewFilter", onlyRule),
    flipFilter: () => apply((accepted) => !accepted),
    disableFilter: () => apply(onlyRule(() => true)),
  });
}
