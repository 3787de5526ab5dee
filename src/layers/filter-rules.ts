import { checkSyncFunction } from "../core/arguments";
import type { Callback } from "./stage";

/** One change to a predicate: the new verdict on an element, given the verdict so far. */
export interface Rule<T> {
  (accepted: boolean, value: T, index: number): boolean;
  /** The rule ignores the verdict so far, so earlier rules need not be asked. */
  replaces?: boolean;
}

/**
 * Ways to change a filter under way. A change first settles on the current element under the old predicate,
 * then applies from that element on. No predicate, or a disabled one, accepts all.
 */
export interface FilterControls<T> {
  /** Accepts what the filter accepted so far and `predicate` accepts too. */
  andFilter(predicate: (value: T, index: number) => unknown): this;
  /** Accepts what the filter accepted so far and `predicate` rejects. */
  andNotFilter(predicate: (value: T, index: number) => unknown): this;
  /** Also accepts what `predicate` accepts. */
  orFilter(predicate: (value: T, index: number) => unknown): this;
  /** Also accepts what `predicate` rejects. */
  orNotFilter(predicate: (value: T, index: number) => unknown): this;
  /** Accepts exactly what the filter rejected so far. */
  flipFilter(): this;
  /** Replaces the filter by `predicate`. */
  setNewFilter(predicate: (value: T, index: number) => unknown): this;
  /** Accepts everything. */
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
