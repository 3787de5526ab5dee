import { sameKey } from "../core/gap";
import type { ChildReader } from "./child-reader";
import { KeySet, KeyTable } from "./key-table";
import { Flag, type Node } from "./visit";
import type { Limits } from "./walk-options";

/** Where a child was met. */
export type Edge<T> = Pick<ChildReader<T>, "parent" | "depth" | "visit">;

/** Judges a child by its key, and makes a visit for it only to let it in. A silent one is opened, but not delivered. */
export type VisitedSet<T> = (value: T, key: unknown, edge: Edge<T>) => Node<T> | undefined;

/** Lets each key in once. */
export function once<T>(limits: Limits): VisitedSet<T> {
  const seen = new KeySet(limits);
  return (value, key, edge) => (seen.add(key) ? edge.visit(value) : undefined);
}

/**
 * Lets each key in once, and silently again when it is reached by a shorter path, from which `maxDepth` lets more
 * be seen. `mayHaveMissed` spares that while the bound has cut nothing off.
 */
export function onceWithinReach<T>(limits: Limits, mayHaveMissed: () => boolean): VisitedSet<T> {
  const shallowest = new KeyTable<Node<T>>(limits);
  return (value, key, edge) => {
    const earlier = shallowest.get(key);
    if (earlier && (earlier.depth <= edge.depth || earlier.is(Flag.Skipped) || !mayHaveMissed()))
      return undefined;
    const node = edge.visit(value);
    if (earlier) shallowest.replace(key, node.mark(Flag.Silent));
    else shallowest.add(key, node);
    return node;
  };
}

/** For depth-first orders, where a node's ancestors are the nodes let in last at each smaller depth. */
export function offThePath<T>(): VisitedSet<T> {
  const path: unknown[] = [];
  const onPath = new Set<unknown>();
  return (value, key, edge) => {
    while (path.length > edge.depth) onPath.delete(path.pop());
    if (onPath.has(key)) return undefined;
    onPath.add(key);
    path.push(key);
    return edge.visit(value);
  };
}

/** For the other orders, which must climb the parents, but only as far up as the key has ever had children. */
export function notAnAncestor<T>(limits: Limits): VisitedSet<T> {
  const keys = new WeakMap<Node<T>, unknown>();
  const highestAsParent = new KeyTable<number>(limits);
  let latestParent: Node<T> | undefined;
  return (value, key, edge) => {
    const { parent } = edge;
    if (parent && parent !== latestParent) {
      latestParent = parent;
      const parentKey = keys.get(parent);
      const known = highestAsParent.get(parentKey);
      if (known === undefined) highestAsParent.add(parentKey, parent.depth);
      else if (parent.depth < known) highestAsParent.replace(parentKey, parent.depth);
    }
    const highest = highestAsParent.get(key) ?? Infinity;
    for (let above = parent; above && above.depth >= highest; above = above.parent) {
      if (sameKey(keys.get(above), key)) return undefined;
    }
    const node = edge.visit(value);
    keys.set(node, key);
    return node;
  };
}
