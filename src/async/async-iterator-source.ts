import { describe } from "../core/arguments";
import { END, type Gap } from "../core/gap";
import { SourceLayer } from "../core/layer";
import { hasMethod } from "../core/state-core";
import type { WebStream } from "./async-core";
import { activePump } from "./pump";
import { isThenable, Slot } from "./slot";

type AnyIterator<T> = Iterator<T> | AsyncIterator<T>;

/** Reads any iterator, awaiting those results that are promises. One that ends or throws is not closed. */
export class AsyncIteratorSource<T> extends SourceLayer<T> {
  private iterator: AnyIterator<T> | undefined = undefined;
  private finished = false;
  private readonly slot = new Slot<IteratorResult<T>>();

  constructor(protected readonly iterable: object) {
    super();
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
    const result = (starts ? (this.iterator ??= this.open()).next() : slot.take()) as IteratorResult<T>;
    if (starts && isThenable(result)) {
      this.finished = false;
      slot.fill(result);
      return slot.wait();
    }
    if (typeof result !== "object" || result === null) {
      throw new TypeError(`exploreAsync(source): next() must give { value, done }, got ${describe(result)}`);
    }
    if (result.done) return END;
    this.finished = false;
    return result.value;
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
    if (!iterator && !hasMethod(resource, "next") && hasMethod(resource, "close")) return resource.close();
    return (iterator ?? this.open()).return?.();
  }

  protected override release(): void {
    const { slot, finished } = this;
    this.finished = true;
    if (finished || slot.rejected || slot.value?.done) return;
    const reading = slot.pending;
    activePump().close(() => {
      const closed = this.shut(this.iterator);
      if (!reading) return closed;
      // A generator answers return() only after the read, which may never settle.
      Promise.resolve(closed).catch(ignore);
      return undefined;
    });
  }
}

interface NodeStream {
  destroy(): unknown;
  on(event: string, listener: () => void): unknown;
  once(event: string, listener: () => void): unknown;
  removeListener(event: string, listener: () => void): unknown;
}

/** A Node stream's iterator cannot close it before the first read or during one, so it is destroyed directly. */
export class NodeStreamSource<T> extends AsyncIteratorSource<T> {
  constructor(private readonly stream: NodeStream) {
    super(stream);
    // An error before the first read would end the process. The iterator reports it later.
    stream.on("error", ignore);
    stream.once("close", () => stream.removeListener("error", ignore));
  }

  protected override shut(iterator: AnyIterator<T> | undefined): unknown {
    this.stream.destroy();
    return iterator?.return?.();
  }
}

/** Reads through a reader, whose `cancel()`, unlike the stream's iterator, ends a read under way. */
export class WebStreamSource<T> extends AsyncIteratorSource<T> {
  protected override open(): AsyncIterator<T> {
    const reader = (this.iterable as WebStream<T>).getReader();
    const release = (): void => reader.releaseLock();
    return {
      next: () =>
        reader.read().then(
          (result) => (result.done && release(), result as IteratorResult<T>),
          (error: unknown) => (release(), Promise.reject(error)),
        ),
      return: () => reader.cancel().finally(release) as Promise<never>,
    };
  }
}

function ignore(): void {}
