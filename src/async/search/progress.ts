import { isThenable } from "../core/slot";

/**
 * How a task has ended, as `Promise.allSettled` says it, or that it was not run.
 *
 * @category Search
 */
export type TaskOutcome<R> = PromiseSettledResult<R> | { status: "skipped" };

/** What `onProgress` is told about one node. */
export interface TaskProgress<T, R> {
  /** The node that has ended, or is skipped. */
  readonly node: T;
  /** How it went. */
  readonly outcome: TaskOutcome<R>;
  /** How many nodes have been reported, with this one. */
  readonly done: number;
  /** How many nodes the graph has. */
  readonly total: number;
}

/** Counts the nodes that are done, and tells `onProgress` of each, until that has failed. */
export class ProgressReporter<T, R> {
  private done = 0;
  private hasFailed = false;

  constructor(private readonly onProgress: (progress: TaskProgress<T, R>) => unknown) {}

  async report(
    news: readonly Pick<TaskProgress<T, R>, "node" | "outcome">[],
    total: number,
    isWanted: () => boolean,
  ): Promise<void> {
    const { onProgress } = this;
    try {
      for (const { node, outcome } of news) {
        if (this.hasFailed || !isWanted()) return;
        const answer = onProgress({ node, outcome, done: ++this.done, total });
        if (isThenable(answer)) await answer;
      }
    } catch (error) {
      this.hasFailed = true;
      throw error;
    }
  }
}
