import { KeyTable } from "./key-table";
import { type CostedNode, Flag } from "./visit";
import { onceWithinReach, type VisitedSet } from "./visited";
import type { WalkSettings } from "./walk-options";

/** What a best-first search remembers of the paths to each key. */
export interface PathMemory<T> {
  /** Is this path worth a place in the frontier? */
  improves(node: CostedNode<T>): boolean;
  /** Is this node, which leaves the frontier, new, or worth opening again? */
  settles(node: CostedNode<T>): boolean;
  /** This path will not be followed, so it must not keep others out. */
  forget?(node: CostedNode<T>): void;
}

/** For a best-first search that delivers each key once: the cheapest path to each that is known so far. */
export class CheapestPaths<T> implements PathMemory<T> {
  private readonly cheapest: KeyTable<CostedNode<T>>;
  /** Under `maxDepth` a dearer path is still worth following, if it is shorter. */
  private readonly withinReach: VisitedSet<T> | undefined;

  constructor(settings: WalkSettings<T>) {
    this.cheapest = new KeyTable(settings);
    this.withinReach = settings.maxDepth === Infinity ? undefined : onceWithinReach(settings, () => true);
  }

  improves(node: CostedNode<T>): boolean {
    const known = this.cheapest.get(node.key);
    if (known?.is(Flag.Settled)) return false;
    if (!known || node.pathCost < known.pathCost) {
      this.cheapest.set(node.key, node);
      return true;
    }
    if (this.withinReach && node.depth < known.depth) return true;
    if (node.parent !== known.parent) known.mark(Flag.Shared);
    return false;
  }

  settles(node: CostedNode<T>): boolean {
    if (this.withinReach) return this.withinReach(node, node.key);
    const known = this.cheapest.get(node.key);
    if (known?.is(Flag.Settled)) return false;
    if (!known) this.cheapest.set(node.key, node);
    (known ?? node).mark(Flag.Settled);
    return true;
  }

  forget(node: CostedNode<T>): void {
    if (this.cheapest.get(node.key) === node && !node.is(Flag.Settled)) this.cheapest.delete(node.key);
  }
}
