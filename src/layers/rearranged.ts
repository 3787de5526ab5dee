import type { Layer } from "../core/layer";
import { Buffering } from "./buffering";
import { gather } from "./chunks";
import { FlatMap } from "./flat-map";
import type { Opener } from "../sources/open-source";

/** Reads the whole source at the first pull, then delivers it in the order that `arrange` gives. */
export function rearranged<T>(
  name: string,
  source: Layer<T>,
  arrange: (all: T[]) => T[] | Promise<T[]>,
  opener: Opener,
): Layer<T> {
  return new FlatMap<T[], T>(new Buffering(source, gather("", Infinity)), arrange, opener, name);
}
