import { closeAll } from "../../core/closing";
import { END, type Gap, isGap, isNone } from "../../core/gap";
import { Barrier, type Layer } from "../../core/layer";
import { activePump } from "../core/pump";
import { Queue } from "../core/queue";
import { Waker } from "../core/slot";
import { keepOpenWhile } from "../sources/work-queue";
import type { ConcurrencySettings } from "./options";
import { type Start, Task, type TaskOwner } from "./task";

/**
 * The one implementation of "at most N under way". It starts a task for each element, and delivers what the tasks
 * give. A task counts until all that is delivered, unless there is spare room for it to wait in. After a failure it starts no more.
 */
export class Concurrent<S, T> extends Barrier<T, S> implements TaskOwner<T> {
  /** So many tasks beyond `concurrency` may be done and wait for their turn, while others start in their place. */
  private spareRoom = 0;
  /** The tasks in the order of delivery: if ordered, all that are open; else those that have something. */
  private readonly queue = new Queue<Task<T>>();
  /** How many tasks are not delivered yet, and how many of those are at work. */
  protected open = 0;
  protected busy = 0;
  private made = 0;
  protected readsNoMore = false;
  private deliveredDepth = 0;
  /** The tasks that have a source to close. */
  private readonly streaming = new Set<Task<T>>();
  /** Under `abortRunning`, the tasks that have more to do, and the failure that has aborted them. */
  private readonly abortable: Set<Task<T>> | undefined;
  private failure: { readonly error: unknown } | undefined = undefined;
  private runningCalls = 0;
  private onLastCall: (() => void) | undefined = undefined;
  private readonly waker = new Waker();

  constructor(
    private readonly name: string,
    source: Layer<S>,
    protected readonly start: Start<S, T>,
    protected readonly settings: ConcurrencySettings<S>,
  ) {
    super(source);
    this.abortable = settings.abortRunning ? new Set() : undefined;
    keepOpenWhile(source, () => this.open > 0);
  }

  override get label(): string {
    return this.name;
  }

  override get upstreamOfQueue(): Layer<unknown> {
    return this.source;
  }

  pull(): T | Gap {
    while (!this.isClosed) {
      this.startTasks();
      const task = this.queue.first;
      if (task === undefined || !task.hasNews) {
        if (this.failure) throw this.failure.error;
        return this.readsNoMore && this.open === 0 ? END : this.waker.wait();
      }
      const { isLast } = task;
      if (isLast || !this.settings.ordered) this.queue.shift();
      if (isLast) this.finish(task);
      const value = task.take();
      this.deliveredDepth = task.depth;
      if (!isNone(value)) return value;
    }
    return END;
  }

  override depthOfLast(): number {
    return this.deliveredDepth;
  }

  get isIdle(): boolean {
    return this.open === 0;
  }

  /** A reader that can keep results says how many may wait for their turn without holding a worker up. */
  offerRoom(count: number): void {
    this.spareRoom = count;
  }

  /** How many tasks may be open. */
  protected get room(): number {
    return this.settings.concurrency + this.spareRoom;
  }

  /** The reader would get something at once. */
  protected get hasResult(): boolean {
    return this.queue.first?.hasNews === true;
  }

  /** It is worth pulling this pool when a task has news, even if that is not next to be delivered. */
  protected get mayHaveWork(): boolean {
    return this.open < this.room;
  }

  startTasks(): void {
    while (!this.readsNoMore && this.open < this.room && this.busy < this.settings.concurrency) {
      let task: Task<T> | undefined;
      try {
        const value = this.source.pull();
        if (isGap(value)) {
          this.readsNoMore ||= value === END;
          return;
        }
        if (this.isClosed) return;
        task = this.newTask(this.source.depthOfLast());
        this.busy++;
        this.start(task, value, task.index);
      } catch (error) {
        if (!task) this.busy++;
        (task ?? this.newTask(0)).fail(error);
      }
    }
  }

  protected newTask(depth: number): Task<T> {
    const task = new Task(this, this.made++, depth, this.abortable && new AbortController());
    this.abortable?.add(task);
    this.open++;
    if (this.settings.ordered) this.queue.push(task);
    return task;
  }

  private finish(task: Task<T>): void {
    this.open--;
    if (this.streaming.size > 0) this.streaming.delete(task);
  }

  onFailure(task: Task<T>, error: unknown): void {
    this.readsNoMore = true;
    if (!this.abortable) return;
    this.failure = { error };
    this.abortable.delete(task);
    this.abortTasks(error);
  }

  private abortTasks(reason: unknown): void {
    for (const task of this.abortable ?? []) task.abort(reason);
    this.abortable?.clear();
  }

  onNews(task: Task<T>): void {
    if (!this.settings.ordered) this.queue.push(task);
    if (task.isLast) {
      this.busy--;
      this.abortable?.delete(task);
    }
    if (task === this.queue.first || this.mayHaveWork || this.failure) this.waker.wake();
  }

  onStream(task: Task<T>): void {
    // A callback may have closed the pipeline, which could not know of this source yet.
    if (this.isClosed) task.close(false);
    else this.streaming.add(task);
  }

  onCall(change: 1 | -1): void {
    this.runningCalls += change;
    if (this.runningCalls === 0) this.onLastCall?.();
  }

  protected override release(): void {
    this.readsNoMore = true;
    this.queue.clear();
    const { closers } = activePump();
    this.abortTasks(closers.cause?.error);
    if (this.settings.awaitRunning && this.runningCalls > 0 && !this.onLastCall) {
      const allSettled = new Promise<void>((resolve) => (this.onLastCall = resolve));
      closers.add(() => allSettled);
      // Calls that have been told to stop are worth the wait, also after an abort.
      if (this.settings.abortRunning) closers.awaitEvenAfterAbort(allSettled);
    }
    const streams = [...this.streaming].map((task) => ({
      close: () => task.close(this.settings.awaitRunning),
    }));
    this.streaming.clear();
    closeAll([...streams, this.source]);
  }
}

/** The pool that `chain` ends in, if it does. */
export function poolAt<T>(chain: Layer<T>): Concurrent<unknown, T> | undefined {
  return chain instanceof Concurrent ? chain : undefined;
}
