import { checkSize } from "../core/arguments";
import { END, type Gap, NONE } from "../core/gap";
import { Barrier, type Layer } from "../core/layer";
import { ArraySource } from "../sources/array-source";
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

/** `chunks` of an array. Each is cut out when it is asked for, several times as fast as it could be collected. */
export class ArrayChunks<T> extends Barrier<T[], T> {
  constructor(
    private readonly array: ArraySource<T>,
    private readonly size: number,
  ) {
    super(array);
  }

  /** The `slice` of a typed array or a subclass would give another class. */
  static canRead<T>(source: Layer<T>): source is ArraySource<T> {
    return source instanceof ArraySource && source.items.constructor === Array;
  }

  override get label(): string {
    return "chunks";
  }

  pull(): T[] | Gap {
    const { array, size } = this;
    const slice = (array.items as T[]).slice(array.position, array.position + size);
    array.position += slice.length;
    if (slice.length < size) array.close();
    // Spreading fills holes with `undefined`.
    return slice.length > 0 ? [...slice] : END;
  }
}
