import { checkDelay, checkOptions, checkSize } from "../../core/arguments";
import { END, type Gap, isGap } from "../../core/gap";
import { Barrier, type Layer } from "../../core/layer";
import { Waker } from "../core/slot";

/**
 * The options of `batches`, which say when a batch is delivered. At least one of the two is needed.
 *
 * @category Async pipelines
 */
export interface BatchOptions {
  /** The most elements in a batch. By default there is no limit. */
  size?: number | undefined;
  /** How many milliseconds the first element of a batch may wait for more. By default there is no limit. */
  maxWaitMs?: number | undefined;
}

export function batchSettings(options: BatchOptions): Required<BatchOptions> {
  checkOptions("batches", options, ["size", "maxWaitMs"]);
  const { size = Infinity, maxWaitMs = Infinity } = options;
  if (size !== Infinity || maxWaitMs === Infinity) checkSize("batches", "size", options.size);
  if (maxWaitMs !== Infinity) checkDelay("batches", "maxWaitMs", maxWaitMs);
  return { size, maxWaitMs };
}

/** Collects elements until there are enough or the first has waited long enough. */
export class Batches<T> extends Barrier<T[], T> {
  private batch: T[] = [];
  private deadline = Infinity;
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;
  private due = false;
  private readonly waker = new Waker();

  constructor(
    source: Layer<T>,
    private readonly settings: Required<BatchOptions>,
  ) {
    super(source);
  }

  override get label(): string {
    return "batches";
  }

  pull(): T[] | Gap {
    const { batch } = this;
    while (!this.due && batch.length < this.settings.size) {
      const value = this.source.pull();
      if (this.isClosed) return END;
      if (value === END && batch.length > 0) break;
      if (isGap(value)) return value === END ? END : this.waker.wait();
      if (batch.push(value) === 1) this.startClock();
      // A source that blocks, or never leaves the microtask queue, gives the timer no chance.
      else if (this.deadline < Infinity) this.due = Date.now() >= this.deadline;
    }
    this.reset();
    return batch;
  }

  private startClock(): void {
    const { maxWaitMs } = this.settings;
    if (maxWaitMs === Infinity) return;
    this.deadline = Date.now() + Math.max(maxWaitMs, 1);
    this.timer = setTimeout(() => {
      this.due = true;
      this.waker.wake();
    }, maxWaitMs);
  }

  private reset(): void {
    clearTimeout(this.timer);
    this.batch = [];
    this.due = false;
  }

  protected override release(): void {
    this.reset();
    super.release();
  }
}
