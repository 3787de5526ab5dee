import { checkFunction } from "../../core/arguments";
import type { Visit } from "../../search/visit";
import { checkRoots, type GraphOptions, type WalkSettings, walkSettings } from "../../search/walk-options";
import { AsyncExplorer } from "../builder/async-explorer";
import type { AsyncChildren } from "../builder/types";
import { type HostAbortSignal, poolSettings } from "../concurrency/options";
import { settling } from "../concurrency/starts";
import type { AsyncSource, Awaitable } from "../core/async-core";
import { asyncDialect } from "../layers/dialect";
import { type Run, TaskGraph } from "./task-graph";

const OPTIONS = ["concurrency", "awaitRunning", "abortRunning", "key", "depthLimit", "maxSteps", "signal"];

interface RunOptions<T> extends GraphOptions<T> {
  /** The most calls of `run` that may be under way at once. Default: no bound. */
  concurrency?: number | undefined;
  /** After a failure, the promise is rejected only when the calls under way have settled. Default: false. */
  awaitRunning?: boolean | undefined;
  /** Gives `run` an `AbortSignal` as its third argument, which aborts on a failure or with `signal`. Default: false. */
  abortRunning?: boolean | undefined;
}

/** How a task has ended, or that it was not run, since one that it needs has failed or was not run. */
type Outcome<R> = PromiseSettledResult<R> | { status: "skipped" };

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
export function topologicalRun<T, R>(
  roots: Awaitable<AsyncSource<T> & object>,
  needs: (node: T, visit: Visit<T>) => AsyncChildren<T>,
  run: (node: T, results: R[], signal: HostAbortSignal) => Awaitable<R>,
  options: RunOptions<T> & { abortRunning: true },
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
export function topologicalRun<T, R>(
  roots: Awaitable<AsyncSource<T> & object>,
  needs: (node: T, visit: Visit<T>) => AsyncChildren<T>,
  run: (node: T, results: R[]) => Awaitable<R>,
  options?: RunOptions<T>,
): Promise<Map<T, R>>;
export function topologicalRun<T, R>(
  roots: unknown,
  needs: WalkSettings<T>["children"],
  run: Run<T, R>,
  options: RunOptions<T> = {},
): Promise<Map<T, R>> {
  checkFunction("topologicalRun", "run", run);
  return runGraph("topologicalRun", roots, needs, run, options);
}

/**
 * Runs a graph of tasks past failures. With `abortRunning`, `run` gets a signal that tells it to stop when the option
 * `signal` aborts. A failure of another task does not abort it.
 *
 * @category Search
 */
export function topologicalRunSettled<T, R>(
  roots: Awaitable<AsyncSource<T> & object>,
  needs: (node: T, visit: Visit<T>) => AsyncChildren<T>,
  run: (node: T, results: R[], signal: HostAbortSignal) => Awaitable<R>,
  options: RunOptions<T> & { abortRunning: true },
): Promise<Map<T, Outcome<R>>>;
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
export function topologicalRunSettled<T, R>(
  roots: Awaitable<AsyncSource<T> & object>,
  needs: (node: T, visit: Visit<T>) => AsyncChildren<T>,
  run: (node: T, results: R[]) => Awaitable<R>,
  options?: RunOptions<T>,
): Promise<Map<T, Outcome<R>>>;
export function topologicalRunSettled<T, R>(
  roots: unknown,
  needs: WalkSettings<T>["children"],
  run: Run<T, R>,
  options: RunOptions<T> = {},
): Promise<Map<T, Outcome<R>>> {
  checkFunction("topologicalRunSettled", "run", run);
  const settle = settling(run);
  const runOrSkip: Run<T, Outcome<R>> = (node, outcomes, ...signal) => {
    if (!outcomes.every((outcome) => outcome.status === "fulfilled")) return { status: "skipped" };
    return settle(
      node,
      outcomes.map(({ value }) => value),
      ...signal,
    );
  };
  return runGraph("topologicalRunSettled", roots, needs, runOrSkip, options);
}

function runGraph<T, R>(
  method: string,
  roots: unknown,
  needs: WalkSettings<T>["children"],
  run: Run<T, R>,
  options: RunOptions<T>,
): Promise<Map<T, R>> {
  checkRoots(method, roots, asyncDialect);
  checkFunction(method, "needs", needs);
  const settings = walkSettings(method, needs, options, OPTIONS);
  const { concurrency = Infinity, awaitRunning, abortRunning } = options;
  const pool = poolSettings(method, { concurrency, awaitRunning, abortRunning }, false);
  const { key = (node: T): T => node } = settings;
  const graph = new TaskGraph(roots, { ...settings, key }, run, pool);
  return new AsyncExplorer(graph, settings.signal).first() as Promise<Map<T, R>>;
}
