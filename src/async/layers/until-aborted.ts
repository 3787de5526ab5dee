import { END, type Gap, WAIT } from "../../core/gap";
import { Layer } from "../../core/layer";
import type { AbortSignalLike } from "../../core/state-core";
import { addAbortCallback, removeAbortCallback } from "../core/abort-listeners";
import { activePump, type Driver, withPump } from "../core/pump";
import { Slot } from "../core/slot";
import { ClosingWait } from "./closing-wait";

/** For `takeUntil(signal)`: closes its source as soon as the signal aborts, and ends. It listens from the first pull on. */
export class UntilAborted<T> extends Layer<T, T> {
  private pump: Driver | undefined = undefined;
  private hasEnded = false;
  /** The reader is woken by a promise of its own, so that the later steps drain in their async context. */
  private readonly ending = new Slot<void>();
  private announceEnd: (() => void) | undefined = undefined;
  private readonly closing = new ClosingWait();

  private readonly onAbort = (): void => {
    const pump = this.pump!;
    try {
      withPump(pump, () => this.release());
    } catch (error) {
      pump.closers.owner.fail(error);
    }
  };

  constructor(
    source: Layer<T>,
    private readonly signal: AbortSignalLike,
  ) {
    super(source);
  }

  override get label(): string {
    return "takeUntil";
  }

  override get upstreamOfQueue(): Layer<unknown> {
    return this.source;
  }

  pull(): T | Gap {
    if (this.signal.aborted && !this.hasEnded) this.release();
    if (this.hasEnded) return this.closing.end();
    if (!this.pump) this.listen();
    this.pump = activePump();
    const value = this.source.pull();
    if (value === END) this.stopListening();
    return value === WAIT ? this.ending.wait() : value;
  }

  private listen(): void {
    addAbortCallback(this.signal, this.onAbort);
    this.ending.fill(new Promise<void>((resolve) => (this.announceEnd = resolve)));
  }

  private stopListening(): void {
    this.hasEnded = true;
    removeAbortCallback(this.signal, this.onAbort);
    this.announceEnd?.();
  }

  protected override release(): void {
    this.stopListening();
    super.release();
  }
}
