import { checkNumber } from "../core/arguments";
import { END, type Gap } from "../core/gap";
import { Origin } from "../core/layer";

/** Counts from `start` towards `end`. Each value is computed afresh, so rounding errors do not add up. */
export class RangeSource extends Origin<number> {
  override readonly label = "range";
  private position = 0;

  constructor(
    private readonly start: number,
    private readonly end: number,
    private readonly step: number,
  ) {
    super();
    checkNumber("range", "start", start, "a finite number", Number.isFinite);
    checkNumber("range", "end", end, "a number", (n) => !Number.isNaN(n));
    checkNumber("range", "step", step, "a finite number other than 0", (n) => Number.isFinite(n) && n !== 0);
  }

  pull(): number | Gap {
    const value = this.start + this.position * this.step;
    if (this.step > 0 ? value >= this.end : value <= this.end) return END;
    this.position++;
    return value;
  }
}
