import { NONE } from "../../core/gap";
import type { Layer } from "../../core/layer";
import type { Callback } from "../../layers/stage";
import { follow } from "../core/follow";
import { activeAwaiter, pullOnce, Pump } from "../core/pump";
import { isPromisedSource } from "../core/slot";

/** Sets a task going for one element. */
export type Start<S, T> = (task: Task<T>, value: S, index: number) => void;

/** The user's callback. It gets a signal only under `abortRunning`. */
export type TaskCallback<S> = (value: S, index: number, signal: AbortSignal) => unknown;

/** For a callback that is given no options under which it would expect a signal. */
export function withoutSignal<S>(fn: TaskCallback<S>): Callback<S, unknown> {
  return fn as Callback<S, unknown>;
}

export interface TaskOwner<T> {
  onNews(task: Task<T>): void;
  /** Comes before the news of it. */
  onFailure(task: Task<T>, error: unknown): void;
  /** The task has opened a source. */
  onStream(task: Task<T>): void;
  /** A call of the user's callback has started, or settled. */
  onCall(change: 1 | -1): void;
}

/** The work for one element: a call, and perhaps the reading of the source that it gives. It holds one result. */
export class Task<T> {
  /** There is something to take. */
  hasNews = false;
  /** After that, the task is done. */
  isLast = true;
  private hasFailed = false;
  private result: unknown = NONE;
  private inner: Pump<T> | undefined = undefined;
  private readonly awaiter = activeAwaiter();

  constructor(
    private readonly owner: TaskOwner<T>,
    /** The position of its element in the source. */
    readonly index: number,
    /** Of the element. The source has moved on by the time the result is delivered. */
    readonly depth: number,
    /** Under `abortRunning`. Each task has its own, since a call may leave a listener on the signal, as `fetch` does. */
    private readonly controller: AbortController | undefined,
  ) {}

  invoke<S>(fn: TaskCallback<S>, value: S, index: number): unknown {
    const { controller } = this;
    return controller ? fn(value, index, controller.signal) : withoutSignal(fn)(value, index);
  }

  /** From now on the task reports nothing: whatever its call gives may be a result of the abort. */
  abort(reason: unknown): void {
    this.controller!.abort(reason);
  }

  /** Makes the call, and gives its awaited answer to `use`, which must not throw. */
  call<S>(fn: TaskCallback<S>, value: S, index: number, use: (answer: unknown) => void): void {
    const { owner } = this;
    owner.onCall(1);
    let answer;
    try {
      answer = this.invoke(fn, value, index);
    } catch (error) {
      owner.onCall(-1);
      throw error;
    }
    follow(
      Promise.resolve(answer),
      (settled) => {
        owner.onCall(-1);
        use(settled);
      },
      (error: unknown) => {
        owner.onCall(-1);
        this.fail(error);
      },
      this.awaiter,
    );
  }

  /** Gives `source` to `open`: at once if it is there already, and else when its promise, a call under way, settles. */
  openOnArrival(source: unknown, open: (source: unknown) => void): void {
    const attempt = (arrived: unknown): void => {
      try {
        open(arrived);
      } catch (error) {
        this.fail(error);
      }
    };
    if (isPromisedSource(source)) this.call(() => source, undefined, 0, attempt);
    else attempt(source);
  }

  /** Ends with one element, or none. */
  give(result: T | typeof NONE): void {
    this.report(result, true, false);
  }

  fail(error: unknown): void {
    this.report(error, true, true);
  }

  /** Delivers the elements of `source`, and reads one ahead. It has a pump of its own, so only it wakes for them. */
  stream(source: Layer<T>): void {
    this.inner = new Pump(source);
    this.owner.onStream(this);
    this.readOn();
  }

  /** The element, or `NONE`. Throws if the task has failed. */
  take(): T | typeof NONE {
    const { result } = this;
    this.hasNews = false;
    this.result = NONE;
    if (this.hasFailed) throw result;
    if (!this.isLast) this.readOn();
    return result as T | typeof NONE;
  }

  close(awaitsReads: boolean): void {
    if (!this.inner) return;
    this.inner.closers.awaitsReads = awaitsReads;
    this.inner.closeAsPart();
  }

  private readOn(): void {
    follow(
      this.inner!.request(pullOnce),
      (read) => (read === undefined ? this.give(NONE) : this.report(read[0], false, false)),
      (error: unknown) => this.fail(error),
      activeAwaiter() ?? this.awaiter,
    );
  }

  private report(result: unknown, isLast: boolean, hasFailed: boolean): void {
    if (this.controller?.signal.aborted) return;
    this.result = result;
    this.isLast = isLast;
    this.hasFailed = hasFailed;
    this.hasNews = true;
    if (hasFailed) this.owner.onFailure(this, result);
    this.owner.onNews(this);
  }
}
