import { type Children, Explorer } from "../builder/explorer";
import { checkFunction } from "../core/arguments";
import { syncDialect } from "../layers/dialect";
import { type Combine, Fold } from "./fold";
import type { Visit } from "./visit";
import {
  type BacktrackOptions,
  refuseAsyncKey,
  GRAPH_OPTIONS,
  type WalkSettings,
  walkSettings,
} from "./walk-options";

/**
 * The options of `foldTree`. With `key`, a shared node is folded once, and a cycle throws `ITER_CYCLE`.
 *
 * @category Search
 */
export type FoldOptions<T> = Omit<BacktrackOptions<T>, "revisit">;

/**
 * Computes one result for a tree, from the leaves up. `combine` gets each node and the results for its children, in
 * their order. Returns the result for the root. TypeScript needs a type on `results`.
 *
 * With `key`, a shared node is folded once, a cycle throws `ITER_CYCLE`, and `maxDepth` is refused.
 *
 * @example
 * const folders: Record<string, string[]> = { root: ["src", "docs"], src: ["main"] };
 * foldTree("root", (name) => folders[name], (_, counts: number[]) => counts.reduce((a, b) => a + b, 1)); // → 4
 *
 * @category Search
 */
export function foldTree<T, R>(
  root: T,
  children: (value: T, visit: Visit<T>) => Children<T>,
  combine: (value: T, results: R[], visit: Visit<T>) => R,
  options: FoldOptions<T> = {},
): R {
  const settings = foldSettings("foldTree", children, combine, options);
  refuseAsyncKey(settings);
  const fold = new Fold([root], settings, combine, syncDialect);
  // A terminal can run the walk as a compiled loop. The root comes last.
  return new Explorer(fold.walk).reduce<unknown>((_, node) => fold.fold(node), undefined) as R;
}

/** `others` are the names of options that the caller reads itself. */
export function foldSettings<T, R>(
  method: string,
  children: WalkSettings<T>["children"],
  combine: Combine<T, R>,
  options: FoldOptions<T>,
  others: readonly string[] = [],
): WalkSettings<T> {
  checkFunction(method, "combine", combine);
  const settings = walkSettings(method, children, options, [...GRAPH_OPTIONS, "maxDepth", ...others]);
  if (!settings.key || settings.maxDepth === Infinity) return settings;
  throw new TypeError(
    `${method}(options): under maxDepth a shared node has a result for each depth, so key cannot fold it once. Drop one of them.`,
  );
}
