import { END, isGap, WAIT } from "../../core/gap";
import type { Layer } from "../../core/layer";
import { Concurrent } from "./concurrent";
import type { ConcurrencySettings, TurnSettings } from "./options";
import type { Start, Task } from "./task";
import { type Turn, WaitingRoom } from "./waiting-room";

interface Work<S, T> {
  readonly task: Task<T>;
  readonly value: S;
}

/** The pool for these settings. */
export function newPool<S, T>(
  name: string,
  source: Layer<S>,
  start: Start<S, T>,
  settings: ConcurrencySettings<S>,
): Concurrent<S, T> {
  const { turns } = settings;
  return turns
    ? new TakingTurns(name, source, start, settings, turns)
    : new Concurrent(name, source, start, settings);
}

/** A pool with groups or priorities, in which a task may have to wait for its turn. Until then it takes no worker. */
class TakingTurns<S, T> extends Concurrent<S, T> {
  private readonly waiting: WaitingRoom<S, Work<S, T>>;
  private readonly running = new Map<Task<T>, Turn<Work<S, T>>>();
  /** An element whose ticket is being awaited. */
  private arriving: Work<S, T> | undefined = undefined;
  /** Without reading ahead, the pool would meet it only when all elements before it have started. */
  private sourceFailure: { readonly task: Task<T>; readonly error: unknown } | undefined = undefined;
  /** The tasks from this position on never start. */
  private firstDropped = Infinity;

  constructor(
    name: string,
    source: Layer<S>,
    start: Start<S, T>,
    settings: ConcurrencySettings<S>,
    private readonly turns: TurnSettings<S>,
  ) {
    super(name, source, start, settings);
    this.waiting = new WaitingRoom(name, turns);
  }

  override startTasks(): void {
    while (!this.isClosed) {
      // The greatest priority is known only when all that can be read has been.
      if (this.turns.priority && this.admit()) continue;
      if (!this.mayStart || (this.turns.priority && this.arriving)) return;
      const turn = this.waiting.take();
      if (turn) this.begin(turn);
      else if (!this.admit()) return this.reportSourceFailure();
    }
  }

  private get mayStart(): boolean {
    if (this.busy >= this.settings.concurrency) return false;
    if (!this.hasResult) return true;
    // A result may let more urgent work come, so that is delivered first. And a slow reader still holds the pool back.
    return !this.turns.priority && this.open - this.waiting.size - (this.arriving ? 1 : 0) < this.room;
  }

  private get mayRead(): boolean {
    const { maxWaiting } = this.turns;
    const hasPlace = this.busy + this.waiting.size < this.settings.concurrency + maxWaiting;
    return !this.readsNoMore && hasPlace && this.open < this.room + maxWaiting;
  }

  /** Puts one more element into the waiting room, and says whether it could. */
  private admit(): boolean {
    const work = this.arriving ?? (this.mayRead ? this.read() : undefined);
    if (!work) return false;
    this.arriving = undefined;
    try {
      const ticket = this.waiting.ticketFor(work.value);
      if (ticket === WAIT) this.arriving = work;
      else this.waiting.add(work, ticket);
    } catch (error) {
      this.failUnstarted(work.task, error);
    }
    return !this.arriving;
  }

  private read(): Work<S, T> | undefined {
    try {
      const value = this.source.pull();
      if (!isGap(value) && !this.isClosed) return { task: this.newTask(this.source.depthOfLast()), value };
      this.readsNoMore ||= value === END;
    } catch (error) {
      this.readsNoMore = true;
      this.sourceFailure = { task: this.newTask(0), error };
    }
    return undefined;
  }

  private begin(turn: Turn<Work<S, T>>): void {
    const { task, value } = turn.work;
    if (task.index >= this.firstDropped) return this.waiting.done(turn);
    this.busy++;
    this.running.set(task, turn);
    try {
      this.start(task, value, task.index);
    } catch (error) {
      task.fail(error);
    }
  }

  private reportSourceFailure(): void {
    const failure = this.sourceFailure;
    if (!failure || this.waiting.size > 0) return;
    this.sourceFailure = undefined;
    this.failUnstarted(failure.task, failure.error);
  }

  private failUnstarted(task: Task<T>, error: unknown): void {
    this.busy++;
    task.fail(error);
  }

  /** An ordered step delivers the results before the failure, so it still needs those. */
  override onFailure(task: Task<T>, error: unknown): void {
    const { ordered, abortRunning } = this.settings;
    this.firstDropped = ordered && !abortRunning ? Math.min(this.firstDropped, task.index) : 0;
    super.onFailure(task, error);
  }

  override onNews(task: Task<T>): void {
    const turn = task.isLast ? this.running.get(task) : undefined;
    if (turn) {
      this.running.delete(task);
      this.waiting.done(turn);
    }
    super.onNews(task);
  }

  protected override get mayHaveWork(): boolean {
    return true;
  }
}
