import type { Layer } from "../../core/layer";
import { Fold } from "../../search/fold";
import { type FoldOptions, foldSettings } from "../../search/fold-tree";
import type { Visit } from "../../search/visit";
import { startWalk } from "../../search/walk";
import {
  checkRoots,
  WALK_OPTIONS,
  type WalkOptions,
  type WalkSettings,
  walkSettings,
} from "../../search/walk-options";
import { isPlainArray } from "../../sources/array-source";
import { AsyncExplorer } from "../builder/async-explorer";
import type { AsyncChildren } from "../builder/types";
import { CONCURRENCY_OPTIONS, concurrencySettings, type TransformOptions } from "../concurrency/options";
import type { AsyncSource, Awaitable } from "../core/async-core";
import { isPromisedSource } from "../core/slot";
import { asyncDialect } from "../layers/dialect";
import { ConcurrentFold } from "./concurrent-fold";
import { ConcurrentWalk } from "./concurrent-walk";

/**
 * The options of `walk`, with callbacks that may return promises. With `concurrency`, so many delivered nodes are
 * opened at once, and the order is `"breadth"`.
 *
 * @category Search
 */
export interface AsyncWalkOptions<T>
  extends
    Omit<WalkOptions<T>, "cost" | "heuristic">,
    Pick<TransformOptions, "concurrency" | "ordered" | "awaitRunning"> {
  /** For `"best"`: the cost of an edge, not negative. Default: 1. */
  cost?: ((from: T, to: T) => Awaitable<number>) | undefined;
  /** For `"best"`: an estimate of the cost from `value` to the goal, which makes the search A*. */
  heuristic?: ((value: T) => Awaitable<number>) | undefined;
}

/**
 * The options of `foldTree`. `concurrency` bounds the calls of `children` and `combine` together.
 *
 * @category Search
 */
export interface AsyncFoldOptions<T>
  extends FoldOptions<T>, Pick<TransformOptions, "concurrency" | "awaitRunning"> {}

/**
 * Visits `root` and all that `children` leads to, where `children` may return a promise or an async source. The order
 * is that of `walk`. With `concurrency`, the children of several nodes are fetched at once, and the walk is
 * breadth-first.
 *
 * It may fetch the children of up to 16 times `concurrency` nodes ahead of their turn, so that a slow node holds no
 * others up. With `ordered: false`, children come as they arrive, and so not always by their shortest path.
 *
 * @example
 * const site: Record<string, string[]> = { "/": ["/a", "/b"], "/a": ["/", "/b"] };
 * const pages = walkAsync("/", async (page) => site[page], { key: (page) => page, concurrency: 8 });
 * await pages.map(({ value }) => value).toArray(); // → ["/", "/a", "/b"]
 *
 * @category Search
 */
export function walkAsync<T>(
  root: T,
  children: (value: T, visit: Visit<T>) => AsyncChildren<T>,
  options: AsyncWalkOptions<T> = {},
): AsyncExplorer<Visit<T>> {
  return startAsyncWalk("walkAsync", [root], children, options);
}

/**
 * Walks from several roots, as {@link walkAsync} does from one. All roots are at depth 0. With `key`, a node that two
 * roots share comes once.
 *
 * In breadth-first order all roots come before any child, so do not pass a source of roots that stays open.
 *
 * @example
 * const site: Record<string, string[]> = { "/": ["/a", "/b"], "/a": ["/", "/b"] };
 * await walkAllAsync(["/a", "/b"], async (page) => site[page], { key: (page) => page }).count(); // → 3
 *
 * @category Search
 */
export function walkAllAsync<T>(
  roots: Awaitable<AsyncSource<T> & object>,
  children: (value: T, visit: Visit<T>) => AsyncChildren<T>,
  options: AsyncWalkOptions<T> = {},
): AsyncExplorer<Visit<T>> {
  checkRoots("walkAllAsync", roots, asyncDialect);
  return startAsyncWalk("walkAllAsync", roots, children, options);
}

function startAsyncWalk<T>(
  method: string,
  roots: unknown,
  children: WalkSettings<T>["children"],
  options: AsyncWalkOptions<T>,
): AsyncExplorer<Visit<T>> {
  const isConcurrent = options?.concurrency !== undefined;
  const withOrder = isConcurrent ? { ...options, order: options.order ?? "breadth" } : options;
  const settings = walkSettings(method, children, withOrder, [...WALK_OPTIONS, ...CONCURRENCY_OPTIONS]);
  const { concurrency, ordered, awaitRunning } = options;
  if (isConcurrent && settings.order !== "breadth")
    throw new TypeError(
      `${method}(options): with concurrency the order is "breadth", not "${settings.order}". Drop one of them.`,
    );
  if (!isConcurrent && (ordered ?? awaitRunning) !== undefined)
    throw new TypeError(
      `${method}(options): ordered and awaitRunning have no effect without concurrency. Add it.`,
    );
  const pool = concurrencySettings(method, { concurrency, ordered, awaitRunning });
  const walk = pool
    ? new ConcurrentWalk(roots, settings, pool)
    : startWalk(roots, copying(settings), asyncDialect);
  return new AsyncExplorer<Visit<T>>(walk, settings.signal);
}

/**
 * Computes one result for a tree, from the leaves up, as `foldTree` does. All callbacks may return promises, and
 * `children` may return an async source. `concurrency` bounds the calls of `children` and `combine` together.
 *
 * If a cycle joins two branches that are both under way, it is reported only when all other work is done.
 *
 * @example
 * const folders: Record<string, string[]> = { root: ["src", "docs"], src: ["main"] };
 * const count = async (_: string, counts: number[]) => counts.reduce((a, b) => a + b, 1);
 * await foldTreeAsync("root", async (name: string) => folders[name], count, { concurrency: 4 }); // → 4
 *
 * @category Search
 */
export function foldTreeAsync<T, R>(
  root: T,
  children: (value: T, visit: Visit<T>) => AsyncChildren<T>,
  combine: (value: T, results: R[], visit: Visit<T>) => Awaitable<R>,
  options: AsyncFoldOptions<T> = {},
): Promise<R> {
  const method = "foldTreeAsync";
  const settings = foldSettings(method, children, combine, options, ["concurrency", "awaitRunning"]);
  const { concurrency, awaitRunning } = options;
  const pool = concurrencySettings(method, { concurrency, awaitRunning, ordered: false });
  const fold: Layer<R> = pool
    ? new ConcurrentFold(root, settings, combine, pool)
    : new Fold([root], copying(settings), combine, asyncDialect);
  return new AsyncExplorer(fold, settings.signal).first() as Promise<R>;
}

/** A walk copies an array of children, but does not see one that is only promised. */
function copying<T>(settings: WalkSettings<T>): WalkSettings<T> {
  const { children } = settings;
  return {
    ...settings,
    children(value, visit) {
      const result = children(value, visit);
      return isPromisedSource(result)
        ? result.then((source) => (isPlainArray(source) ? source.slice() : source))
        : result;
    },
  };
}
