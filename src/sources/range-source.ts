import { checkNumber } from "../core/arguments";
import { END, type Gap } from "../core/gap";
import { SourceLayer } from "../core/layer";

/** Counts from `start` towards `end`. Each value is computed afresh, so rounding errors do not add up. */
export class RangeSource extends SourceLayer<number> {
  position = 0;
  length: number;

  constructor(
    readonly start: number,
    end: number,
    readonly step: number,
  ) {
    super();
    checkNumber("range", "start", start, "a finite number", Number.isFinite);
    checkNumber("range", "end", end, "a number", (n) => !Number.isNaN(n));
    checkNumber("range", "step", step, "a finite number other than 0", (n) => Number.isFinite(n) && n !== 0);
    this.length = lengthOf(start, end, step);
  }

  override get label(): string {
    return "range";
  }

  pull(): number | Gap {
    return this.position < this.length ? this.start + this.position++ * this.step : END;
  }

  protected override release(): void {
    this.length = 0;
  }
}

/** A last value that misses `end` only by rounding, as 3 × 0.3 misses 0.9, is the end, and so excluded. */
function lengthOf(start: number, end: number, step: number): number {
  if (step > 0 ? start >= end : start <= end) return 0;
  const steps = Number.isFinite(end - start) ? (end - start) / step : end / step - start / step;
  const length = Math.max(1, Math.ceil(steps));
  if (length === 1 || length === Infinity) return length;
  const isExact = Number.isInteger(start) && Number.isInteger(step);
  const tolerance = isExact
    ? 0
    : Math.min(4 * Number.EPSILON * Math.max(Math.abs(start), Math.abs(end)), Math.abs(step) / 4);
  const gap = Math.sign(step) * (end - (start + (length - 1) * step));
  return gap <= tolerance ? length - 1 : length;
}
