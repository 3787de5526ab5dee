import { notSync } from "../core/arguments";
import { END, type Gap } from "../core/gap";
import { Kind, Origin } from "../core/layer";
import { hasMethod } from "../core/state-core";

/** Reads an iterable or a bare iterator. As in the language, one that ends or throws is not closed. */
export class IteratorSource<T> extends Origin<T> {
  override readonly label = "iterator";
  private opened: Iterator<T> | undefined = undefined;
  /** Also true while a call to `next()` is under way, and so stays true if that throws. */
  finished = false;

  constructor(private readonly iterable: Iterable<T> | Iterator<T>) {
    super(Kind.Iterator);
  }

  get iterator(): Iterator<T> {
    const iterable = this.iterable as Partial<Iterable<T>>;
    return (this.opened ??= iterable[Symbol.iterator]?.() ?? (iterable as Iterator<T>));
  }

  pull(): T | Gap {
    if (this.finished) return END;
    this.finished = true;
    const result = this.iterator.next();
    if (result?.done !== false && this.isLast(result)) return END;
    const value = result.value as T;
    this.finished = false;
    return value;
  }

  /** Judges a result whose `done` is not `false`. A promise would pass for an endless `undefined`. */
  isLast(result: IteratorResult<T>): boolean {
    if (Object(result) === result && !hasMethod(result, "then")) return Boolean(result.done);
    throw notSync("next", "the result", "{ value, done }", result);
  }

  protected override release(): void {
    if (this.finished) return;
    this.finished = true;
    this.iterator.return?.();
  }
}
