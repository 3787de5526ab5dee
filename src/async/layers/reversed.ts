import type { Layer } from "../../core/layer";
import { Buffering } from "../../layers/buffering";
import { gather } from "../../layers/chunks";
import { FlatMap } from "../../layers/flat-map";
import { asyncDialect } from "./dialect";

/** Reads the whole source at the first pull, then delivers it from last to first. */
export function reversed<T>(source: Layer<T>): Layer<T> {
  const all = new Buffering(source, gather<T>("", Infinity));
  return new FlatMap<T[], T>(all, (items) => items.reverse(), asyncDialect, "reversed");
}
