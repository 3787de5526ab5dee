import { complaint, notSync } from "../core/arguments";
import { closeAfter, closeAll } from "../core/closing";
import { Layer } from "../core/layer";
import { HAND_OVER, hasMethod, isOwner, isStateCore, type Source } from "../core/state-core";
import { ArraySource, isPlainArray, isPlainTypedArray } from "./array-source";
import { CoreSource } from "./core-source";
import { IteratorSource } from "./iterator-source";

/** How sync or async pipelines recognise and open their sources. */
export interface Opener {
  /** Throws unless `value` is a source. `name` says where it came from, for the message. */
  check(method: string, name: string, value: unknown): void;
  /** Opens a checked source. If it is an explorer, `method` takes it over. */
  open<T>(method: string, source: unknown): Layer<T>;
  /** Checks and opens what a callback returned. With `optional`, null and undefined stand for no elements. */
  openResult<T>(method: string, result: unknown, optional: boolean): Layer<T>;
  /** Is a source that was just closed still closing? The caller then returns `WAIT`, and is woken when it is done. */
  waitsForClosing(): boolean;
}

export function isSource(value: unknown): value is Source<unknown> {
  if (hasMethod(value, Symbol.iterator)) return true;
  return !hasMethod(value, Symbol.asyncIterator) && (isStateCore(value) || hasMethod(value, "next"));
}

function checkSource(method: string, name: string, value: unknown): void {
  if (isSource(value)) return;
  throw notSync(method, name, "an array, iterable, iterator, state core or explorer", value);
}

/** A string is iterable, but taking it apart is almost never what a callback meant. */
export function refuseString(method: string, result: unknown): void {
  if (typeof result !== "string") return;
  const wanted = "a source other than a string, such as [text] or [...text]";
  throw new TypeError(complaint(`${method}()`, "the callback's result", wanted, result));
}

function openSource<T>(method: string, source: unknown): Layer<T> {
  if (isPlainArray(source) || isPlainTypedArray(source)) return new ArraySource(source as ArrayLike<T>);
  if (isOwner<T>(source)) {
    const chain = source[HAND_OVER](method);
    // An explorer of the other build (ESM or CommonJS) has layers of its own kind.
    return chain instanceof Layer ? (chain as Layer<T>) : new CoreSource(chain);
  }
  return isStateCore<T>(source) ? new CoreSource(source) : new IteratorSource(source as Iterable<T>);
}

export function openChecked<T>(method: string, name: string, source: unknown): Layer<T> {
  if (!Array.isArray(source)) checkSource(method, name, source);
  return openSource(method, source);
}

export const syncOpener: Opener = {
  check: checkSource,
  open: openSource,
  waitsForClosing: () => false,
  openResult(method, result) {
    refuseString(method, result);
    return openChecked(method, "the callback's result", result);
  },
};

/** Checks all sources before it takes any over, so that a bad argument costs the caller nothing. */
export function openAll<T>(opener: Opener, method: string, sources: readonly unknown[]): Layer<T>[] {
  for (const source of sources) opener.check(method, "each source", source);
  const layers: Layer<T>[] = [];
  try {
    for (const source of sources) layers.push(opener.open(method, source));
  } catch (error) {
    throw closeAfter(error, { close: () => closeAll(layers) });
  }
  return layers;
}
