import {
  checkFunction,
  checkLimit,
  checkOptionalFunction,
  checkOptions,
  checkSignal,
  checkOptionalSyncFunction,
  checkType,
  complaint,
} from "../core/arguments";
import { DEFAULT_DEPTH_LIMIT } from "../core/runaway-guard";
import type { AbortSignalLike } from "../core/state-core";
import type { ExpandOptions } from "../layers/expand";
import type { Opener } from "../sources/open-source";
import type { Visit } from "./visit";

/**
 * The order in which a walk delivers its nodes.
 *
 * @category Search
 */
export type WalkOrder = "pre" | "post" | "enter-leave" | "breadth" | "best";

/**
 * The options of `topologicalSort`, `topologicalLevels` and `stronglyConnected`.
 *
 * @category Search
 */
export type GraphOptions<T> = Omit<BacktrackOptions<T>, "revisit" | "maxDepth">;

/**
 * The options of `backtrack` and `treeLines`, which `walk` has too.
 *
 * @category Search
 */
export interface BacktrackOptions<T> extends ExpandOptions {
  /**
   * A node's identity, compared as in `Map`. Each node is then delivered once, so cycles end.
   *
   * Two different nodes whose key is `undefined` or `null` are a `TypeError`, except with `revisit`. With `maxDepth`, a
   * node that turns up again by a shorter path is opened again, so that none within reach is missed.
   */
  key?: ((value: T) => unknown) | undefined;
  /** With `key`: deliver shared nodes again, and drop only an edge back to an ancestor. */
  revisit?: boolean | undefined;
  /** Throws `ITER_LIMIT` instead of calling `children` more often than this. Default: no bound. */
  maxSteps?: number | undefined;
  /** Once it is aborted, the next step throws its reason. */
  signal?: AbortSignalLike | undefined;
}

/**
 * The options of `walk`.
 *
 * @category Search
 */
export interface WalkOptions<T> extends BacktrackOptions<T> {
  /** Default: `"pre"`. */
  order?: WalkOrder | undefined;
  /** For `"best"`: the cost of an edge, not negative. Default: 1. */
  cost?: ((from: T, to: T) => number) | undefined;
  /**
   * For `"best"`: an estimate of the cost from `value` to the goal, which makes the search A*.
   *
   * A walk reaches each node by a cheapest path only if the estimate never falls by more than an edge costs.
   */
  heuristic?: ((value: T) => number) | undefined;
  /** For `"best"`: of equal totals, the lower estimate comes first. Default: first come, first served. */
  ties?: "nearest" | undefined;
  /** For `"breadth"` and `"best"`: throws `ITER_LIMIT` when more nodes than this wait. Default: 5,000,000. */
  frontierLimit?: number | undefined;
}

/** Checked options with their defaults. In an async walk the callbacks may return promises. */
export interface WalkSettings<T> {
  readonly method: string;
  readonly children: (value: T, visit: Visit<T>) => unknown;
  readonly order: WalkOrder;
  readonly key: ((value: T) => unknown) | undefined;
  readonly revisit: boolean;
  readonly cost: ((from: T, to: T) => unknown) | undefined;
  readonly heuristic: ((value: T) => unknown) | undefined;
  readonly ties: "nearest" | undefined;
  readonly maxDepth: number;
  readonly depthLimit: number;
  readonly frontierLimit: number;
  readonly maxSteps: number;
  readonly signal: AbortSignalLike | undefined;
}

const DEFAULT_FRONTIER_LIMIT = 5_000_000;
export const GRAPH_OPTIONS = ["key", "depthLimit", "maxSteps", "signal"];
export const BACKTRACK_OPTIONS = ["key", "revisit", "maxDepth", "depthLimit", "maxSteps", "signal"];
export const WALK_OPTIONS = [
  "order",
  "cost",
  "heuristic",
  "ties",
  "frontierLimit",
  "key",
  "revisit",
  "maxDepth",
  "depthLimit",
  "maxSteps",
  "signal",
];
const ORDERS = ["pre", "post", "enter-leave", "breadth", "best"];

export function walkSettings<T>(
  method: string,
  children: WalkSettings<T>["children"],
  options: Partial<WalkSettings<T>>,
  known: readonly string[],
): WalkSettings<T> {
  checkFunction(method, "children", children);
  checkOptions(method, options, known);
  const { order = "pre", key, revisit = false, cost, heuristic, ties, signal } = options;
  const { maxDepth = Infinity, depthLimit = DEFAULT_DEPTH_LIMIT, maxSteps = Infinity } = options;
  const { frontierLimit = DEFAULT_FRONTIER_LIMIT } = options;

  checkChoice(method, "order", order, ORDERS);
  if (ties !== undefined) checkChoice(method, "ties", ties, ["nearest"]);
  const callbacks = { key, cost, heuristic };
  const limits = { maxDepth, depthLimit, frontierLimit, maxSteps };
  for (const [name, value] of Object.entries(callbacks)) checkOptionalFunction(method, name, value);
  for (const [name, value] of Object.entries(limits)) checkLimit(method, name, value);
  checkType(method, "revisit", revisit, "boolean");
  checkSignal(method, signal);

  const refuse = (problem: string): never => {
    throw new TypeError(`${method}(options): ${problem}`);
  };
  if (revisit && !key) refuse("revisit needs key, to recognise an ancestor. Add key, or drop revisit.");
  for (const [name, value] of Object.entries({ cost, heuristic, ties }))
    if (value && order !== "best") refuse(`${name} has no effect in "${order}" order. Add order: "best".`);
  if (options.frontierLimit !== undefined && order !== "breadth" && order !== "best") {
    refuse(`frontierLimit has no effect in "${order}" order, only in "breadth" and "best". Use depthLimit.`);
  }
  return {
    method,
    children,
    order,
    revisit,
    signal,
    key,
    cost,
    heuristic,
    ties,
    maxDepth,
    depthLimit,
    frontierLimit,
    maxSteps,
  };
}

export type Limits = Pick<WalkSettings<unknown>, "method" | "depthLimit" | "frontierLimit">;

export function isMeantToBeLarge({ depthLimit, frontierLimit }: Limits): boolean {
  return depthLimit > DEFAULT_DEPTH_LIMIT || frontierLimit > DEFAULT_FRONTIER_LIMIT;
}

function checkChoice(method: string, name: string, value: unknown, choices: readonly string[]): void {
  if (choices.includes(value as string)) return;
  const message = complaint(`${method}(${name})`, name, `one of ${choices.join(", ")}`, value);
  throw typeof value === "string" ? new RangeError(message) : new TypeError(message);
}

/** For a sync walk. Each promise would be a key of its own. */
export function refuseAsyncKey<T>({ method, key }: WalkSettings<T>): void {
  checkOptionalSyncFunction(method, "key", key);
}

export function checkRoots(method: string, roots: unknown, opener: Opener): void {
  if (typeof roots === "string")
    throw new TypeError(complaint(`${method}(roots)`, "roots", "a source of nodes, such as [root]", roots));
  opener.check(method, "roots", roots);
}
