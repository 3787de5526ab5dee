import { type Gap, isGap, NONE } from "../core/gap";
import { Layer } from "../core/layer";
import { EXPANSION, Expansion } from "../core/state-core";
import { type Dialect, selecting } from "./dialect";
import { Expand, type ExpandSettings } from "./expand";
import { type Callback, Stage } from "./stage";
import { StageLayer } from "./stage-layer";

/**
 * What the callbacks of `transformWith`, `filterWith` and `expandWith` get. It stands on the current element, and can
 * read it, tell its depth and open it.
 *
 * @category Pipelines
 */
export interface Cursor<T> {
  /**
   * Tells whether there is a current element. After `expandChildren()`, there may be none.
   *
   * @example
   * const nodes = explore([1, 2]).expand((n) => (n === 1 ? [10] : null));
   * nodes.filterWith((at) => (at.expandChildren(), at.checkPoint())).toArray(); // → [10]
   */
  checkPoint(): boolean;
  /**
   * Gives the current element without moving on.
   *
   * @example
   * explore([1, 2]).transformWith((at) => 10 * at.yield()).toArray(); // → [10, 20]
   */
  yield(): T;
  /**
   * Tells how deep in a tree the current element is. The roots have depth 0.
   *
   * @example
   * const nodes = explore([1]).expandAll((n) => [10 * n], { maxDepth: 2 });
   * nodes.transformWith((at) => at.depth()).toArray(); // → [0, 1, 2]
   */
  depth(): number;
  /**
   * Opens the current node, so that its children take its place. If the callback does not read the first child, that
   * child gets a call of its own.
   *
   * @example
   * const firstChildren = explore([1, 2]).expand((n) => [10 * n]).transformWith((at) => {
   *   at.expandChildren();
   *   return at.yield();
   * });
   * firstChildren.toArray(); // → [10, 20]
   */
  expandChildren(): void;
}

/** How a cursor finds its current element: at once, or by a promise in an async pipeline. */
export type Settle = (source: Layer<unknown>) => boolean | Promise<boolean>;

/** Delivers, for each element, a cursor that stands on it. */
export class Steered<T> extends Layer<Cursor<T>, T> {
  /** The source's current element has been shown to the callback, so the next pull moves past it. */
  private shown = false;
  private shownDepth = 0;
  private readonly cursor: Cursor<T>;

  constructor(source: Layer<T>, settle: Settle, depth: () => number = () => source.depth()) {
    super(source);
    this.cursor = {
      checkPoint: () => settle(source) as boolean,
      yield: () => this.show(source.yield()),
      depth,
      expandChildren: () => {
        source.expandChildren();
        this.shown = source[EXPANSION]() === Expansion.Deferred;
      },
    };
  }

  override get weight(): number {
    return 4 + this.source.weight;
  }

  pull(): Cursor<T> | Gap {
    this.leave();
    const value = this.read();
    return isGap(value) ? value : this.cursor;
  }

  /** The element that the cursor stands on now, which is thereby used. */
  read(): T | Gap {
    const value = this.source.peek();
    return isGap(value) ? value : this.show(value);
  }

  private show(value: T): T {
    this.shown = true;
    this.shownDepth = this.source.depthOfLast();
    return value;
  }

  private leave(): void {
    if (this.shown) this.source.skip();
    this.shown = false;
  }

  /** If the callback has opened the element already, there is nothing left to do. */
  override openLast(): boolean {
    if (!this.shown) return true;
    if (this.source[EXPANSION]() === Expansion.Immediate) this.leave();
    return this.source.openLast();
  }

  override depthOfLast(): number {
    return this.shownDepth;
  }

  override rootLast(): void {
    super.rootLast();
    this.shownDepth = this.source.depthOfLast();
  }

  override putBack(): void {
    this.shown = false;
  }

  protected override release(): void {
    this.leave();
    super.release();
  }
}

/** Turns cursors back into the elements they stand on. `current` gives the layer that the cursor came from. */
function unsteered<T>(name: string, cursors: Layer<Cursor<T>>, current: () => Steered<T>): Layer<T> {
  const decide = (_: unknown, value: T | Gap): T | typeof NONE => (isGap(value) ? NONE : value);
  return new StageLayer(cursors, Stage.of({ name, ask: () => current().read(), decide }));
}

export function filterWith<T>(
  source: Layer<T>,
  predicate: Callback<Cursor<T>, unknown>,
  dialect: Dialect,
  settle: Settle,
): Layer<T> {
  const steered = new Steered(source, settle);
  return unsteered("filterWith", dialect.run(steered, selecting(predicate)), () => steered);
}

/** Every level is steered on its own, and its cursor reports its depth in the whole expansion. */
export function expandWith<T>(
  source: Layer<T>,
  settings: ExpandSettings<Cursor<T>>,
  dialect: Dialect,
  settle: Settle,
): Layer<T> {
  const steer = (level: Layer<T>): Steered<T> => {
    // An async callback goes on after the level for its promised children has been opened.
    const depth = (): number => tree.depthOfLast() - tree.top + tree.levels.lastIndexOf(steered, tree.top);
    const steered: Steered<T> = new Steered(level, settle, depth);
    return steered;
  };
  const children = (cursor: Cursor<T>): Steered<T> | undefined => {
    const result = (0, settings.children)(cursor);
    if (result === null || result === undefined) return undefined;
    return steer(dialect.openResult(settings.method, result, true));
  };
  const tree: Expand<Cursor<T>> = new Expand(steer(source), { ...settings, children });
  return unsteered("expandWith", tree, () => tree.levels[tree.top] as Steered<T>);
}
