import { NONE } from "../../core/gap";
import type { Callback } from "../../layers/stage";
import { asyncDialect } from "../dialect";
import type { Start } from "./task";

// What a task does, for each operator that takes `concurrency`.

export function mapping<S, T>(fn: Callback<S, unknown>): Start<S, T> {
  return (task, value, index) => task.call(fn, value, index, (result) => task.give(result as T));
}

export function filtering<T>(predicate: Callback<T, unknown>): Start<T, T> {
  return (task, value, index) =>
    task.call(predicate, value, index, (isKept) => task.give(isKept ? value : NONE));
}

export function tapping<T>(fn: Callback<T, unknown>): Start<T, T> {
  return (task, value, index) => task.call(fn, value, index, () => task.give(value));
}

export function flattening<S, T>(fn: Callback<S, unknown>): Start<S, T> {
  return (task, value, index) =>
    task.openOnArrival(fn(value, index), (source) =>
      task.stream(asyncDialect.openResult("flatMap", source, false)),
    );
}
