import { END, type Gap, isGap, isNone, NONE, WAIT } from "../core/gap";
import { Barrier, type Layer } from "../core/layer";
import type { Operator } from "./stage";

/** Runs an operator that collects elements, and has a `flush` for what is left at the end. */
export class Buffering<S, T, A> extends Barrier<T, S> {
  index = 0;
  hasEnded = false;
  /** An element whose answer is being awaited. */
  private waiting: S | typeof NONE = NONE;

  constructor(
    source: Layer<S>,
    readonly operator: Operator<S, T, A>,
  ) {
    super(source);
  }

  override get label(): string {
    return this.operator.name;
  }

  pull(): T | Gap {
    const { ask, decide } = this.operator;
    while (!this.hasEnded) {
      const value = isNone(this.waiting) ? this.source.pull() : this.waiting;
      if (isGap(value)) return value === END ? this.flush() : value;
      const answer = ask ? ask(value, this.index) : this.index;
      this.waiting = answer === WAIT ? value : NONE;
      if (answer === WAIT) return WAIT;
      this.index++;
      const verdict = decide(value, answer as A);
      if (!isNone(verdict)) return verdict;
    }
    return END;
  }

  /** For when the source has ended. */
  flush(): T | Gap {
    if (this.hasEnded) return END;
    this.hasEnded = true;
    const rest = this.operator.flush!();
    return isNone(rest) ? END : rest;
  }

  protected override release(): void {
    if (this.operator.looksAhead && !this.hasEnded) this.source.putBack();
    this.hasEnded = true;
    super.release();
  }
}
