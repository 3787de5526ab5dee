import { type END, type Gap, isGap, NONE } from "../core/gap";
import { type Kind, Layer } from "../core/layer";
import { DETACHED, Phase } from "../core/iterable-decorator";

export type Callback<T, R> = (value: T, index: number) => R;

/** What becomes of an element: a value to pass on, `NONE` to pass nothing, or `END` to stop before it. */
export type Verdict<T> = T | typeof NONE | typeof END;

/** What a stage does, and how far it is. All kinds have this one shape, which keeps loops over them monomorphic. */
export interface Operation {
  readonly kind: Kind;
  readonly fn: Callback<never, unknown> | undefined;
  /** Of a step. */
  readonly decide: ((value: never, answer: never) => unknown) | undefined;
  /** Of a take. */
  readonly limit: number | undefined;
  /** How many elements have come in. */
  index: number;
  /** In a fused loop: the operation that comes next. */
  next: Operation | undefined;
}

export function operation(
  kind: Kind,
  fn: Operation["fn"],
  decide?: Operation["decide"],
  limit?: number,
): Operation {
  return { kind, fn, decide, limit, index: 0, next: undefined };
}

/** A layer that handles one element at a time, which `fusion/` can take into its loop. */
export abstract class Stage<T, S> extends Layer<T, S> {
  readonly operation: Operation;

  constructor(source: Layer<S>, operation: Operation) {
    super(DETACHED);
    this.source = source;
    this.iterationPhase = Phase.Ready;
    this.kind = operation.kind;
    this.held = NONE;
    this.operation = operation;
  }
}

/** A stage that can tell whether it has an element without reading it, which leaves a `transform` pending. */
export abstract class LazyStage<T, S> extends Stage<T, S> {
  protected abstract apply(value: S): T;

  /** False once the stage wants nothing more from its source. */
  protected wantsMore(): boolean {
    return true;
  }

  /** The element that `checkPoint()` found may be held further upstream. */
  override shift(): T | Gap {
    if (super.holds() || !this.wantsMore()) return super.shift();
    const value = this.source.shift();
    return isGap(value) ? value : this.apply(value);
  }

  override checkPoint(): boolean {
    if (super.holds() || !this.wantsMore()) return super.checkPoint();
    return this.iterationPhase !== Phase.Closed && this.source.checkPoint();
  }

  override holds(): boolean {
    return super.holds() || this.source.holds();
  }

  override skip(): void {
    if (super.holds()) return super.skip();
    this.operation.index++;
    this.source.skip();
  }
}
