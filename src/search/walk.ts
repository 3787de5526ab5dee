import { type Children, Explorer } from "../builder/explorer";
import { checkFunction, checkSyncFunction } from "../core/arguments";
import { checkArity } from "../core/arity";
import type { Source } from "../core/state-core";
import { type Dialect, syncDialect } from "../layers/dialect";
import { BestFirst } from "./best-first";
import { BreadthFirst } from "./breadth-first";
import { DepthFirst } from "./depth-first";
import type { Visit } from "./visit";
import type { Walk } from "./walk-layer";
import {
  BACKTRACK_OPTIONS,
  type BacktrackOptions,
  checkRoots,
  refuseAsyncKey,
  WALK_OPTIONS,
  type WalkOptions,
  type WalkSettings,
  walkSettings,
} from "./walk-options";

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
  checkArity("walk", arguments, 3);
  return syncWalk([root], walkSettings("walk", children, options, WALK_OPTIONS));
}

/** As `walk`, from several roots, all at depth 0 and with one memory of keys. */
export function walkAll<T>(
  roots: Source<T> & object,
  children: (value: T, visit: Visit<T>) => Children<T>,
  options: WalkOptions<T> = {},
): Explorer<Visit<T>> {
  checkArity("walkAll", arguments, 3);
  checkRoots("walkAll", roots, syncDialect);
  return syncWalk(roots, walkSettings("walkAll", children, options, WALK_OPTIONS));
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
  checkArity("backtrack", arguments, 4);
  checkFunction("backtrack", "next", next);
  checkSyncFunction("backtrack", "isSolution", isSolution);
  return syncWalk([start], walkSettings("backtrack", next, options, BACKTRACK_OPTIONS))
    .filter((visit) => {
      const solved = isSolution(visit.value, visit);
      if (solved) visit.skipChildren();
      return solved;
    })
    .transform((visit) => visit.value);
}

function syncWalk<T>(roots: unknown, settings: WalkSettings<T>): Explorer<Visit<T>> {
  refuseAsyncKey(settings);
  return new Explorer<Visit<T>>(startWalk(roots, settings, syncDialect));
}

export function startWalk<T>(roots: unknown, settings: WalkSettings<T>, dialect: Dialect): Walk<T> {
  const Order =
    settings.order === "best" ? BestFirst : settings.order === "breadth" ? BreadthFirst : DepthFirst;
  return new Order(roots, settings, dialect);
}
