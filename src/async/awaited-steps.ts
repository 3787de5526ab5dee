import { END, type Gap, isGap, isNone, WAIT } from "../core/gap";
import { Kind, Layer } from "../core/layer";
import { keepApproved, takeAnswer } from "../layers/dialect";
import { type Operation, operation } from "../layers/stage";
import type { Step } from "../layers/step";
import { activePump } from "./pump";
import { isThenable, Slot } from "./slot";

/**
 * Runs steps that buffer nothing, and awaits those answers that are promises. Neighbouring steps merge into one
 * layer, since every wait passes through each layer twice.
 */
export class AwaitedSteps<T> extends Layer<T> {
  override readonly label: string;
  private readonly first: Operation;
  private readonly last: Operation;
  private readonly slot = new Slot();
  /** The step whose answer is being awaited, and the element that it was asked about. */
  private waiting: Operation | undefined = undefined;
  private parked: unknown = undefined;
  private touched = false;
  private ended = false;

  constructor(source: Layer<unknown>, step: Step<never, T>) {
    const before = source instanceof AwaitedSteps && !source.touched ? source : undefined;
    super(before?.source ?? source);
    this.last = operation(Kind.Step, step.ask, step.decide);
    this.first = before?.first ?? this.last;
    if (before) before.last.next = this.last;
    this.label = before?.label ? `${before.label} → ${step.name}` : step.name;
  }

  pull(): T | Gap {
    this.touched = true;
    const pump = activePump();
    elements: while (!this.ended) {
      let step = this.waiting;
      let resumed = step !== undefined;
      if (resumed && this.slot.pending) return this.slot.wait();
      let value = resumed ? this.parked : this.source.pull();
      if (isGap(value)) return value;
      this.waiting = undefined;
      for (step ??= this.first; step !== undefined; step = step.next, resumed = false) {
        if (pump.stopping) return WAIT;
        const { fn, decide } = step;
        const index = resumed ? 0 : step.index++;
        const answer = resumed ? this.slot.take() : fn === undefined ? index : fn(value as never, index);
        if (isThenable(answer)) {
          this.waiting = step;
          this.parked = value;
          this.slot.fill(answer);
          return this.slot.wait();
        }
        if (decide === takeAnswer) {
          value = answer;
        } else if (decide === keepApproved) {
          if (!answer) continue elements;
        } else {
          value = decide!(value as never, answer as never);
          if (isNone(value)) continue elements;
          if (isGap(value)) break elements;
        }
      }
      return value as T;
    }
    if (!this.ended) this.source.putBack();
    this.ended = true;
    this.source.close();
    return END;
  }
}
