import { END, type Gap, isGap, WAIT } from "../core/gap";
import type { SelfCompiling, SourceKind } from "../fusion/template";
import type { Dialect } from "../layers/dialect";
import { Flag, Node } from "./visit";
import { offThePath, once, onceWithinReach, type VisitedSet } from "./visited";
import { Walk } from "./walk-layer";
import type { WalkSettings } from "./walk-options";
import { postOrderTemplate, preOrderTemplate } from "./walk-template";

/** The orders `"pre"`, `"post"` and `"enter-leave"`. */
export class DepthFirst<T> extends Walk<T> implements SelfCompiling {
  /** It is opened at the next pull, unless it is skipped by then. */
  entered: Node<T> | undefined = undefined;
  private readonly showsEntering: boolean;
  private readonly showsLeaving: boolean;

  constructor(roots: unknown, settings: WalkSettings<T>, dialect: Dialect, visited?: VisitedSet<T>) {
    super(roots, settings, dialect);
    this.showsEntering = settings.order !== "post";
    this.showsLeaving = settings.order !== "pre";
    if (settings.key) this.visited = visited ?? this.usualVisitedSet();
  }

  private usualVisitedSet(): VisitedSet<T> {
    const { settings } = this;
    if (settings.revisit) return offThePath();
    return settings.maxDepth === Infinity
      ? once(settings)
      : onceWithinReach(settings, () => this.reader.hasCut);
  }

  pull(): Node<T> | Gap {
    const { reader } = this;
    let node = this.entered;
    this.entered = undefined;
    for (;;) {
      if (node === undefined || reader.open(node)) {
        const child = this.nextChild();
        if (!isGap(child)) {
          node = child;
          if (!this.showsEntering || node.is(Flag.Silent)) continue;
          this.lastDepth = node.depth;
          return (this.entered = node);
        }
        if (child === WAIT) return WAIT;
        node = reader.leave();
        if (node === undefined) return END;
      }
      // All below `node` is done.
      if (this.showsLeaving && !node.is(Flag.Silent)) return this.isClosed ? END : this.leaving(node);
      node = undefined;
    }
  }

  /** A visit that was delivered on entering must not change, so the second is a copy. */
  private leaving(node: Node<T>): Node<T> {
    this.lastDepth = node.depth;
    const visit = this.showsEntering ? new Node(node.value, node.depth, node.parent, node.index) : node;
    return visit.mark(Flag.Leaving);
  }

  ownTemplate(runsToEnd: boolean): SourceKind | undefined {
    const { order, children, key, signal, maxSteps } = this.settings;
    if (!runsToEnd || order === "enter-leave" || key || signal || maxSteps < Infinity) return undefined;
    return { name: order, callback: children, write: order === "pre" ? preOrderTemplate : postOrderTemplate };
  }

  protected override release(): void {
    this.entered = undefined;
    super.release();
  }
}
