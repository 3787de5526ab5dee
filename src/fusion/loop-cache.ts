import { Kind, type Layer } from "../core/layer";
import type { ExpandAll } from "../layers/expand-all";
import type { Expand } from "../layers/expand";
import type { AnyStage } from "./interpret";
import type { Loop } from "./compile";
import type { Sink } from "./sink";

export const CACHE_SIZE = 256;

export interface CacheEntry {
  /** How many elements pipelines of this kind have had interpreted. */
  heat: number;
  loop: Loop | undefined;
}

export const loopCache = new Map<string, CacheEntry>();

/**
 * Pipelines share a loop if they have one shape and their callbacks one source text, so that each call site in it
 * sees one function and V8 inlines it. The text is only a key: a loop is right for any callbacks of its shape.
 */
export function entryFor(feed: Layer<unknown>, stages: readonly AnyStage[], sink: Sink<unknown>): CacheEntry {
  const tree = feed.kind === Kind.Tree ? ((feed as ExpandAll<unknown>).source as Expand<unknown>) : undefined;
  let shape = `${feed.kind}${sink.name}${sink.ask ? "?" : ""}`;
  let texts = feed.label + textOf(tree?.settings.children) + textOf(sink.ask) + textOf(sink.fold);
  for (const stage of stages) {
    shape += ` ${stage.kind}${stage.label}${stage.fn ? "?" : ""}`;
    texts += textOf(stage.fn);
  }
  const key = `${shape}\n${texts}`;
  let entry = loopCache.get(key);
  if (!entry) {
    if (loopCache.size >= CACHE_SIZE) loopCache.delete(loopCache.keys().next().value!);
    loopCache.set(key, (entry = { heat: 0, loop: undefined }));
  }
  return entry;
}

function textOf(callback: unknown): string {
  return callback ? Function.prototype.toString.call(callback) : "";
}
