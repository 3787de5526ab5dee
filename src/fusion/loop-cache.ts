import type { Stage } from "../layers/stage";
import { compile, type Loop } from "./compile";
import { tuning } from "./configure";
import type { Sink } from "./sink";
import { isArraySource, type LoopSource, sourceKindOf } from "./source-kinds";

// A loop is right for all pipelines of one shape: the same kind of source, and stages and sink of the same names.
// It is fast if each of its call sites sees one function, which V8 then inlines. So each shape has a loop for each
// hash of the callbacks' text. If two hashes collide, that costs only speed.

/** So many shapes and kinds together are kept. Then all are dropped, and those in use come back. */
export const CACHE_SIZE = 4096;
/** A longer loop would exceed what V8 optimises. */
const MOST_STAGES = 64;
/** To read the text of a callback takes as long as ten elements do, so up to this length only one is read. */
const SHORT_ARRAY = 200;
/** Follows the name of a stage or sink, whose code is then another. */
const WITHOUT_CALLBACK = "without callback";

/** The pipelines of one shape whose callbacks have one hash. */
export interface PipelineKind {
  /** How many elements they have handled without a loop. */
  heat: number;
  loop: Loop | undefined;
  /** For a kind that is read by `for…of`: a prototype for its explorers, with a `next()` of its own. */
  prototype: object | undefined;
}

/** A node of a tree of names. */
class Shape {
  private readonly longer = new Map<string, Shape>();
  private readonly kinds = new Map<number, PipelineKind>();

  followedBy(name: string): Shape {
    return this.longer.get(name) ?? store(this.longer, name, new Shape());
  }

  withStage({ name, ask }: Stage): Shape {
    const shape = this.followedBy(name);
    return ask === undefined ? shape.followedBy(WITHOUT_CALLBACK) : shape;
  }

  kindWith(hash: number): PipelineKind {
    return (
      this.kinds.get(hash) ?? store(this.kinds, hash, { heat: 0, loop: undefined, prototype: undefined })
    );
  }
}

export const loopCache = {
  root: new Shape(),
  size: 0,
  clear(): void {
    this.root = new Shape();
    this.size = 0;
  },
};

function store<K, V>(map: Map<K, V>, key: K, value: V): V {
  map.set(key, value);
  loopCache.size++;
  return value;
}

/**
 * `undefined` for a pipeline that is never compiled. Without a sink, it is one that is read by `next()`.
 */
export function kindOf(
  source: LoopSource,
  first: Stage | undefined,
  sink: Sink<unknown> | undefined,
): PipelineKind | undefined {
  if (!tuning.codegen) return undefined;
  if (loopCache.size > CACHE_SIZE - 4 * MOST_STAGES) loopCache.clear();
  const { name, callback: ofSource, stages: inSource } = sourceKindOf(source, sink !== undefined);
  const isShort = isArraySource(source) && source.items.length <= SHORT_ARRAY;
  let shape = loopCache.root;
  let hash = ofSource === undefined ? 0 : mix(0, ofSource);
  let stages = 0;
  for (let stage = inSource; stage !== undefined; stage = stage.next) {
    if (++stages > MOST_STAGES) return undefined;
    shape = shape.withStage(stage);
    if (stage.ask !== undefined) hash = mix(hash, stage.ask);
  }
  shape = shape.followedBy(name);
  for (let stage = first; stage !== undefined; stage = stage.next) {
    if (++stages > MOST_STAGES) return undefined;
    shape = shape.withStage(stage);
    if (stage.ask !== undefined && (!isShort || hash === 0)) hash = mix(hash, stage.ask);
  }
  const callback = sink?.role === "user" ? sink.fold : sink?.ask;
  shape = shape.followedBy(sink === undefined ? "next" : sink.name);
  if (callback === undefined) shape = shape.followedBy(WITHOUT_CALLBACK);
  else if (!isShort || hash === 0) hash = mix(hash, callback);
  return shape.kindWith(hash);
}

/** Counts more elements for this kind, and compiles its loop once that is worth it, with those that are `ahead`. */
export function warm(
  kind: PipelineKind,
  elements: number,
  ahead: number,
  source: LoopSource,
  first: Stage | undefined,
  sink: Sink<unknown> | undefined,
): Loop | undefined {
  kind.heat += elements;
  if (!kind.loop && kind.heat + ahead >= tuning.heat && tuning.codegen)
    kind.loop = compile(source, first, sink);
  return kind.loop;
}

/** Hashes stay within what V8 keeps without allocating. */
const HASH_MASK = 2 ** 30 - 1;
const MOST_HASHED = 128;
const { toString: textOf } = Function.prototype;

/** Of a long text, characters at even distances count. */
function mix(start: number, callback: unknown): number {
  const text = textOf.call(callback);
  let hash = Math.imul(start, 31) + text.length;
  const distance = 1 + Math.floor(text.length / MOST_HASHED);
  for (let at = 0; at < text.length; at += distance) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return hash & HASH_MASK;
}
