import { type Children, Explorer } from "../builder/explorer";
import { checkFunction, checkOptions, checkSyncFunction } from "../core/arguments";
import { END, type Gap, isGap, sameKey } from "../core/gap";
import { SourceLayer } from "../core/layer";
import { syncDialect } from "../layers/dialect";
import { BestFirst } from "./best-first";
import { TiedPaths } from "./tied-paths";
import type { CostedNode, Visit } from "./visit";
import {
  refuseAsyncKey,
  WALK_OPTIONS,
  type WalkOptions,
  type WalkSettings,
  walkSettings,
} from "./walk-options";

const METHOD = "shortestPaths";
const OPTIONS = ["key", "cost", "heuristic", "depthLimit", "frontierLimit", "maxSteps", "signal"];

/** Rounding can lift a cost plus an estimate just above the true total, so the search for ties goes on a little longer. */
const ROUNDING = 1 + 1e-9;

/**
 * Gives every cheapest path from `start` to a goal, each once and lazily. `first()` is the plain shortest path, and
 * stops searching there. If no goal can be reached, the explorer is empty.
 *
 * A path ends at the first goal on it, and has no node twice. Nodes are told apart by `key`, which is the node itself
 * by default. An edge costs 1 unless `cost` says otherwise: `Infinity` blocks it, and a negative or `NaN` cost throws.
 * Two paths tie only if their sums are exactly equal, so use whole numbers where ties matter. The result is right with
 * any `heuristic` that never overestimates.
 *
 * With several goals, you get the paths to the nearest. Paths through the same nodes count as one. `next` cannot be
 * async; for that, use `walkAsync` with `order: "best"`, which finds one path.
 *
 * @example
 * const roads: Record<string, string[]> = { home: ["park", "mall"], park: ["work"], mall: ["work"] };
 * const routes = shortestPaths("home", (place) => roads[place], (place) => place === "work");
 * routes.map(({ path }) => path.join(" ")).toArray(); // → ["home park work", "home mall work"]
 *
 * @category Search
 */
export function shortestPaths<T>(
  start: T,
  next: (value: T, visit: Visit<T>) => Children<T>,
  isGoal: (value: T, visit: Visit<T>) => unknown,
  options: Omit<WalkOptions<T>, "order" | "ties" | "revisit" | "maxDepth"> = {},
): Explorer<{ path: T[]; cost: number }> {
  checkFunction(METHOD, "next", next);
  checkSyncFunction(METHOD, "isGoal", isGoal);
  checkOptions(METHOD, options, OPTIONS);
  const settings = walkSettings(METHOD, next, withOrder(options), WALK_OPTIONS);
  refuseAsyncKey(settings);
  const { key = (value: T): T => value, heuristic } = settings;
  return new Explorer(
    new ShortestPaths(start, { ...settings, key, heuristic: heuristic && notBelowZero(heuristic) }, isGoal),
  );
}

/** Each option is read by name, since it may be a getter of a class, as the `signal` of an `AbortController` is. */
function withOrder<T>(options: WalkOptions<T>): WalkOptions<T> {
  const { key, cost, heuristic, frontierLimit, depthLimit, maxSteps, signal } = options;
  return {
    order: "best",
    ties: "nearest",
    key,
    cost,
    heuristic,
    frontierLimit,
    depthLimit,
    maxSteps,
    signal,
  };
}

/** A negative estimate for a goal would let it leave the frontier before a cheaper path to it is found. */
function notBelowZero<T>(heuristic: (value: T) => unknown): (value: T) => unknown {
  return (value) => {
    const estimate = heuristic(value);
    return typeof estimate === "number" && estimate < 0 ? 0 : estimate;
  };
}

interface FoundPath<T> {
  path: T[];
  cost: number;
}

/** Delivers the path by which a best-first search first reaches a goal. Only then does it search on, for the ties. */
class ShortestPaths<T> extends SourceLayer<FoundPath<T>> {
  private readonly ties: TiedPaths<T>;
  private readonly search: BestFirst<T>;
  private readonly found = this.findPaths();

  constructor(
    start: T,
    private readonly settings: WalkSettings<T>,
    private readonly isGoal: (value: T, visit: Visit<T>) => unknown,
  ) {
    super();
    this.ties = new TiedPaths(settings);
    this.search = new BestFirst([start], settings, syncDialect, this.ties);
  }

  override get label(): string {
    return METHOD;
  }

  pull(): FoundPath<T> | Gap {
    const { signal } = this.settings;
    if (this.isClosed) return END;
    if (signal?.aborted) throw signal.reason;
    const { done, value } = this.found.next();
    return done || this.isClosed ? END : value;
  }

  private *findPaths(): Generator<FoundPath<T>, void> {
    const first = this.nextGoal();
    if (!first) return;
    const { cost } = first;
    yield { path: first.path(), cost };

    this.search.ceiling = cost * ROUNDING;
    const goals = new Set([first.key]);
    for (let goal; (goal = this.nextGoal());) if (goal.cost <= cost) goals.add(goal.key);
    for (const goal of goals)
      for (const nodes of this.ties.to(goal))
        if (!isPathTo(first, nodes))
          yield { path: nodes.map(({ value }) => value), cost: nodes.at(-1)!.cost };
  }

  private nextGoal(): CostedNode<T> | undefined {
    const { search, isGoal } = this;
    for (let node = search.pull(); !isGap(node); node = search.pull()) {
      if (!isGoal(node.value, node)) continue;
      node.skipChildren();
      return node as CostedNode<T>;
    }
    return undefined;
  }

  protected override release(): void {
    this.search.close();
  }
}

/** Do `nodes` have the keys of the path by which `last` was reached? */
function isPathTo<T>(last: CostedNode<T>, nodes: readonly CostedNode<T>[]): boolean {
  if (nodes.length !== last.depth + 1) return false;
  for (let node: CostedNode<T> | undefined = last; node; node = node.parent as CostedNode<T> | undefined)
    if (!sameKey(node.key, nodes[node.depth].key)) return false;
  return true;
}
