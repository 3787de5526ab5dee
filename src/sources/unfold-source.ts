import { complaint } from "../core/arguments";
import { END, type Gap, isGap } from "../core/gap";
import { SourceLayer } from "../core/layer";

/** What a step of `unfold` gives: a value and the next state, or nothing at the end. */
export type Unfolded<T, S> = readonly [value: T, next: S] | null | undefined | void;

/** Delivers the values that `step` makes of a state. In an async pipeline `step` may return `WAIT`. */
export class UnfoldSource<T, S> extends SourceLayer<T> {
  private index = 0;

  constructor(
    private readonly method: string,
    private state: S,
    private readonly step: (state: S, index: number) => unknown,
  ) {
    super();
  }

  override get label(): string {
    return this.method;
  }

  pull(): T | Gap {
    if (this.isClosed) return END;
    const { step } = this;
    const result = step(this.state, this.index);
    if (isGap(result)) return result;
    if (result === undefined || result === null) {
      this.close();
      return END;
    }
    if (!Array.isArray(result) || result.length !== 2)
      throw new TypeError(
        complaint(`${this.method}(step)`, "the result", "[value, nextState], or nothing to end", result),
      );
    this.index++;
    this.state = result[1] as S;
    return result[0] as T;
  }
}
