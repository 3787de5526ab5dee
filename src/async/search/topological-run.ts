import { checkFunction, checkOptionalFunction } from "../../core/arguments";
import type { Visit } from "../../search/visit";
import {
  checkRoots,
  GRAPH_OPTIONS,
  type GraphOptions,
  type WalkSettings,
  walkSettings,
} from "../../search/walk-options";
import { AsyncExplorer } from "../builder/async-explorer";
import type { AsyncChildren } from "../builder/types";
import {
  type ConcurrencySettings,
  type GroupOptions,
  type HostAbortSignal,
  poolSettings,
  type TurnSettings,
} from "../concurrency/options";
import type { AsyncSource, Awaitable } from "../core/async-core";
import { asyncDialect } from "../layers/dialect";
import type { TaskOutcome, TaskProgress } from "./progress";
import { type Job, type Run, TaskGraph, valueOf } from "./task-graph";

const POOL_OPTIONS = ["concurrency", "awaitRunning", "abortRunning", "group", "groupConcurrency"];
const OPTIONS = [...POOL_OPTIONS, "priority", "onProgress", ...GRAPH_OPTIONS];

interface RunOptions<T, R, G> extends GraphOptions<T>, GroupOptions<T, G> {
  /** The most calls of `run` that may be under way at once. Default: no bound. */
  concurrency?: number | undefined;
  /** After a failure, the promise is rejected only when the calls under way have settled. Default: false. */
  awaitRunning?: boolean | undefined;
  /** Gives `run` an `AbortSignal` as its third argument, which aborts on a failure or with `signal`. Default: false. */
  abortRunning?: boolean | undefined;
  /** Of the tasks that can start, the one with the greatest number does. It is asked once, when the needs are done. */
  priority?: ((node: T) => Awaitable<number>) | undefined;
  /**
   * Is called once for each node, as soon as that has ended or is known to be skipped. If it throws, the run fails. It
   * is not called after the run has settled, or after an abort.
   */
  onProgress?: ((progress: TaskProgress<T, R>) => unknown) | undefined;
}

/**
 * Runs a graph of tasks, each as soon as its needs are done. With `abortRunning`, `run` gets a signal that tells it to
 * stop when another task has failed.
 *
 * @example
 * const run = (name: string, _: boolean[], signal: AbortSignal) => signal.aborted;
 * await topologicalRun(["app"], () => [], run, { abortRunning: true }); // → new Map([["app", false]])
 *
 * @category Search
 */
export function topologicalRun<T, R, G = unknown>(
  roots: Awaitable<AsyncSource<T> & object>,
  needs: (node: T, visit: Visit<T>) => AsyncChildren<T>,
  run: (node: T, results: R[], signal: HostAbortSignal) => Awaitable<R>,
  options: RunOptions<T, R, G> & { abortRunning: true },
): Promise<Map<T, R>>;
/**
 * Runs a graph of tasks: calls `run` once for each of `roots` and all that they need, as soon as the needs of that node
 * are done. `results` has the results of those needs, in their order. Promises a `Map` from each node to its result,
 * with every node after its needs.
 *
 * The whole graph is read first, so a cycle rejects with `ITER_CYCLE` before anything runs. After a failure no task
 * starts. Nodes are told apart by `key`, which is the node itself by default; of nodes with one key, the first that is
 * met is run and stands in the `Map`. TypeScript needs a type on `results`.
 *
 * @example
 * const needs: Record<string, string[]> = { app: ["ui", "db"], ui: ["log"], db: ["log"] };
 * const build = async (name: string, parts: string[]) => `${name}(${parts.join(" ")})`;
 * const built = await topologicalRun(["app"], (name) => needs[name], build, { concurrency: 4 });
 * built.get("app"); // → "app(ui(log()) db(log()))"
 *
 * @category Search
 */
export function topologicalRun<T, R, G = unknown>(
  roots: Awaitable<AsyncSource<T> & object>,
  needs: (node: T, visit: Visit<T>) => AsyncChildren<T>,
  run: (node: T, results: R[]) => Awaitable<R>,
  options?: RunOptions<T, R, G>,
): Promise<Map<T, R>>;
export function topologicalRun<T, R>(
  roots: unknown,
  needs: WalkSettings<T>["children"],
  run: Run<T, R>,
  options: RunOptions<T, R, unknown> = {},
): Promise<Map<T, R>> {
  return runGraph("topologicalRun", roots, needs, run, options, valueOf);
}

/**
 * Runs a graph of tasks past failures. With `abortRunning`, `run` gets a signal that tells it to stop when the option
 * `signal` aborts. A failure of another task does not abort it.
 *
 * @category Search
 */
export function topologicalRunSettled<T, R, G = unknown>(
  roots: Awaitable<AsyncSource<T> & object>,
  needs: (node: T, visit: Visit<T>) => AsyncChildren<T>,
  run: (node: T, results: R[], signal: HostAbortSignal) => Awaitable<R>,
  options: RunOptions<T, R, G> & { abortRunning: true },
): Promise<Map<T, TaskOutcome<R>>>;
/**
 * Runs a graph of tasks as {@link topologicalRun} does, but a failure holds back only the tasks that need the failed
 * one, directly or not. The `Map` has the outcome of each node: what `Promise.allSettled` gives, or
 * `{ status: "skipped" }`. `results` has the plain results of the needs.
 *
 * It still rejects for a cycle, for a failure of `needs`, and when the option `signal` aborts.
 *
 * @example
 * const needs: Record<string, string[]> = { app: ["ui", "db"] };
 * const build = (name: string) => (name === "db" ? Promise.reject(new Error("no schema")) : `${name}.js`);
 * const outcomes = await topologicalRunSettled(["app"], (name) => needs[name], build);
 * [...outcomes.values()].map(({ status }) => status); // → ["fulfilled", "rejected", "skipped"]
 *
 * @category Search
 */
export function topologicalRunSettled<T, R, G = unknown>(
  roots: Awaitable<AsyncSource<T> & object>,
  needs: (node: T, visit: Visit<T>) => AsyncChildren<T>,
  run: (node: T, results: R[]) => Awaitable<R>,
  options?: RunOptions<T, R, G>,
): Promise<Map<T, TaskOutcome<R>>>;
export function topologicalRunSettled<T, R>(
  roots: unknown,
  needs: WalkSettings<T>["children"],
  run: Run<T, R>,
  options: RunOptions<T, R, unknown> = {},
): Promise<Map<T, TaskOutcome<R>>> {
  return runGraph("topologicalRunSettled", roots, needs, run, options, ({ outcome }) => outcome!);
}

/** `pick` gives what stands in the `Map` for a job. Bad arguments throw at once, and do not reject. */
function runGraph<T, R, V>(
  method: "topologicalRun" | "topologicalRunSettled",
  roots: unknown,
  needs: WalkSettings<T>["children"],
  run: Run<T, R>,
  options: RunOptions<T, R, unknown>,
  pick: (job: Job<T, R>) => V,
): Promise<Map<T, V>> {
  checkFunction(method, "run", run);
  checkRoots(method, roots, asyncDialect);
  checkFunction(method, "needs", needs);
  const search = walkSettings(method, needs, options, OPTIONS);
  const { key = (node: T): T => node } = search;
  const { onProgress } = options;
  checkOptionalFunction(method, "onProgress", onProgress);
  const settings = {
    run,
    pool: poolFor(method, options),
    goesOn: method === "topologicalRunSettled",
    onProgress,
  };
  return new AsyncExplorer(new TaskGraph(roots, { ...search, key }, settings), search.signal)
    .map((jobs) => new Map(jobs.map((job) => [job.node, pick(job)])))
    .first() as Promise<Map<T, V>>;
}

function poolFor<T, R>(method: string, options: RunOptions<T, R, unknown>): ConcurrencySettings<Job<T, R>> {
  const { concurrency = Infinity, awaitRunning, abortRunning, group, groupConcurrency, priority } = options;
  checkOptionalFunction(method, "priority", priority);
  const pool = poolSettings(
    method,
    { concurrency, awaitRunning, abortRunning, group, groupConcurrency },
    false,
  );
  const turns: TurnSettings<Job<T, R>> = {
    group: group && (({ node }) => group(node)),
    groupConcurrency: groupConcurrency ?? 1,
    priority: priority && (({ node }) => priority(node)),
    // The whole graph is held anyway.
    maxWaiting: Infinity,
  };
  return { ...pool, turns: group || priority ? turns : undefined };
}
