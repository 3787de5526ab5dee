import { checkFunction } from "../../core/arguments";
import { closeAll } from "../../core/closing";
import { END, type Gap, isGap, WAIT } from "../../core/gap";
import { SourceLayer } from "../../core/layer";
import { Fold } from "../../search/fold";
import type { Visit } from "../../search/visit";
import { checkRoots, type GraphOptions, type WalkSettings, walkSettings } from "../../search/walk-options";
import { AsyncExplorer } from "../builder/async-explorer";
import type { AsyncChildren } from "../builder/types";
import { Concurrent } from "../concurrency/concurrent";
import { type ConcurrencySettings, type HostAbortSignal, poolSettings } from "../concurrency/options";
import type { Task } from "../concurrency/task";
import type { AsyncSource, Awaitable } from "../core/async-core";
import { asyncDialect } from "../layers/dialect";
import { Jobs } from "./opening";

const METHOD = "topologicalRun";
const OPTIONS = ["concurrency", "awaitRunning", "abortRunning", "key", "depthLimit", "maxSteps", "signal"];

interface RunOptions<T> extends GraphOptions<T> {
  /** The most calls of `run` that may be under way at once. Default: no bound. */
  concurrency?: number;
  /** After a failure, the promise is rejected only when the calls under way have settled. Default: false. */
  awaitRunning?: boolean;
  /** Gives `run` an `AbortSignal` as its third argument, which aborts on a failure or with `signal`. Default: false. */
  abortRunning?: boolean;
}

/** The signal is there only under `abortRunning`. */
type Run<T, R> = (node: T, results: R[], ...signal: HostAbortSignal[]) => Awaitable<R>;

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
  checkRoots(METHOD, roots, asyncDialect);
  checkFunction(METHOD, "needs", needs);
  checkFunction(METHOD, "run", run);
  const settings = walkSettings(METHOD, needs, options, OPTIONS);
  const { concurrency = Infinity, awaitRunning, abortRunning } = options;
  const pool = poolSettings(METHOD, { concurrency, awaitRunning, abortRunning }, false);
  const { key = (node: T): T => node } = settings;
  const graph = new TaskGraph(roots, { ...settings, key }, run, pool);
  return new AsyncExplorer(graph, settings.signal).first() as Promise<Map<T, R>>;
}

interface Job<T, R> {
  readonly node: T;
  readonly needs: readonly Job<T, R>[];
  readonly neededBy: Job<T, R>[];
  /** How many of its needs are not done. */
  missing: number;
  result: R | undefined;
}

/** Folds the graph into jobs, feeds a pool with those that are ready, and delivers one `Map` of all results. */
class TaskGraph<T, R> extends SourceLayer<Map<T, R>> {
  private readonly planner: Fold<T, Job<T, R>>;
  private isPlanned = false;
  /** Each job comes after its needs. */
  private readonly jobs: Job<T, R>[] = [];
  /** The jobs in the order in which they became ready, and how many of them have started and finished. */
  private readonly ready: Job<T, R>[] = [];
  private started = 0;
  private finished = 0;
  private readonly pool: Concurrent<Job<T, R>, Job<T, R>>;

  constructor(
    roots: unknown,
    settings: WalkSettings<T>,
    private readonly run: Run<T, R>,
    concurrency: ConcurrencySettings,
  ) {
    super();
    this.planner = new Fold(roots, settings, (node, needs) => this.plan(node, needs), asyncDialect);
    const next = new Jobs(() => (this.started < this.ready.length ? this.ready[this.started++] : undefined));
    this.pool = new Concurrent(METHOD, next, (task, job) => this.start(task, job), concurrency);
  }

  pull(): Map<T, R> | Gap {
    while (!this.isPlanned) {
      const root = this.planner.pull();
      if (root === WAIT) return WAIT;
      this.isPlanned = root === END;
    }
    while (this.finished < this.jobs.length) {
      const job = this.pool.pull();
      if (isGap(job)) return job;
      this.finish(job);
    }
    return new Map(this.jobs.map(({ node, result }) => [node, result as R]));
  }

  private plan(node: T, needs: Job<T, R>[]): Job<T, R> {
    const job: Job<T, R> = { node, needs, neededBy: [], missing: needs.length, result: undefined };
    for (const need of needs) need.neededBy.push(job);
    this.jobs.push(job);
    if (job.missing === 0) this.ready.push(job);
    return job;
  }

  private start(task: Task<Job<T, R>>, job: Job<T, R>): void {
    const { run } = this;
    const results = job.needs.map(({ result }) => result as R);
    task.call(
      (node, _, ...signal) => run(node, results, ...signal),
      job.node,
      0,
      (result) => {
        job.result = result as R;
        task.give(job);
      },
    );
  }

  private finish({ neededBy }: Job<T, R>): void {
    this.finished++;
    for (const job of neededBy) if (--job.missing === 0) this.ready.push(job);
  }

  protected override release(): void {
    closeAll([this.pool, this.planner]);
  }
}
