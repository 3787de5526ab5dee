import { KeyTable } from "./key-table";
import { type CostedNode, Flag } from "./visit";
import { type Edge, onceWithinReach, type VisitedSet } from "./visited";
import type { WalkSettings } from "./walk-options";

/** The end of a path that is being judged. It gets a visit only if something keeps it. */
export interface Arrival<T> extends Edge<T> {
  readonly key: unknown;
  readonly cost: number;
  visit(): CostedNode<T>;
}

/** What a best-first search remembers of the paths to each key. */
export interface PathMemory<T> {
  /** The visit, if this path is worth a place in the frontier. */
  improves(arrival: Arrival<T>): CostedNode<T> | undefined;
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

  improves(arrival: Arrival<T>): CostedNode<T> | undefined {
    const known = this.cheapest.get(arrival.key);
    if (known?.is(Flag.Settled)) return undefined;
    if (!known || arrival.cost < known.pathCost) {
      const node = arrival.visit();
      if (known) this.cheapest.replace(node.key, node);
      else this.cheapest.add(node.key, node);
      return node;
    }
    if (this.withinReach && arrival.depth < known.depth) return arrival.visit();
    if (arrival.parent !== known.parent) known.mark(Flag.Shared);
    return undefined;
  }

  settles(node: CostedNode<T>): boolean {
    const { value, key, parent, depth } = node;
    if (this.withinReach)
      return this.withinReach(value, key, { parent, depth, visit: () => node }) !== undefined;
    const known = this.cheapest.get(key);
    if (known?.is(Flag.Settled)) return false;
    if (!known) this.cheapest.add(key, node);
    (known ?? node).mark(Flag.Settled);
    return true;
  }

  forget(node: CostedNode<T>): void {
    if (this.cheapest.get(node.key) === node && !node.is(Flag.Settled)) this.cheapest.delete(node.key);
  }
}
