import { END, type Gap, isGap, isNone, NONE } from "../core/gap";
import { type Layer, SourceLayer } from "../core/layer";
import { EXPANSION, type Expansion } from "../core/state-core";

/** The explorer that lends its elements. */
export interface Lender<T> {
  /** Its chain, for reading on. Throws if the explorer has been taken over meanwhile. */
  lend(): Layer<T>;
  /** Makes `value` its current element again. */
  takeBack(value: T): void;
  /** Consumes its next element. If its own source or callback fails, it is closed. */
  shift(): T | Gap;
}

/** Reads another explorer's chain and leaves it open. */
export class Borrow<T> extends SourceLayer<T> {
  private last: T | typeof NONE = NONE;

  constructor(
    private readonly lender: Lender<T>,
    private chain: Layer<T>,
  ) {
    super();
  }

  override get label(): string {
    return "borrow";
  }

  pull(): T | Gap {
    this.last = NONE;
    if (this.isClosed) return END;
    this.chain = this.lender.lend();
    const value = this.lender.shift();
    if (!isGap(value)) this.last = value;
    return value;
  }

  override putBack(): void {
    if (!isNone(this.last)) this.lender.takeBack(this.last);
    this.last = NONE;
  }

  override [EXPANSION](): Expansion {
    return this.chain[EXPANSION]();
  }

  override openLast(): boolean {
    this.last = NONE;
    return this.chain.openLast();
  }

  override depthOfLast(): number {
    return this.chain.depthOfLast();
  }

  override rootLast(): void {
    this.chain.rootLast();
  }
}
