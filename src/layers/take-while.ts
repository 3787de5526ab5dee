import { END } from "../core/gap";
import type { Callback, Operator } from "./stage";

export function takeWhile<T>(predicate: Callback<T, unknown>): Operator<T, T, unknown> {
  return { name: "takeWhile", ask: predicate, decide: (value, holds) => (holds ? value : END) };
}

export function takeUntil<T>(predicate: Callback<T, unknown>): Operator<T, T, unknown> {
  return { name: "takeUntil", ask: predicate, decide: (value, hit) => (hit ? END : value) };
}
