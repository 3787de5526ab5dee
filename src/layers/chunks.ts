import { checkSize } from "../core/arguments";
import { NONE } from "../core/gap";
import type { Operator } from "./stage";

export function chunks<T>(size: number): Operator<T, T[]> {
  checkSize("chunks", "size", size);
  return gather("chunks", size);
}

/** Collects elements into arrays of `size`; the last may be shorter, but never empty. */
export function gather<T>(name: string, size: number): Operator<T, T[]> {
  let chunk: T[] = [];
  const flush = (): T[] | typeof NONE => {
    const full = chunk;
    chunk = [];
    return full.length > 0 ? full : NONE;
  };
  return { name, decide: (value) => (chunk.push(value) < size ? NONE : flush()), flush };
}
