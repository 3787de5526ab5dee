import { isGap } from "../core/gap";
import { Layer } from "../core/layer";
import type { Expand } from "../layers/expand";
import { ExpandOnStep } from "../layers/expand-on-step";
import { FlatMap } from "../layers/flat-map";
import type { Stage } from "../layers/stage";
import { StageLayer } from "../layers/stage-layer";
import { ArraySource, NO_ITEMS } from "../sources/array-source";
import { isPlainCollection, IteratorSource } from "../sources/iterator-source";
import { inSequence, stagesTemplate } from "./stage-templates";
import type { SelfCompiling, SourceKind, SourceTemplate, Use } from "./template";

type AnyLayer = Layer<unknown>;
type AnyFlatMap = FlatMap<unknown, unknown>;

/** All that a loop needs of an `ArraySource`. It is much quicker to make. */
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
      write: (use, source) => iteratorTemplate(use, source, step),
    };
  }
  if (layer instanceof FlatMap) return flatMapKind(layer);
  if (runsToEnd && layer instanceof ExpandOnStep && layer.tree)
    return { name: "tree", callback: layer.tree.settings.children, write: treeTemplate };
  const own = (layer as Partial<SelfCompiling>).ownTemplate?.(runsToEnd);
  return own ?? { name: `pull ${layer.label}`, write: pullTemplate };
}

function pullTemplate(use: Use, source: string): SourceTemplate {
  return {
    // The call is made here, since within a tool all loops would share one call site.
    setup: `const ${source}Pull = ${use((layer: AnyLayer) => layer.pull)}(${source});`,
    perElement: `
      value = ${source}Pull.call(${source});
      if (${use(isGap)}(value)) break;`,
    save: "",
  };
}

export function arrayTemplate(use: Use, source: string): SourceTemplate {
  const [items, position] = [`${source}Items`, `${source}Position`];
  return {
    setup: `
      const ${items} = ${use((array: ArraySource<unknown>) => array.items)}(${source});
      let ${position} = ${use((array: ArraySource<unknown>) => array.position)}(${source});`,
    perElement: `
      if (${position} >= ${items}.length) break;
      value = ${items}[${position}++];`,
    save: `${use((array: ArraySource<unknown>, to: number) => (array.position = to))}(${source}, ${position});`,
    length: `${items}.length - ${position}`,
  };
}

function iteratorTemplate(use: Use, source: string, step: string): SourceTemplate {
  type Source = IteratorSource<unknown>;
  const isFinished = (layer: Source): boolean => layer.finished;
  return {
    // A source that has ended is not opened again.
    setup: `
      const hasEnded = ${use(isFinished)}(${source});
      const advance = hasEnded ? undefined : ${use((layer: Source) => layer.advance)}(${source});
      const iterator = hasEnded ? undefined : ${use((layer: Source) => layer.iterator)}(${source});`,
    perElement: `
      if (${use(isFinished)}(${source})) break;
      ${use((layer: Source) => (layer.finished = true))}(${source});
      const result = ${step};
      if (result?.done !== false && ${use((layer: Source, result: IteratorResult<unknown>) => layer.isLast(result))}(${source}, result)) break;
      value = result.value;
      ${use((layer: Source) => layer.goOn())}(${source});`,
    save: "",
  };
}

/** The stages before a `flatMap` are in its loop too. Of the sources before those, only an array has code of its own. */
function flatMapKind({ source: outer, fn }: AnyFlatMap): SourceKind {
  const stages = outer instanceof StageLayer && !outer.holds() ? outer.first : undefined;
  const isArray = (stages ? outer.source : outer) instanceof ArraySource;
  const start = isArray ? arrayTemplate : pullTemplate;
  return {
    name: isArray ? "flatMap array" : "flatMap",
    callback: fn,
    stages,
    write(use, source) {
      const name = `${source}Outer`;
      return flatMapTemplate(
        use,
        source,
        stages ? stageLayerTemplate(use, name, stages, start) : start(use, name),
      );
    },
  };
}

/** `StageLayer.pull()` written out. */
function stageLayerTemplate(
  use: Use,
  layer: string,
  first: Stage,
  start: SourceKind["write"],
): SourceTemplate {
  type Stages = StageLayer<unknown>;
  const guard = {
    setup: `const ${layer}Source = ${use((own: Stages) => own.source)}(${layer});`,
    perElement: `
      if (${use((own: Stages) => own.isFull)}(${layer})) {
        ${use((own: Stages) => own.finish())}(${layer});
        break;
      }`,
    save: "",
  };
  const stages = stagesTemplate(use, first, {
    prefix: `${layer}Stage`,
    first: `${use((own: Stages) => own.first)}(${layer})`,
    owner: layer,
    stop: `
      ${use((own: Stages) => own.stopBeforeLast())}(${layer});
      break;`,
  });
  return inSequence([guard, start(use, `${layer}Source`), stages]);
}

function flatMapTemplate(use: Use, source: string, outer: SourceTemplate): SourceTemplate {
  function save(layer: AnyFlatMap, items: readonly unknown[], position: number, index: number): void {
    layer.items = items;
    layer.position = position;
    layer.index = index;
  }
  return {
    setup: `
      const ${source}Outer = ${use((layer: AnyFlatMap) => layer.source)}(${source});
      ${outer.setup}
      const toInner = ${use((layer: AnyFlatMap) => layer.fn)}(${source});
      let items = ${use((layer: AnyFlatMap) => layer.items)}(${source});
      let position = ${use((layer: AnyFlatMap) => layer.position)}(${source});
      let outerIndex = ${use((layer: AnyFlatMap) => layer.index)}(${source});`,
    // An inner array is read here, and any other inner source by the layer.
    perElement: `
      if (position < items.length) {
        value = items[position++];
      } else if (${use((layer: AnyFlatMap) => layer.inner !== undefined)}(${source})) {
        value = ${use((layer: AnyFlatMap) => layer.pullInner())}(${source});
        if (${use(isGap)}(value)) continue;
      } else {
        ${outer.perElement}
        if (${use((layer: AnyFlatMap) => layer.isClosed)}(${source})) break;
        const inner = toInner(value, outerIndex++);
        position = 0;
        if (${isPlainArrayCode(use, "inner")}) {
          items = inner;
        } else {
          items = ${use(NO_ITEMS)};
          ${use((layer: AnyFlatMap, inner: unknown) => layer.enter(inner))}(${source}, inner);
        }
        continue;
      }`,
    save: `
      ${outer.save}
      ${use(save)}(${source}, position < items.length ? items : ${use(NO_ITEMS)}, position, outerIndex);`,
  };
}

/** `isPlainArray` written out, so that each loop has type feedback of its own. */
export function isPlainArrayCode(use: Use, variable: string): string {
  return `Array.isArray(${variable}) && ${variable}[Symbol.iterator] === ${use(NO_ITEMS[Symbol.iterator])}`;
}

/** For `expandAll`. Levels that are arrays are walked here. All else is left to the layer, whose `top` is kept true. */
function treeTemplate(use: Use, source: string): SourceTemplate {
  type Tree = Expand<unknown>;
  const setTop = use((tree: Tree, top: number) => (tree.top = top));
  // Afterwards `items` is `NO_ITEMS` if the innermost level is not an array.
  const readInnermostLevel = `
    top = ${use((tree: Tree) => tree.top)}(tree);
    position = positions[top];
    items = Array.isArray(levels[top]) ? levels[top] : ${use(NO_ITEMS)};`;
  return {
    setup: `
      const tree = ${use((layer: ExpandOnStep<unknown>) => layer.tree)}(${source});
      const levels = ${use((tree: Tree) => tree.levels)}(tree);
      const positions = ${use((tree: Tree) => tree.positions)}(tree);
      const childrenOf = ${use((tree: Tree) => tree.settings.children)}(tree);
      const maxDepth = ${use((tree: Tree) => tree.settings.maxDepth)}(tree);
      let mustOpen = ${use((layer: ExpandOnStep<unknown>) => layer.marked)}(${source});
      let node = ${use((tree: Tree) => tree.last)}(tree);
      let top, position, items;
      ${readInnermostLevel}`,
    // First it opens the node that was delivered last, then leaves the arrays that are used up, and takes the next.
    perElement: `
      const children = mustOpen && top < maxDepth ? childrenOf(node) : undefined;
      mustOpen = true;
      if (${isPlainArrayCode(use, "children")} && top < ${use((tree: Tree) => tree.guard.safeDepth)}(tree)) {
        if (children.length > 0) {
          positions[top] = position;
          levels[++top] = items = children;
          position = 0;
          ${setTop}(tree, top);
        }
      } else if (children !== undefined && children !== null) {
        positions[top] = position;
        ${use((tree: Tree, children: unknown) => tree.enter(children))}(tree, children);
        ${readInnermostLevel}
      }
      if (${use((tree: Tree) => tree.isClosed)}(tree)) break;
      while (position >= items.length && items !== ${use(NO_ITEMS)} && top > 0) {
        ${setTop}(tree, top - 1);
        ${readInnermostLevel}
      }
      if (position < items.length) {
        node = items[position++];
      } else {
        positions[top] = position;
        node = ${use((tree: Tree) => tree.pull())}(tree);
        if (${use(isGap)}(node)) break;
        ${readInnermostLevel}
      }
      value = node;`,
    save: "",
  };
}
