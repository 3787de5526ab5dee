import { describe } from "../../core/arguments";
import { END, type Gap } from "../../core/gap";
import { SourceLayer } from "../../core/layer";
import { hasMethod } from "../../core/state-core";
import { activePump } from "../core/pump";
import { isThenable, Slot } from "../core/slot";

export type AnyIterator<T> = Iterator<T> | AsyncIterator<T>;

/** Reads any iterator, awaiting those results that are promises. One that ends or throws is not closed. */
export class AsyncIteratorSource<T> extends SourceLayer<T> {
  private iterator: AnyIterator<T> | undefined = undefined;
  /** The iterator's `next`, which is read once, as the language does. */
  private advance: (() => unknown) | undefined = undefined;
  private finished = false;
  private readonly slot = new Slot<IteratorResult<T>>();

  /** An emitter, such as a `readline` interface, loses what it emits before its iterator is made. */
  constructor(
    protected readonly iterable: object,
    opensAtOnce = hasMethod(iterable, "on") || hasMethod(iterable, "addEventListener"),
  ) {
    super();
    if (opensAtOnce) this.iterator = this.open();
  }

  override get weight(): number {
    return 5;
  }

  override get label(): string {
    return "iterator";
  }

  pull(): T | Gap {
    if (this.finished) return END;
    const { slot } = this;
    if (slot.pending) return slot.wait();
    // Stays set if the iterator throws.
    this.finished = true;
    const starts = slot.idle;
    const result = (starts ? this.callNext() : slot.take()) as IteratorResult<T>;
    if (starts && isThenable(result)) {
      slot.fill(result);
      this.goOn();
      return slot.wait();
    }
    if (typeof result !== "object" || result === null) {
      throw new TypeError(`exploreAsync(source): next() must give { value, done }, got ${describe(result)}`);
    }
    if (result.done) return END;
    this.goOn();
    return result.value;
  }

  private callNext(): unknown {
    this.iterator ??= this.open();
    return (this.advance ??= this.iterator.next).call(this.iterator);
  }

  /** If the call of `next()` has closed the pipeline, the iterator is closed now. */
  private goOn(): void {
    this.finished = false;
    if (this.isClosed) this.release();
  }

  protected open(): AnyIterator<T> {
    const iterable = this.iterable as Partial<AsyncIterable<T> & Iterable<T>>;
    return (
      iterable[Symbol.asyncIterator]?.() ?? iterable[Symbol.iterator]?.() ?? (iterable as AnyIterator<T>)
    );
  }

  protected shut(iterator: AnyIterator<T> | undefined): unknown {
    // A generator that has not started runs no clean-up, so one that wraps a resource (fs.Dir) would leak it.
    const resource = this.iterable as { close(): unknown };
    if (!this.advance && !hasMethod(resource, "next") && hasMethod(resource, "close"))
      return resource.close();
    return (iterator ?? this.open()).return?.();
  }

  protected override release(): void {
    const { slot, finished } = this;
    this.finished = true;
    if (finished || slot.rejected || slot.value?.done) return;
    const reading = slot.pending && !activePump().closers.awaitsReads;
    activePump().closers.add(() => {
      const closed = this.shut(this.iterator);
      if (!reading) return closed;
      // A generator answers return() only after the read, which may never settle.
      Promise.resolve(closed).catch(() => {});
      return undefined;
    });
  }
}
