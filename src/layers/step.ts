import { END, type Gap, isGap, isNone, NONE, WAIT } from "../core/gap";
import { Kind, type Layer } from "../core/layer";
import { type Callback, operation, Stage, type Verdict } from "./stage";

/**
 * An operator, written once for sync, fused and async pipelines. The user's callback (`ask`) is kept apart from
 * what is done with its answer (`decide`), so that an async pipeline can await in between.
 */
export interface Step<S, T, A = never> {
  readonly name: string;
  readonly ask?: Callback<S, unknown>;
  /** Without `ask`, the answer is the element's index. */
  readonly decide: (value: S, answer: A) => Verdict<T>;
  /** Only on steps that buffer, which do not pass expansion through: what is left when the source ends. */
  readonly flush?: () => T | typeof NONE;
  /** The step finds the end of a group by reading the first element of the next. */
  readonly looksAhead?: boolean;
}

/** Runs a {@link Step}. */
export class StepLayer<S, T> extends Stage<T, S> {
  private ended = false;
  /** An element whose answer is being awaited. */
  private parked: S | typeof NONE = NONE;

  constructor(
    source: Layer<S>,
    readonly step: Step<S, T>,
  ) {
    super(source, operation(Kind.Step, step.ask, step.decide));
    this.label = step.name;
  }

  pull(): T | Gap {
    const { source, operation } = this;
    const { fn, decide } = operation;
    while (!this.ended) {
      const value = isNone(this.parked) ? source.pull() : this.parked;
      if (isGap(value)) return value === END ? this.flush() : value;
      const answer = fn ? fn(value as never, operation.index) : operation.index;
      if (typeof answer === "symbol" && answer === WAIT) {
        this.parked = value;
        return WAIT;
      }
      this.parked = NONE;
      operation.index++;
      const verdict = decide!(value as never, answer as never) as Verdict<T>;
      if (isNone(verdict)) continue;
      if (!isGap(verdict)) return verdict;
      // The step ends before the element just read.
      this.ended = true;
      source.putBack();
      source.close();
    }
    return END;
  }

  /** Can a fused loop run this step? It has no place to flush one that buffers. */
  streams(): boolean {
    return !this.ended && !this.step.flush;
  }

  private flush(): T | Gap {
    if (!this.step.flush) return END;
    this.ended = true;
    const rest = this.step.flush();
    return isNone(rest) ? END : rest;
  }

  protected override get steered(): Layer<unknown> | undefined {
    return this.step.flush ? undefined : this.source;
  }

  protected override release(): void {
    if (this.step.looksAhead && !this.ended) this.source.putBack();
    this.ended = true;
    super.release();
  }
}
