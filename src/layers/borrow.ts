import { closeAfter } from "../core/closing";
import { END, type Gap, isGap, isNone, NONE } from "../core/gap";
import { Phase } from "../core/iterable-decorator";
import { type Layer, Origin } from "../core/layer";
import { EXPANSION, type Expansion } from "../core/state-core";

/** The explorer that lends its elements. */
export interface Lender<T> {
  /** Its chain, for reading on. Throws if the explorer has been taken over meanwhile. */
  lend(): Layer<T>;
  /** Makes `value` its current element again. */
  takeBack(value: T): void;
  /** Closes it, after its own source or callback has failed. */
  close(): void;
}

/** Reads another explorer's chain and leaves it open. */
export class Borrow<T> extends Origin<T> {
  override readonly label = "borrow";
  private last: T | typeof NONE = NONE;

  constructor(
    private readonly lender: Lender<T>,
    private chain: Layer<T>,
  ) {
    super();
  }

  pull(): T | Gap {
    this.last = NONE;
    if (this.iterationPhase === Phase.Closed) return END;
    this.chain = this.lender.lend();
    try {
      const value = this.chain.shift();
      if (!isGap(value)) this.last = value;
      return value;
    } catch (error) {
      throw closeAfter(error, this.lender);
    }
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
