import { Kind, type Layer } from "../core/layer";
import type { Expand } from "../layers/expand";
import type { Operation } from "../layers/stage";
import { compile, type Loop } from "./compile";
import { tuning } from "./configure";
import type { Sink } from "./sink";

export const CACHE_SIZE = 256;
/** A longer loop would exceed what V8 optimises. */
const MOST_OPERATIONS = 64;

/** For each kind of pipeline, its loop or, until it has one, how many elements it has run without. */
export const loopCache = new Map<string, Loop | number>();

/**
 * Counts `elements` more for pipelines of this kind, and returns their loop once they are hot.
 *
 * Pipelines share a loop if they have one shape and their callbacks one source text, so that each call site in it
 * sees one function and V8 inlines it. The text is only a key: a loop is right for any callbacks of its shape.
 */
export function loopFor(
  elements: number,
  feed: Layer<unknown>,
  first: Operation | undefined,
  sink?: Sink<unknown>,
): Loop | undefined {
  if (!tuning.codegen) return undefined;
  const children = feed.kind === Kind.Tree && (feed.source as Expand<unknown>).settings.children;
  let shape = `${feed.kind}${sink?.name}${!sink?.ask}`;
  let texts = feed.label + textOf(children) + textOf(sink?.ask) + textOf(sink?.fold);
  for (let each = first, count = 0; each; each = each.next) {
    if (++count > MOST_OPERATIONS) return undefined;
    shape += `${each.kind}${!each.fn}`;
    texts += textOf(each.fn) + textOf(each.decide);
  }
  const key = `${shape} ${texts}`;
  let entry = loopCache.get(key) ?? 0;
  if (typeof entry !== "number") return entry;
  if (entry === 0 && loopCache.size >= CACHE_SIZE) loopCache.delete(loopCache.keys().next().value!);
  try {
    entry = entry + elements < tuning.heat ? entry + elements : compile(feed, first, sink);
  } catch {
    // The host forbids code generation, and has no one way of saying so.
    tuning.codegen = false;
  }
  loopCache.set(key, entry);
  return typeof entry === "number" ? undefined : entry;
}

function textOf(callback: unknown): string {
  return callback ? Function.prototype.toString.call(callback) : "";
}
