import { type Children, Explorer } from "../builder/explorer";
import { checkFunction, checkSyncFunction } from "../core/arguments";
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
 * Visits `root` and all that `children` leads to, by default depth-first and parents first. The walk is lazy: it asks
 * for children only as far as you read.
 *
 * An array of children is copied, so you may edit the tree as you walk. If the data has cycles, pass `key`; without it
 * the walk ends in `ITER_LIMIT`.
 *
 * @example
 * const folders: Record<string, string[]> = { root: ["src", "docs"], src: ["main"] };
 * walk("root", (name) => folders[name]).map(({ value }) => value).toArray(); // → ["root", "src", "main", "docs"]
 *
 * @category Search
 */
export function walk<T>(
  root: T,
  children: (value: T, visit: Visit<T>) => Children<T>,
  options: WalkOptions<T> = {},
): Explorer<Visit<T>> {
  return syncWalk([root], walkSettings("walk", children, options, WALK_OPTIONS));
}

/**
 * Walks from several roots, as {@link walk} does from one. All roots are at depth 0. With `key`, a node that two roots
 * share comes once.
 *
 * @example
 * const needs: Record<string, string[]> = { app: ["ui", "db"], ui: ["log"], db: ["log"] };
 * const visits = walkAll(["ui", "db"], (name) => needs[name], { key: (name) => name });
 * visits.map(({ value }) => value).toArray(); // → ["ui", "log", "db"]
 *
 * @category Search
 */
export function walkAll<T>(
  roots: Source<T> & object,
  children: (value: T, visit: Visit<T>) => Children<T>,
  options: WalkOptions<T> = {},
): Explorer<Visit<T>> {
  checkRoots("walkAll", roots, syncDialect);
  return syncWalk(roots, walkSettings("walkAll", children, options, WALK_OPTIONS));
}

/**
 * Tries the states that `next` leads to, depth-first, and gives each one that `isSolution` accepts. It does not search
 * on from a solution. It is lazy, and holds only the states of its path, and any array of moves that `next` gave
 * for them.
 *
 * `next` may be a generator that changes one state, yields it, and undoes the change. Copy each
 * solution as it comes. If you stop early, the last moves are not undone.
 *
 * @example
 * backtrack("", (s) => [s + "a", s + "b"], (s) => s.length === 2).toArray(); // → ["aa", "ab", "ba", "bb"]
 *
 * @category Search
 */
export function backtrack<T>(
  start: T,
  next: (state: T, visit: Visit<T>) => Children<T>,
  isSolution: (state: T, visit: Visit<T>) => unknown,
  options: BacktrackOptions<T> = {},
): Explorer<T> {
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
