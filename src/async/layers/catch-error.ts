import { END, type Gap, WAIT } from "../../core/gap";
import { Barrier, type Layer } from "../../core/layer";
import type { AbortSignalLike } from "../../core/state-core";
import { activePump, pullOnce, Pump } from "../core/pump";
import { Slot } from "../core/slot";
import { asyncDialect } from "./dialect";

/** Reads its source with a pump of its own, so that whatever fails there closes only that, and arrives here. */
export class CatchError<T> extends Barrier<T, T> {
  private readonly reader: Pump<T>;
  private readonly slot = new Slot<[T] | undefined>();
  private fallback: Layer<T> | undefined = undefined;

  constructor(
    source: Layer<T>,
    private readonly recover: (error: unknown) => unknown,
    private readonly signal: AbortSignalLike | undefined,
  ) {
    super(source);
    this.reader = new Pump(source);
  }

  override get label(): string {
    return "catchError";
  }

  override get upstreamOfQueue(): Layer<unknown> {
    return this.source;
  }

  pull(): T | Gap {
    if (this.isClosed) return END;
    if (this.fallback) return this.fallback.pull();
    try {
      return this.read();
    } catch (error) {
      if (this.signal?.aborted) throw error;
      const { recover } = this;
      this.fallback = asyncDialect.openResult("catchError", recover(error), false);
      // The callback may have closed the pipeline, which could not know of this source yet.
      if (this.isClosed) this.fallback.close();
      return this.pull();
    }
  }

  private read(): T | Gap {
    const { reader, slot } = this;
    if (slot.idle) slot.fill(reader.request(pullOnce));
    // A work queue wakes nobody, and counts on being pulled again.
    else reader.wake();
    const read = slot.take();
    if (read === WAIT) return WAIT;
    return read ? read[0] : END;
  }

  protected override release(): void {
    this.reader.closers.awaitsReads = activePump().closers.awaitsReads;
    this.reader.closeAsPart();
    this.fallback?.close();
  }
}
