import { type END, type Gap, isGap, isNone, type NONE } from "../core/gap";
import { Kind, Layer } from "../core/layer";
import { Phase } from "../core/iterable-decorator";

export type Callback<T, R> = (value: T, index: number) => R;

/** What becomes of an element: a value to pass on, `NONE` to pass nothing, or `END` to stop before it. */
export type Verdict<T> = T | typeof NONE | typeof END;

/**
 * A layer that handles one element at a time, which `fusion/` can take into its loop.
 * All kinds share these fields, so that the interpreter reads them at one offset.
 */
export abstract class Stage<T, S> extends Layer<T, S> {
  /** How many elements have come in. */
  index = 0;

  constructor(
    source: Layer<S>,
    kind: Kind.Transform | Kind.Filter | Kind.Take | Kind.Step,
    readonly fn: Callback<S, unknown> | undefined,
  ) {
    super(source, kind);
  }
}

/** A stage that can tell whether it has an element without reading it, which leaves a `transform` pending. */
export abstract class LazyStage<T, S> extends Stage<T, S> {
  protected abstract apply(value: S): T;

  /** False once the stage wants nothing more from its source. */
  protected wantsMore(): boolean {
    return true;
  }

  protected override pullAfterPeek(): T | Gap {
    if (!this.wantsMore()) return this.pull();
    const value = this.source.shift();
    return isGap(value) ? value : this.apply(value);
  }

  override checkPoint(): boolean {
    if (!isNone(this.held)) return true;
    if (this.iterationPhase === Phase.Closed) return false;
    return this.wantsMore() ? this.source.checkPoint() : super.checkPoint();
  }

  override holds(): boolean {
    return super.holds() || this.source.holds();
  }

  override skip(): void {
    if (!isNone(this.held)) return super.skip();
    this.index++;
    this.source.skip();
  }
}
