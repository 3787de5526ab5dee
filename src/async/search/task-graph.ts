import { closeAll } from "../../core/closing";
import { END, type Gap, isGap, WAIT } from "../../core/gap";
import { SourceLayer } from "../../core/layer";
import { Fold } from "../../search/fold";
import type { WalkSettings } from "../../search/walk-options";
import { Concurrent } from "../concurrency/concurrent";
import type { ConcurrencySettings, HostAbortSignal } from "../concurrency/options";
import type { Task } from "../concurrency/task";
import type { Awaitable } from "../core/async-core";
import { Queue } from "../core/queue";
import { asyncDialect } from "../layers/dialect";
import { Jobs } from "./opening";

/** The signal is there only under `abortRunning`. */
export type Run<T, R> = (node: T, results: R[], ...signal: HostAbortSignal[]) => Awaitable<R>;

interface Job<T, R> {
  readonly node: T;
  readonly needs: readonly Job<T, R>[];
  readonly neededBy: Job<T, R>[];
  /** How many of its needs are not done. */
  missing: number;
  result: R | undefined;
}

/** Folds the graph into jobs, feeds a pool with those that are ready, and delivers one `Map` of all results. */
export class TaskGraph<T, R> extends SourceLayer<Map<T, R>> {
  private readonly planner: Fold<T, Job<T, R>>;
  private isPlanned = false;
  /** Each job comes after its needs. */
  private readonly jobs: Job<T, R>[] = [];
  private readonly ready = new Queue<Job<T, R>>();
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
    const next = new Jobs(() => this.ready.shift());
    this.pool = new Concurrent(settings.method, next, (task, job) => this.start(task, job), concurrency);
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
