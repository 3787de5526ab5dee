import { type Children, Explorer } from "../builder/explorer";
import { checkFunction } from "../core/arguments";
import { NONE } from "../core/gap";
import type { Source } from "../core/state-core";
import { Buffering } from "../layers/buffering";
import { syncDialect } from "../layers/dialect";
import { FlatMap } from "../layers/flat-map";
import { Components } from "./components";
import { acyclic } from "./cycles";
import { DepthFirst } from "./depth-first";
import { Fold } from "./fold";
import type { Visit } from "./visit";
import {
  checkRoots,
  refuseAsyncKey,
  GRAPH_OPTIONS,
  type GraphOptions,
  type WalkSettings,
  walkSettings,
} from "./walk-options";

/**
 * Lists `roots` and all that they need, each node once and after all that it needs. It is lazy, and throws `ITER_CYCLE`
 * when it meets a cycle. `key` is the node itself by default. To run tasks concurrently, use `topologicalRun`.
 *
 * @example
 * const needs: Record<string, string[]> = { app: ["ui", "db"], ui: ["log"], db: ["log"] };
 * topologicalSort(["app"], (name) => needs[name]).toArray(); // → ["log", "ui", "db", "app"]
 *
 * @category Search
 */
export function topologicalSort<T>(
  roots: Source<T> & object,
  needs: (value: T, visit: Visit<T>) => Children<T>,
  options: GraphOptions<T> = {},
): Explorer<T> {
  const settings = graphSettings("topologicalSort", roots, needs, options);
  return new Explorer(new DepthFirst(roots, settings, syncDialect, acyclic(settings))).map(
    ({ value }) => value,
  );
}

/**
 * Groups `roots` and all that they need into levels. The nodes of a level need only those of earlier levels, and each
 * node is in the earliest level that it can be. It reads the whole graph before the first level, and throws
 * `ITER_CYCLE` if that has a cycle.
 *
 * @example
 * const needs: Record<string, string[]> = { app: ["ui", "db"], ui: ["log"], db: ["log"] };
 * topologicalLevels(["app"], (name) => needs[name]).toArray(); // → [["log"], ["ui", "db"], ["app"]]
 *
 * @category Search
 */
export function topologicalLevels<T>(
  roots: Source<T> & object,
  needs: (value: T, visit: Visit<T>) => Children<T>,
  options: GraphOptions<T> = {},
): Explorer<T[]> {
  const settings = graphSettings("topologicalLevels", roots, needs, options);
  const levels: T[][] = [];
  function place(value: T, needed: number[]): number {
    const level = needed.reduce((highest, each) => Math.max(highest, each), -1) + 1;
    (levels[level] ??= []).push(value);
    return level;
  }
  const placed = new Buffering(new Fold(roots, settings, place, syncDialect), {
    name: "",
    decide: () => NONE,
    flush: () => levels,
  });
  return new Explorer(new FlatMap<T[][], T[]>(placed, (all) => all, syncDialect, settings.method));
}

/**
 * Groups the nodes that need each other, and so finds all cycles. Each group comes after all that it needs. A node
 * that is on no cycle is alone in its group.
 *
 * @example
 * const needs: Record<string, string[]> = { app: ["db"], db: ["log"], log: ["db"] };
 * stronglyConnected(["app"], (name) => needs[name]).toArray(); // → [["db", "log"], ["app"]]
 *
 * @category Search
 */
export function stronglyConnected<T>(
  roots: Source<T> & object,
  needs: (value: T, visit: Visit<T>) => Children<T>,
  options: GraphOptions<T> = {},
): Explorer<T[]> {
  return new Explorer(new Components(roots, graphSettings("stronglyConnected", roots, needs, options)));
}

function graphSettings<T>(
  method: string,
  roots: unknown,
  needs: WalkSettings<T>["children"],
  options: GraphOptions<T>,
): WalkSettings<T> {
  checkRoots(method, roots, syncDialect);
  checkFunction(method, "needs", needs);
  const settings = walkSettings(method, needs, options, GRAPH_OPTIONS);
  refuseAsyncKey(settings);
  return { ...settings, order: "post", key: settings.key ?? ((value) => value) };
}
