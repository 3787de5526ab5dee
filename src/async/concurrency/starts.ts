import { NONE } from "../../core/gap";
import { asyncDialect } from "../layers/dialect";
import type { Start, TaskCallback } from "./task";

// What a task does, for each operator that takes `concurrency`.

export function mapping<S, T>(fn: TaskCallback<S>): Start<S, T> {
  return (task, value, index) => task.call(fn, value, index, (result) => task.give(result as T));
}

export function filtering<T>(predicate: TaskCallback<T>): Start<T, T> {
  return (task, value, index) =>
    task.call(predicate, value, index, (isKept) => task.give(isKept ? value : NONE));
}

export function tapping<T>(fn: TaskCallback<T>): Start<T, T> {
  return (task, value, index) => task.call(fn, value, index, () => task.give(value));
}

export function flattening<S, T>(fn: TaskCallback<S>): Start<S, T> {
  return (task, value, index) =>
    task.openOnArrival(task.invoke(fn, value, index), (source) =>
      task.stream(asyncDialect.openResult("flatMap", source, false)),
    );
}

/** `fn`, made to give what `Promise.allSettled` gives for a call. */
export function settling<Args extends unknown[], R>(
  fn: (...args: Args) => R | PromiseLike<R>,
): (...args: Args) => Promise<PromiseSettledResult<R>> {
  return async (...args) => {
    try {
      return { status: "fulfilled", value: await fn(...args) };
    } catch (reason) {
      return { status: "rejected", reason };
    }
  };
}
