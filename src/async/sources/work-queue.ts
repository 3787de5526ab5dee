import { END, type Gap, WAIT } from "../../core/gap";
import { type Layer, SourceLayer } from "../../core/layer";
import { isPlainArray, NO_ITEMS } from "../../sources/array-source";
import { isPlainCollection } from "../../sources/iterator-source";

type Collection<T> = readonly T[] | ReadonlySet<T>;

export function isQueueable(value: unknown): value is Collection<unknown> {
  return isPlainArray(value) || isPlainCollection(value);
}

/** A source that is, or may turn out to be, a work queue. */
export abstract class QueueSource<T> extends SourceLayer<T> {
  /** Each says whether a later operator has work under way. That operator pulls again when it is done. */
  readonly workers: (() => boolean)[] = [];
}

/** Reads an array, Set or Map live. It does not end while calls are under way that may still add to it. */
export class WorkQueue<T> extends QueueSource<T> {
  private position = 0;
  private iterator: Iterator<T> | undefined = undefined;

  constructor(private items: Collection<T>) {
    super();
  }

  private get size(): number {
    return Array.isArray(this.items) ? this.items.length : (this.items as ReadonlySet<T>).size;
  }

  override get weight(): number {
    return super.weight + this.size;
  }

  override get label(): string {
    return Array.isArray(this.items) ? "array" : "iterator";
  }

  pull(): T | Gap {
    const { items } = this;
    const isArray = Array.isArray(items);
    const isAtEnd = this.position >= this.size;
    if (isAtEnd && !this.isClosed && this.workers.some((isBusy) => isBusy())) return WAIT;
    if (isArray && !isAtEnd) return items[this.position++] as T;
    // A Set from which members were deleted may have more, although as many were read as it has.
    const next = isArray ? undefined : (this.iterator ??= items[Symbol.iterator]()).next();
    this.position++;
    if (next && !next.done) return next.value;
    this.close();
    return END;
  }

  protected override release(): void {
    this.items = NO_ITEMS;
  }
}

/** If `chain` reads a work queue, with nothing between that waits for its end, the queue stays open while `isBusy`. */
export function keepOpenWhile(chain: Layer<unknown>, isBusy: () => boolean): void {
  let layer: Layer<unknown> | undefined = chain;
  while (layer && !(layer instanceof QueueSource)) layer = layer.upstreamOfQueue;
  layer?.workers.push(isBusy);
}
