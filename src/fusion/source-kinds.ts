import { Layer } from "../core/layer";
import { Buffering } from "../layers/buffering";
import { ExpandOnStep } from "../layers/expand-on-step";
import { FlatMap } from "../layers/flat-map";
import { ArraySource, type ReadsArrays } from "../sources/array-source";
import { isPlainCollection, IteratorSource } from "../sources/iterator-source";
import { arraysTemplate, arrayTemplate, iteratorTemplate, pullTemplate } from "./basic-templates";
import { bufferingKind, flatMapKind } from "./nesting-templates";
import type { SelfCompiling, SourceKind } from "./template";
import { treeTemplate } from "./tree-template";

type AnyLayer = Layer<unknown>;

/** All that a loop needs of an `ArraySource`. Making the layer would add an eighth to a pipeline over 100 elements. */
type BareArray = Pick<ArraySource<unknown>, "items" | "position" | "putBack">;
export type LoopSource = AnyLayer | BareArray;

export function isArraySource(source: LoopSource): source is BareArray {
  return !(source instanceof Layer) || source instanceof ArraySource;
}

const PLAIN_ARRAY: SourceKind = { name: "array", write: arrayTemplate };

const tagOf = (value: unknown): string => Object.prototype.toString.call(value);

/** A loop that can be left between elements must keep a tree as `pull()` would, for the sake of steering. */
export function sourceKindOf(layer: LoopSource, runsToEnd: boolean): SourceKind {
  if (isArraySource(layer))
    return Array.isArray(layer.items)
      ? PLAIN_ARRAY
      : { name: `array ${tagOf(layer.items)}`, write: arrayTemplate };
  if (layer instanceof IteratorSource) {
    // The `next` of a Set or Map may be read again, and then the engine inlines it.
    const step = isPlainCollection(layer.iterable) ? "iterator.next()" : "advance.call(iterator)";
    return {
      name: step + tagOf(layer.iterable),
      write: (_, source) => iteratorTemplate(source, step),
    };
  }
  if (layer instanceof FlatMap) return flatMapKind(layer);
  if (layer instanceof Buffering) return bufferingKind(layer);
  if ((layer as Partial<ReadsArrays<unknown>>).currentArray)
    return { name: `arrays ${layer.label}`, write: arraysTemplate };
  if (runsToEnd && layer instanceof ExpandOnStep && layer.tree)
    return { name: "tree", callback: layer.tree.settings.children, write: treeTemplate };
  const own = (layer as Partial<SelfCompiling>).ownTemplate?.(runsToEnd);
  return own ?? { name: `pull ${layer.label}`, write: pullTemplate };
}
