import { END, type Gap } from "../core/gap";
import { SourceLayer } from "../core/layer";

/** Delivers `length` values: a seed, then each computed from the one before when it is asked for. */
export class SequenceSource<T> extends SourceLayer<T> {
  private count = 0;

  constructor(
    private readonly name: string,
    private value: T,
    private readonly successor: (value: T, index: number) => T,
    private readonly length: number,
  ) {
    super();
  }

  override get label(): string {
    return this.name;
  }

  pull(): T | Gap {
    const { successor, count } = this;
    if (count >= this.length || this.isClosed) return END;
    if (count > 0) this.value = successor(this.value, count - 1);
    this.count++;
    return this.value;
  }
}
