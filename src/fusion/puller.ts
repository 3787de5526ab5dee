import type { Gap } from "../core/gap";
import { Kind, type Layer } from "../core/layer";
import type { Operation } from "../layers/stage";
import type { Loop } from "./compile";
import { tuning } from "./configure";
import { loopFor } from "./loop-cache";
import { link } from "./run";

/** Pulls a chain for `for…of`. In a long loop, the transforms and filters at its end become one compiled pull. */
export function puller<T>(chain: Layer<T>): () => T | Gap {
  let feed: Layer<unknown> = chain;
  let first: Operation | undefined;
  for (; feed.kind === Kind.Transform || feed.kind === Kind.Filter; feed = feed.source)
    first = link(feed, first);
  let loop: Loop | undefined;
  let pulls = 0;
  return () => {
    if (loop) return loop(feed, first) as T | Gap;
    if (first && ++pulls % tuning.stride === 0) loop = loopFor(tuning.stride, feed, first);
    return chain.pull();
  };
}
