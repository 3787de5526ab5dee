import { END, type Gap } from "../core/gap";
import { Origin } from "../core/layer";

/** Delivers `length` values: a seed, then each computed from the one before when it is asked for. */
export class SequenceSource<T> extends Origin<T> {
  private count = 0;

  constructor(
    override readonly label: string,
    private value: T,
    private readonly successor: (value: T, index: number) => T,
    private readonly length: number,
  ) {
    super();
  }

  pull(): T | Gap {
    const { successor, count } = this;
    if (count >= this.length) return END;
    if (count > 0) this.value = successor(this.value, count - 1);
    this.count++;
    return this.value;
  }
}
