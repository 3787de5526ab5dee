import { ExplorerError } from "../../core/explorer-error";
import { END, type Gap, WAIT } from "../../core/gap";
import { Layer } from "../../core/layer";
import { follow } from "../core/follow";
import { Waker } from "../core/slot";
import { StandIn } from "../core/stand-in";

/** Fails if its source has kept it waiting for `ms`. */
export class Timeout<T> extends Layer<T, T> {
  private readonly reader: StandIn<T>;
  private readonly waker = new Waker();
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;
  private failure: ExplorerError | undefined = undefined;
  private hasUnreadNews = false;

  constructor(
    source: Layer<T>,
    private readonly ms: number,
  ) {
    super(source);
    this.reader = new StandIn(source, () => this.onNews());
  }

  override get label(): string {
    return "timeout";
  }

  override get upstreamOfQueue(): Layer<unknown> {
    return this.source;
  }

  pull(): T | Gap {
    this.hasUnreadNews = false;
    const value = this.reader.pull();
    if (value !== WAIT) {
      this.stopClock();
      return value;
    }
    if (this.isClosed) return END;
    if (this.failure) throw this.failure;
    if (this.ms < Infinity) this.timer ??= setTimeout(() => this.expire(), this.ms);
    return this.waker.wait();
  }

  /** If the news leads to no pull, the reader is busy elsewhere. Then it is the source that is kept waiting. */
  private onNews(): void {
    this.hasUnreadNews = true;
    this.waker.wake();
    if (this.hasUnreadNews) this.stopClock();
  }

  /** The error is made in the reaction to a promise, so that its stack says who was waiting. */
  private expire(): void {
    const { timer } = this;
    const fail = (): void => {
      if (this.timer !== timer) return;
      this.failure = new ExplorerError("ITER_TIMEOUT", `timeout(): no element came within ${this.ms} ms.`);
      this.waker.wake();
    };
    follow(Promise.resolve(), fail, fail, this.reader.awaiter);
  }

  private stopClock(): void {
    if (this.timer !== undefined) clearTimeout(this.timer);
    this.timer = undefined;
    this.failure = undefined;
  }

  protected override release(): void {
    this.stopClock();
    super.release();
  }
}
