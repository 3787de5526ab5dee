import { sameKey } from "../core/gap";
import { KeySet, KeyTable } from "./key-table";
import { Flag, type Node } from "./visit";
import type { Limits } from "./walk-options";

/** Judges a node by its key: true lets it in. A node that it marks as silent is opened, but not delivered. */
export type VisitedSet<T> = (node: Node<T>, key: unknown) => boolean;

/** Lets each key in once. */
export function once<T>(limits: Limits): VisitedSet<T> {
  const seen = new KeySet(limits);
  return (_, key) => seen.add(key);
}

/**
 * Lets each key in once, and silently again when it is reached by a shorter path, from which `maxDepth` lets more
 * be seen. `mayHaveMissed` spares that while the bound has cut nothing off.
 */
export function onceWithinReach<T>(limits: Limits, mayHaveMissed: () => boolean): VisitedSet<T> {
  const shallowest = new KeyTable<Node<T>>(limits);
  return (node, key) => {
    const earlier = shallowest.get(key);
    if (earlier) {
      if (earlier.depth <= node.depth || earlier.is(Flag.Skipped) || !mayHaveMissed()) return false;
      node.mark(Flag.Silent);
    }
    shallowest.set(key, node);
    return true;
  };
}

/** For depth-first orders, where a node's ancestors are the nodes let in last at each smaller depth. */
export function offThePath<T>(): VisitedSet<T> {
  const path: unknown[] = [];
  const onPath = new Set<unknown>();
  return (node, key) => {
    while (path.length > node.depth) onPath.delete(path.pop());
    if (onPath.has(key)) return false;
    onPath.add(key);
    path.push(key);
    return true;
  };
}

/** For the other orders, which must climb the parents, but only as far up as the key has ever had children. */
export function notAnAncestor<T>(limits: Limits): VisitedSet<T> {
  const keys = new WeakMap<Node<T>, unknown>();
  const highestAsParent = new KeyTable<number>(limits);
  let latestParent: Node<T> | undefined;
  return (node, key) => {
    if (node.parent && node.parent !== latestParent) {
      latestParent = node.parent;
      const parentKey = keys.get(latestParent);
      highestAsParent.set(
        parentKey,
        Math.min(latestParent.depth, highestAsParent.get(parentKey) ?? Infinity),
      );
    }
    const highest = highestAsParent.get(key) ?? Infinity;
    for (let above = node.parent; above && above.depth >= highest; above = above.parent) {
      if (sameKey(keys.get(above), key)) return false;
    }
    keys.set(node, key);
    return true;
  };
}
