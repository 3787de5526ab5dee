import type { Layer } from "../core/layer";
import type { Opener } from "../sources/open-source";
import { Buffering } from "./buffering";
import { gather } from "./chunks";
import { FlatMap } from "./flat-map";

/** Reads the whole source at the first pull, then delivers it from last to first. */
export function reversed<T>(source: Layer<T>, opener: Opener): Layer<T> {
  return new FlatMap<T[], T>(
    new Buffering(source, gather("", Infinity)),
    (all) => all.reverse(),
    opener,
    "reversed",
  );
}
