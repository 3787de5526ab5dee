import { closeAll } from "../../core/closing";
import { END, type Gap, isGap, NONE, WAIT } from "../../core/gap";
import { SourceLayer } from "../../core/layer";
import { Fold } from "../../search/fold";
import type { WalkSettings } from "../../search/walk-options";
import type { Concurrent } from "../concurrency/concurrent";
import type { ConcurrencySettings, HostAbortSignal } from "../concurrency/options";
import { newPool } from "../concurrency/taking-turns";
import type { Task } from "../concurrency/task";
import type { Awaitable } from "../core/async-core";
import { Queue } from "../core/queue";
import { asyncDialect } from "../layers/dialect";
import { Jobs } from "./opening";
import { type TaskProgress, ProgressReporter, type TaskOutcome } from "./progress";

/** The signal is there only under `abortRunning`. */
export type Run<T, R> = (node: T, results: R[], ...signal: HostAbortSignal[]) => Awaitable<R>;

export interface Job<T, R> {
  readonly node: T;
  /** Its place among all jobs. */
  readonly position: number;
  readonly needs: readonly Job<T, R>[];
  readonly neededBy: Job<T, R>[];
  /** How many of its needs are not done. */
  missing: number;
  hasStarted: boolean;
  outcome: TaskOutcome<R> | undefined;
}

export interface RunSettings<T, R> {
  readonly run: Run<T, R>;
  readonly pool: ConcurrencySettings<Job<T, R>>;
  /** A failure holds back only the tasks that need the failed one. */
  readonly goesOn: boolean;
  readonly onProgress: ((progress: TaskProgress<T, R>) => unknown) | undefined;
}

/** Folds the graph into jobs, feeds a pool with those that are ready, and delivers one list of them all. */
export class TaskGraph<T, R> extends SourceLayer<readonly Job<T, R>[]> {
  private readonly planner: Fold<T, Job<T, R>>;
  private isPlanned = false;
  /** Each job comes after its needs. */
  private readonly jobs: Job<T, R>[] = [];
  private readonly ready = new Queue<Job<T, R>>();
  /** How many jobs have come back from the pool, or were skipped. */
  private finished = 0;
  private readonly pool: Concurrent<Job<T, R>, Job<T, R>>;
  private readonly reporter: ProgressReporter<T, R> | undefined;

  constructor(
    roots: unknown,
    private readonly search: WalkSettings<T>,
    private readonly settings: RunSettings<T, R>,
  ) {
    super();
    this.planner = new Fold(roots, search, (node, needs) => this.plan(node, needs), asyncDialect);
    const next = new Jobs(() => this.ready.shift());
    this.pool = newPool(search.method, next, (task, job) => this.start(task, job), settings.pool);
    this.reporter = settings.onProgress && new ProgressReporter(settings.onProgress);
  }

  pull(): readonly Job<T, R>[] | Gap {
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
    return this.jobs;
  }

  private plan(node: T, needs: Job<T, R>[]): Job<T, R> {
    const position = this.jobs.length;
    const job = {
      node,
      position,
      needs,
      neededBy: [],
      missing: needs.length,
      hasStarted: false,
      outcome: undefined,
    };
    for (const need of needs) need.neededBy.push(job);
    this.jobs.push(job);
    if (job.missing === 0) this.ready.push(job);
    return job;
  }

  private start(task: Task<Job<T, R>>, job: Job<T, R>): void {
    // It was skipped for a failure of which the pool has yet to learn.
    if (job.outcome) return task.give(NONE);
    const { run, goesOn } = this.settings;
    const results = job.needs.map(valueOf);
    const call = (...signal: HostAbortSignal[]): Awaitable<R> => run(job.node, results, ...signal);
    const isWatched = goesOn || this.reporter !== undefined;
    job.hasStarted = true;
    task.call(
      (_node, _index, ...signal) => (isWatched ? this.watch(job, () => call(...signal)) : call(...signal)),
      job.node,
      0,
      (value) => {
        job.outcome ??= { status: "fulfilled", value: value as R };
        task.give(job);
      },
    );
  }

  /** Notes how the call ends, skips what then cannot run, and reports all that. */
  private async watch(job: Job<T, R>, call: () => Awaitable<R>): Promise<void> {
    let outcome: TaskOutcome<R>;
    try {
      outcome = { status: "fulfilled", value: await call() };
    } catch (reason) {
      outcome = { status: "rejected", reason };
    }
    job.outcome = outcome;
    const skipped = outcome.status === "rejected" ? this.skipAfter(job) : [];
    const reported = this.report([job, ...skipped]);
    if (outcome.status === "fulfilled" || this.settings.goesOn) return reported;
    // The task's own failure came first.
    await reported?.catch(() => {});
    throw outcome.reason;
  }

  private skipAfter(failed: Job<T, R>): Job<T, R>[] {
    const isOpen = ({ hasStarted, outcome }: Job<T, R>): boolean => !hasStarted && !outcome;
    const skipped = new Set((this.settings.goesOn ? failed.neededBy : this.jobs).filter(isOpen));
    // The loop also meets the jobs that it adds.
    for (const job of skipped) {
      job.outcome = { status: "skipped" };
      for (const later of job.neededBy) if (isOpen(later)) skipped.add(later);
    }
    this.finished += skipped.size;
    return [...skipped].sort((a, b) => a.position - b.position);
  }

  /** Nothing is reported once the run has settled, or is aborted. */
  private report(jobs: readonly Job<T, R>[]): Promise<void> | undefined {
    const isWanted = (): boolean =>
      !this.search.signal?.aborted && (!this.isClosed || this.settings.pool.awaitRunning);
    return this.reporter?.report(
      jobs.map(({ node, outcome }) => ({ node, outcome: outcome! })),
      this.jobs.length,
      isWanted,
    );
  }

  private finish({ neededBy, outcome }: Job<T, R>): void {
    this.finished++;
    if (outcome?.status !== "fulfilled") return;
    for (const job of neededBy) if (--job.missing === 0 && !job.outcome) this.ready.push(job);
  }

  protected override release(): void {
    closeAll([this.pool, this.planner]);
  }
}

/** For a job that has succeeded. */
export function valueOf<T, R>({ outcome }: Job<T, R>): R {
  return (outcome as PromiseFulfilledResult<R>).value;
}
