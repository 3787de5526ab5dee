import { checkNumber, checkOptions, checkType } from "../core/arguments";
import { END, type Gap, isGap } from "../core/gap";
import { Barrier, type Layer } from "../core/layer";
import type { Callback } from "../layers/stage";
import { activePump } from "./pump";
import { Waker } from "./slot";

/** How an async `transform` runs its callback. */
export interface TransformOptions {
  /** The most elements that may be pulled and not yet delivered. Default: 1. */
  concurrency?: number;
  /** Deliver results, and an error, in the order of the source rather than as they finish. Default: true. */
  ordered?: boolean;
}

export function transformSettings(method: string, options: TransformOptions): Required<TransformOptions> {
  checkOptions(method, options, ["concurrency", "ordered"]);
  const { concurrency = 1, ordered = true } = options;
  checkNumber(
    method,
    "concurrency",
    concurrency,
    "a positive integer or Infinity",
    (n) => n > 0 && Math.floor(n) === n,
  );
  checkType(method, "ordered", ordered, "boolean");
  return { concurrency, ordered };
}

interface Outcome {
  readonly failed: boolean;
  readonly value: unknown;
  /** Of the element that the call was for. The source has moved on by the time it is delivered. */
  readonly depth: number;
}

/** A transform with several calls under way. After a failure it starts no more. */
export class Concurrent<S, T> extends Barrier<T, S> {
  /** By place in the order of delivery. */
  private readonly outcomes = new Map<number, Outcome>();
  private started = 0;
  private settled = 0;
  private delivered = 0;
  private draining = false;
  private deliveredDepth = 0;
  private readonly waker = new Waker();

  constructor(
    source: Layer<S>,
    private readonly fn: Callback<S, unknown>,
    private readonly settings: Required<TransformOptions>,
  ) {
    super(source);
  }

  override get label(): string {
    return "transform";
  }

  pull(): T | Gap {
    this.startCalls();
    const outcome = this.outcomes.get(this.delivered);
    if (!outcome) return this.draining && this.delivered === this.started ? END : this.waker.wait();
    this.outcomes.delete(this.delivered++);
    if (outcome.failed) throw outcome.value;
    this.deliveredDepth = outcome.depth;
    return outcome.value as T;
  }

  override depthOfLast(): number {
    return this.deliveredDepth;
  }

  private startCalls(): void {
    const { fn } = this;
    while (
      !this.draining &&
      this.started - this.delivered < this.settings.concurrency &&
      !activePump().stopping
    ) {
      const index = this.started;
      try {
        const value = this.source.pull();
        if (isGap(value)) {
          this.draining ||= value === END;
          return;
        }
        const depth = this.source.depthOfLast();
        Promise.resolve(fn(value, index)).then(
          (result) => this.settle(index, { failed: false, value: result, depth }),
          (error: unknown) => this.settle(index, { failed: true, value: error, depth }),
        );
      } catch (error) {
        this.settle(index, { failed: true, value: error, depth: 0 });
      }
      this.started++;
    }
  }

  private settle(index: number, outcome: Outcome): void {
    this.draining ||= outcome.failed;
    this.outcomes.set(this.settings.ordered ? index : this.settled++, outcome);
    this.waker.wake();
  }
}
