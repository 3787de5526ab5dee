import { notSync } from "../core/arguments";
import { END, type Gap } from "../core/gap";
import { SourceLayer } from "../core/layer";
import { hasMethod } from "../core/state-core";

/** A Set or Map that has no iterator of its own. */
export function isPlainCollection(value: unknown): boolean {
  const iterate = (value as Partial<Iterable<unknown>> | undefined)?.[Symbol.iterator];
  return iterate === Set.prototype.values || iterate === Map.prototype.entries;
}

/** Reads an iterable or a bare iterator. As in the language, one that ends or throws is not closed. */
export class IteratorSource<T> extends SourceLayer<T> {
  private opened: Iterator<T> | undefined = undefined;
  private nextMethod: Iterator<T>["next"] | undefined = undefined;
  /** Also true while a call to `next()` is under way, and so stays true if that throws. */
  finished = false;

  constructor(readonly iterable: Iterable<T> | Iterator<T>) {
    super();
  }

  override get weight(): number {
    return super.weight + (isPlainCollection(this.iterable) ? (this.iterable as Set<T>).size : 0);
  }

  override get label(): string {
    return "iterator";
  }

  get iterator(): Iterator<T> {
    const iterable = this.iterable as Partial<Iterable<T>>;
    return (this.opened ??= iterable[Symbol.iterator]?.() ?? (iterable as Iterator<T>));
  }

  /** The iterator's `next`, which is read once, as the language does. */
  get advance(): Iterator<T>["next"] {
    this.nextMethod ??= this.iterator.next;
    if (typeof this.nextMethod === "function") return this.nextMethod;
    throw notSync("explore", "the iterator's next", "a function", this.nextMethod);
  }

  pull(): T | Gap {
    if (this.finished) return END;
    this.finished = true;
    const result = this.advance.call(this.opened);
    if (result?.done !== false && this.isLast(result)) return END;
    const value = result.value as T;
    this.goOn();
    return value;
  }

  /** Judges a result whose `done` is not `false`. A promise would pass for an endless `undefined`. */
  isLast(result: IteratorResult<T>): boolean {
    if (Object(result) === result && !hasMethod(result, "then")) return Boolean(result.done);
    throw notSync("next", "the result", "{ value, done }", result);
  }

  /** After a call to `next()` that gave a value. If that call closed the pipeline, the iterator is closed now. */
  goOn(): void {
    this.finished = false;
    if (this.isClosed) this.release();
  }

  protected override release(): void {
    if (this.finished) return;
    this.finished = true;
    this.iterator.return?.();
  }
}
