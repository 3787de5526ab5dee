import { END, type Gap, isGap, isNone } from "../../core/gap";
import { Layer } from "../../core/layer";
import { namesOf, type Stage, StageKind } from "../../layers/stage";
import { isThenable, Slot } from "../core/slot";
import { ClosingWait } from "./closing-wait";

/**
 * As `StageLayer`, but it awaits those answers that are promises. Neighbouring stages share one layer, since every
 * wait passes through each layer twice.
 */
export class AwaitedStages<T> extends Layer<T> {
  private last: Stage;
  private readonly slot = new Slot();
  private readonly closing = new ClosingWait();
  /** The stage whose answer is being awaited, and the element that it was asked about. */
  private waiting: Stage | undefined = undefined;
  private asked: unknown = undefined;
  /** A stage wants no more elements. The source is closed when the next one is asked for. */
  private isFull: boolean;

  private constructor(
    source: Layer<unknown>,
    readonly first: Stage,
  ) {
    super(source);
    this.last = first;
    this.isFull = first.limit === 0;
  }

  /** Puts `stage` after `source`, which nobody else reads. */
  static after<T>(source: Layer<unknown>, stage: Stage): Layer<T> {
    if (!(source instanceof AwaitedStages) || source.isFull || stage.limit === 0)
      return new AwaitedStages(source, stage);
    source.last.next = stage;
    source.last = stage;
    return source as Layer<T>;
  }

  override get label(): string {
    return namesOf(this.first);
  }

  pull(): T | Gap {
    elements: for (;;) {
      let stage = this.waiting;
      let resumed = stage !== undefined;
      if (resumed && this.slot.pending) return this.slot.wait();
      if (!resumed && this.isFull) return this.finish();
      let value = resumed ? this.asked : this.source.pull();
      if (isGap(value)) return value;
      this.waiting = undefined;
      for (stage ??= this.first; stage !== undefined; stage = stage.next, resumed = false) {
        if (this.isClosed) return END;
        const { kind, ask } = stage;
        const index = resumed ? 0 : stage.index++;
        const answer = resumed ? this.slot.take() : ask === undefined ? index : ask(value, index);
        if (isThenable(answer)) {
          this.waiting = stage;
          this.asked = value;
          this.slot.fill(answer);
          return this.slot.wait();
        }
        if (kind === StageKind.Map) {
          value = answer;
        } else if (kind === StageKind.Filter) {
          if (!answer) continue elements;
        } else if (kind === StageKind.Take) {
          if (index + 1 === stage.limit) this.isFull = true;
        } else if (kind === StageKind.TakeThrough) {
          if (answer) this.isFull = true;
        } else {
          const { decide } = stage;
          value = decide!(value, answer);
          if (isNone(value)) continue elements;
          if (!isGap(value)) continue;
          this.source.putBack();
          return this.finish();
        }
      }
      return value as T;
    }
  }

  /** The children of the last element could never be delivered, so they are not asked for. */
  override openLast(): boolean {
    return this.isFull || this.source.openLast();
  }

  override get upstreamOfQueue(): Layer<unknown> {
    return this.source;
  }

  private finish(): Gap {
    this.release();
    return this.closing.end();
  }

  protected override release(): void {
    this.isFull = true;
    this.waiting = undefined;
    super.release();
  }
}
