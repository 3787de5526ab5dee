import { END, type Gap } from "../../core/gap";
import { Layer } from "../../core/layer";
import type { AbortSignalLike } from "../../core/state-core";
import { addAbortCallback, removeAbortCallback } from "../core/abort-listeners";
import { activePump, type Driver, withPump } from "../core/pump";

/** Fails the pipeline as soon as a signal is aborted. It listens from the first pull until all is closed. */
export class Abortable<T> extends Layer<T, T> {
  private pump: Driver | undefined = undefined;
  private finished = false;
  private isAborted = false;
  private readonly onAbort = (): void => {
    this.pump!.abort(this.signal.reason);
    // Under a `tee`, the pump's chain is only one of those that read this.
    this.isAborted = true;
    withPump(this.pump!, () => this.close());
  };

  constructor(
    source: Layer<T>,
    private readonly signal: AbortSignalLike,
  ) {
    super(source);
  }

  pull(): T | Gap {
    if (this.isAborted) throw this.signal.reason;
    if (this.finished) return END;
    const { signal } = this;
    if (!this.pump) addAbortCallback(signal, this.onAbort);
    this.pump = activePump();
    if (signal.aborted) {
      this.onAbort();
      throw signal.reason;
    }
    const value = this.source.shift();
    if (value === END) this.finish();
    return value;
  }

  override get upstreamOfQueue(): Layer<unknown> {
    return this.source;
  }

  protected override release(): void {
    try {
      super.release();
    } finally {
      this.finish();
    }
  }

  /** Queued behind the sources, so that an abort also ends the wait for one that is slow to close. */
  private finish(): void {
    if (!this.finished && this.pump) {
      this.pump = activePump();
      this.pump.closers.add(() => removeAbortCallback(this.signal, this.onAbort));
    }
    this.finished = true;
  }
}
