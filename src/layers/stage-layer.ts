import { END, type Gap, isGap, isNone, NONE } from "../core/gap";
import { Phase } from "../core/iterable-decorator";
import { Layer } from "../core/layer";
import { ArraySource } from "../sources/array-source";
import { namesOf, type Stage, StageKind } from "./stage";

const NEVER = -1;

/** Runs a list of stages in one loop, so that a pipeline of any length needs no deeper stack. */
export class StageLayer<T> extends Layer<T> {
  /** A stage wants no more elements. The source is closed when the next one is asked for. */
  isFull = false;
  private last: Stage;
  private readonly array: ArraySource<unknown> | undefined;
  /** From this stage on none drops an element, so the protocol need not run them to see that there is one. */
  private lazyFrom: Stage | undefined = undefined;
  /** An element that has come as far as the stage `resumeAt`. */
  private halfway: unknown = NONE;
  private resumeAt: Stage | undefined = undefined;

  constructor(
    source: Layer<unknown>,
    readonly first: Stage,
  ) {
    super(source);
    this.last = first;
    this.array = source instanceof ArraySource ? source : undefined;
    this.adopt(first);
  }

  override get label(): string {
    return namesOf(this.first);
  }

  /** Puts more stages at the end, unless that could change what the earlier ones have done. Says whether it did. */
  append(first: Stage): boolean {
    if (this.isFull || !wantsElements(first)) return false;
    this.last.next = first;
    this.adopt(first);
    if (!isNone(this.held)) [this.halfway, this.resumeAt] = [this.held, first];
    this.held = NONE;
    return true;
  }

  private adopt(first: Stage): void {
    for (let stage: Stage | undefined = first; stage; stage = stage.next) {
      this.last = stage;
      this.lazyFrom = stage.keepsAll ? (this.lazyFrom ?? stage) : undefined;
    }
    this.isFull = !wantsElements(first);
  }

  pull(): T | Gap {
    return this.runUpTo(undefined, NEVER) as T | Gap;
  }

  /** As `pull()`, but it gives `NONE` rather than let more than `count` elements in all into the first stage. */
  pullBefore(count: number): T | Gap | typeof NONE {
    return this.runUpTo(undefined, count) as T | Gap | typeof NONE;
  }

  /** The next element that gets as far as the stage `end`. */
  private runUpTo(end: Stage | undefined, pauseAt: number): unknown {
    elements: for (;;) {
      let value = this.halfway;
      let stage = this.resumeAt;
      if (stage !== undefined) {
        this.halfway = NONE;
        this.resumeAt = undefined;
      } else {
        if (this.isFull) return this.finish();
        stage = this.first;
        if (pauseAt !== NEVER && stage.index >= pauseAt) return NONE;
        // An array is read here, which spares each element a call to an unknown target.
        const { array } = this;
        if (array !== undefined && array.position < array.items.length) value = array.items[array.position++];
        else if (isGap((value = this.source.pull()))) return value;
      }
      for (; stage !== end; stage = stage!.next) {
        const { kind, ask } = stage!;
        const index = stage!.index++;
        if (kind === StageKind.Map) {
          value = ask!(value, index);
        } else if (kind === StageKind.Filter) {
          if (!ask!(value, index)) continue elements;
        } else if (kind === StageKind.Take) {
          if (index + 1 === stage!.limit) this.isFull = true;
        } else if (kind === StageKind.TakeThrough) {
          if (ask!(value, index)) this.isFull = true;
        } else {
          const { decide } = stage!;
          value = decide!(value, ask === undefined ? index : ask(value, index));
          if (isNone(value)) continue elements;
          if (isGap(value)) return this.stopBeforeLast();
        }
      }
      return value;
    }
  }

  /** A stage ends before the element that was read last. */
  stopBeforeLast(): typeof END {
    this.source.putBack();
    return this.finish();
  }

  finish(): typeof END {
    this.release();
    return END;
  }

  override checkPoint(): boolean {
    const { lazyFrom } = this;
    if (!lazyFrom || !isNone(this.held) || this.iterationPhase === Phase.Closed) return super.checkPoint();
    const value = this.runUpTo(lazyFrom, NEVER);
    if (isGap(value)) return false;
    [this.halfway, this.resumeAt] = [value, lazyFrom];
    return true;
  }

  override holds(): boolean {
    return super.holds() || this.resumeAt !== undefined;
  }

  override skip(): void {
    for (let stage = this.resumeAt; stage; stage = stage.next)
      if (++stage.index === stage.limit) this.isFull = true;
    [this.halfway, this.resumeAt] = [NONE, undefined];
    super.skip();
  }

  /** The children of the last element could never be delivered, so they are not asked for. */
  override openLast(): boolean {
    return this.isFull || this.source.openLast();
  }

  protected override release(): void {
    this.isFull = true;
    if (this.resumeAt) {
      [this.halfway, this.resumeAt] = [NONE, undefined];
      this.source.putBack();
    }
    super.release();
  }
}

/** False if one of these new stages is a `take(0)`. */
export function wantsElements(first: Stage | undefined): boolean {
  for (let stage = first; stage; stage = stage.next) if (stage.limit === 0) return false;
  return true;
}
