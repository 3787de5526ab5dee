import { END, type Gap, isGap, WAIT } from "../../core/gap";
import { Barrier, type Layer } from "../../core/layer";
import { poolAt } from "../concurrency/concurrent";
import { follow } from "../core/follow";
import { activeAwaiter, activePump, Pump } from "../core/pump";
import { Queue } from "../core/queue";
import { Waker } from "../core/slot";
import { keepOpenWhile } from "../sources/work-queue";

/**
 * For `buffer`. It has a pump of its own, so that it goes on reading while the consumer works.
 * Its free room is lent to a concurrent stage right before it, for results that have finished before their turn.
 */
export class ReadAhead<T> extends Barrier<T, T> {
  private readonly queue = new Queue<{ readonly value: T; readonly depth: number }>();
  private deliveredDepth = 0;
  /** The consumer is working on the element that was delivered last. */
  private isConsumerBusy = false;
  private readonly reader: Pump<T>;
  private hasStarted = false;
  private ending: { readonly hasFailed: boolean; readonly error?: unknown } | undefined = undefined;
  private readonly waker = new Waker();

  constructor(
    source: Layer<T>,
    private readonly size: number,
    private readonly name = "buffer",
  ) {
    super(source);
    this.reader = new Pump(source);
    keepOpenWhile(source, () => this.queue.size > 0 || this.isConsumerBusy);
  }

  override get label(): string {
    return this.name;
  }

  override get upstreamOfQueue(): Layer<unknown> {
    return this.source;
  }

  pull(): T | Gap {
    if (this.isClosed) return END;
    this.isConsumerBusy = false;
    this.reader.consumer = activePump();
    if (!this.hasStarted) this.start();
    else if (this.queue.size === 0) this.reader.wake();
    const { ending } = this;
    const first = this.queue.shift();
    if (!first) {
      if (ending?.hasFailed) throw ending.error;
      return ending ? END : this.waker.wait();
    }
    this.deliveredDepth = first.depth;
    this.isConsumerBusy = true;
    this.reader.wake();
    return first.value;
  }

  override depthOfLast(): number {
    return this.deliveredDepth;
  }

  private start(): void {
    this.hasStarted = true;
    const end = (ending: ReadAhead<T>["ending"]): void => {
      this.ending = ending;
      this.waker.wake();
    };
    follow(
      this.reader.request((chain) => this.fill(chain)),
      () => end({ hasFailed: false }),
      (error: unknown) => end({ hasFailed: true, error }),
      activeAwaiter(),
    );
  }

  private fill(chain: Layer<T>): typeof WAIT | undefined {
    const pool = poolAt(chain);
    for (;;) {
      pool?.offerRoom(this.size - this.queue.size);
      if (this.queue.size >= this.size) break;
      const value = chain.pull();
      if (isGap(value)) return value === END ? undefined : WAIT;
      this.queue.push({ value, depth: chain.depthOfLast() });
      this.waker.wake();
    }
    pool?.startTasks();
    return WAIT;
  }

  protected override release(): void {
    this.queue.clear();
    this.reader.closeAsPart();
  }
}
