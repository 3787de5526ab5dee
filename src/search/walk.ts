import { type Children, Explorer } from "../builder/explorer";
import { checkFunction, checkOptions, checkSyncFunction } from "../core/arguments";
import { syncDialect } from "../layers/dialect";
import type { Visit } from "./visit";
import { Walk } from "./walk-layer";
import { BACKTRACK_OPTIONS, type BacktrackOptions, type WalkOptions, walkSettings } from "./walk-options";

/**
 * Lazily visits `root` and all that `children` leads to, by default depth-first and parents first.
 * An array of children is copied when opened, so the tree may be edited under way.
 * Throws `ITER_LIMIT` when a limit is hit, as a cycle without `key` makes it.
 *
 * @example
 * walk(tree, (node) => node.children).find((visit) => visit.value.name === "x")?.path();
 */
export function walk<T>(
  root: T,
  children: (value: T, visit: Visit<T>) => Children<T>,
  options: WalkOptions<T> = {},
): Explorer<Visit<T>> {
  return new Explorer(new Walk(root, walkSettings("walk", children, options), syncDialect));
}

/**
 * Lazily yields every state below `start` that `isSolution` accepts, depth-first, in memory proportional to the
 * depth. It does not search below a solution.
 *
 * @example
 * backtrack("", (s) => [s + "a", s + "b"], (s) => s.length === 2).toArray(); // aa, ab, ba, bb
 */
export function backtrack<T>(
  start: T,
  next: (state: T, visit: Visit<T>) => Children<T>,
  isSolution: (state: T, visit: Visit<T>) => unknown,
  options: BacktrackOptions<T> = {},
): Explorer<T> {
  checkFunction("backtrack", "next", next);
  checkSyncFunction("backtrack", "isSolution", isSolution);
  checkOptions("backtrack", options, BACKTRACK_OPTIONS);
  return new Explorer(new Walk(start, walkSettings("backtrack", next, options), syncDialect))
    .filter((visit) => {
      const solved = isSolution(visit.value, visit);
      if (solved) visit.skipChildren();
      return solved;
    })
    .transform((visit) => visit.value);
}
