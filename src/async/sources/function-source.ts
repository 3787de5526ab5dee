import { END, type Gap } from "../../core/gap";
import type { Layer } from "../../core/layer";
import { activePump, Pump } from "../core/pump";
import { keepOpenWhile, QueueSource } from "./work-queue";

/** Opens its source at the first pull, with a signal that aborts if the source is left before its end. */
export class FunctionSource<T> extends QueueSource<T> {
  private readonly controller = new AbortController();
  private opened: Layer<T> | undefined = undefined;
  private hasEnded = false;

  constructor(private readonly open: (signal: AbortSignal) => Layer<T>) {
    super();
  }

  override get label(): string {
    return "function";
  }

  pull(): T | Gap {
    if (this.hasEnded) return END;
    if (!this.opened) {
      this.opened = this.open(this.controller.signal);
      keepOpenWhile(this.opened, () => this.workers.some((isBusy) => isBusy()));
      // The function may have closed the pipeline, which could not know of this source yet.
      if (this.isClosed) this.closeQuietly(this.opened);
    }
    const value = this.isClosed ? END : this.opened.pull();
    this.hasEnded ||= value === END;
    return value;
  }

  protected override release(): void {
    const { opened, hasEnded } = this;
    this.hasEnded = true;
    this.opened = undefined;
    if (hasEnded) return opened?.close();
    this.controller.abort(activePump().closers.cause?.error);
    if (opened) this.closeQuietly(opened);
  }

  /** What a source throws once it has been told to stop is no failure. */
  private closeQuietly(source: Layer<T>): void {
    const closing = new Pump(source);
    closing.closers.awaitsReads = activePump().closers.awaitsReads;
    closing.closeAsPart({ dropsErrors: true });
  }
}
