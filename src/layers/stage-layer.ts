import { END, type Gap, isGap, isNone, NONE } from "../core/gap";
import { Layer } from "../core/layer";
import { ArraySource } from "../sources/array-source";
import { keepAll, namesOf, runStages, type Stage } from "./stage";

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
    const { resumeAt, halfway } = this;
    if (resumeAt === undefined) return this.runUpTo(undefined) as T | Gap;
    this.halfway = NONE;
    this.resumeAt = undefined;
    const value = runStages(halfway, resumeAt, undefined, this);
    return isNone(value) ? this.pull() : isGap(value) ? this.stopBeforeLast() : (value as T);
  }

  /** The next element of the source that gets as far as the stage `end`. */
  private runUpTo(end: Stage | undefined): unknown {
    const { array, first } = this;
    while (!this.isFull) {
      let value;
      // An array is read here, which spares each element a call to an unknown target.
      if (array !== undefined && array.position < array.items.length) value = array.items[array.position++];
      else if (isGap((value = this.source.pull()))) return value;
      value = runStages(value, first, end, this);
      if (!isNone(value)) return isGap(value) ? this.stopBeforeLast() : value;
    }
    return this.finish();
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
    if (!lazyFrom || !isNone(this.held) || this.isClosed) return super.checkPoint();
    if (this.resumeAt && keepAll(this.resumeAt)) return true;
    let value = this.resumeAt ? runStages(this.halfway, this.resumeAt, lazyFrom, this) : NONE;
    this.resumeAt = undefined;
    if (isGap(value)) this.stopBeforeLast();
    else if (isNone(value)) value = this.runUpTo(lazyFrom);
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
