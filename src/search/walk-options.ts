import {
  checkFunction,
  checkLimit,
  checkOptionalFunction,
  checkOptions,
  checkSignal,
  checkType,
  complaint,
} from "../core/arguments";
import type { AbortSignalLike } from "../core/state-core";
import type { ExpandOptions } from "../layers/expand";
import type { Visit } from "./visit";

/** The order in which a walk delivers its nodes. */
export type WalkOrder = "pre" | "post" | "enter-leave" | "breadth" | "best";

/** The options of `backtrack`, which `walk` has too. */
export interface BacktrackOptions<T> extends ExpandOptions {
  /** A node's identity, compared as in `Map`. Each node is then delivered once, so cycles end. */
  key?: (value: T) => unknown;
  /** With `key`: deliver shared nodes again, and drop only an edge back to an ancestor. */
  revisit?: boolean;
  /** Throws `ITER_LIMIT` instead of calling `children` more often than this. Default: no bound. */
  maxSteps?: number;
  /** Once it is aborted, the next step throws its reason. */
  signal?: AbortSignalLike;
}

/** The options of `walk`. */
export interface WalkOptions<T> extends BacktrackOptions<T> {
  /** Default: `"pre"`. */
  order?: WalkOrder;
  /** For `"best"`: the cost of an edge, not negative. Default: 1. */
  cost?: (from: T, to: T) => number;
  /** For `"best"`: an estimate of the cost from `value` to the goal, which makes the search A*. */
  heuristic?: (value: T) => number;
  /** For `"breadth"` and `"best"`: throws `ITER_LIMIT` when more nodes than this wait. Default: 5,000,000. */
  frontierLimit?: number;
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
  readonly maxDepth: number;
  readonly depthLimit: number;
  readonly frontierLimit: number;
  readonly maxSteps: number;
  readonly signal: AbortSignalLike | undefined;
}

export const DEFAULT_FRONTIER_LIMIT = 5_000_000;
export const BACKTRACK_OPTIONS = ["key", "revisit", "maxDepth", "depthLimit", "maxSteps", "signal"];
const ORDERS = ["pre", "post", "enter-leave", "breadth", "best"];

export function walkSettings<T>(
  method: string,
  children: WalkSettings<T>["children"],
  options: Partial<WalkSettings<T>>,
): WalkSettings<T> {
  checkFunction(method, "children", children);
  checkOptions(method, options, ["order", "cost", "heuristic", "frontierLimit", ...BACKTRACK_OPTIONS]);
  const { order = "pre", key, revisit = false, cost, heuristic, signal } = options;
  const { maxDepth = Infinity, depthLimit = 1_000_000, maxSteps = Infinity } = options;
  const { frontierLimit = DEFAULT_FRONTIER_LIMIT } = options;

  if (!ORDERS.includes(order)) {
    const message = complaint(`${method}(order)`, "order", `one of ${ORDERS.join(", ")}`, order);
    throw typeof order === "string" ? new RangeError(message) : new TypeError(message);
  }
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
  if ((cost || heuristic) && order !== "best") {
    refuse(`${cost ? "cost" : "heuristic"} has no effect in "${order}" order. Add order: "best".`);
  }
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
    maxDepth,
    depthLimit,
    frontierLimit,
    maxSteps,
  };
}
