import { END, type Gap, isGap, WAIT } from "../../core/gap";
import { Layer, SourceLayer } from "../../core/layer";
import { follow } from "../core/follow";
import { activeAwaiter, Pump } from "../core/pump";
import { Slot } from "../core/slot";

/** The options of an async `tee`. */
export interface TeeOptions {
  /**
   * A branch waits when it is this many elements ahead of the slowest that is still open. By default no branch waits.
   */
  maxLag?: number | undefined;
}

/** A position in the shared sequence. Nothing points backwards, so what all branches have passed is garbage. */
interface Link<T> {
  readonly value?: T;
  rest?: Link<T> | undefined;
}

/** Reads the source with a pump of its own, one element whenever a branch has run out. */
class SharedSource<T> {
  /** How many open branches there are at each position, and the least such position. */
  private readonly standing = new Map<number, number>();
  private slowest = 0;
  last: Link<T> = {};
  ending: { readonly hasFailed: boolean; readonly error?: unknown } | undefined = undefined;
  private readonly reader: Pump<T>;
  private hasStarted = false;
  private isWanted = false;
  private news: { readonly promise: Promise<void>; readonly resolve: () => void } | undefined = undefined;

  constructor(
    source: Layer<T>,
    count: number,
    private readonly maxLag: number,
  ) {
    this.standing.set(0, count);
    this.reader = new Pump(source);
  }

  readOne(): void {
    this.isWanted = true;
    if (this.hasStarted) return this.reader.wake();
    this.hasStarted = true;
    follow(
      this.reader.request((chain) => this.fill(chain)),
      () => this.end({ hasFailed: false }),
      (error: unknown) => this.end({ hasFailed: true, error }),
      activeAwaiter(),
    );
  }

  isTooFarAhead(position: number): boolean {
    return position - this.slowest >= this.maxLag;
  }

  /** Resolves when an element has come, the source has ended, or the slowest branch has moved. */
  nextNews(): Promise<void> {
    if (!this.news) {
      let resolve!: () => void;
      this.news = { promise: new Promise((done) => (resolve = done)), resolve };
    }
    return this.news.promise;
  }

  private announce(): void {
    this.news?.resolve();
    this.news = undefined;
  }

  moveOnFrom(position: number): void {
    this.standing.set(position + 1, (this.standing.get(position + 1) ?? 0) + 1);
    this.leave(position);
  }

  closeAt(position: number): void {
    this.leave(position);
    // The branch may be waiting itself.
    this.announce();
    if (this.standing.size === 0) this.reader.closeAsPart();
  }

  private leave(position: number): void {
    const { standing } = this;
    const others = standing.get(position)! - 1;
    if (others > 0) return void standing.set(position, others);
    standing.delete(position);
    if (position !== this.slowest) return;
    while (standing.size > 0 && !standing.has(this.slowest)) this.slowest++;
    this.announce();
  }

  private fill(chain: Layer<T>): typeof WAIT | undefined {
    if (this.standing.size === 0) return undefined;
    const value = this.isWanted ? chain.pull() : WAIT;
    if (isGap(value)) return value === END ? undefined : WAIT;
    this.last = this.last.rest = { value, rest: undefined };
    this.isWanted = false;
    this.announce();
    return WAIT;
  }

  private end(ending: SharedSource<T>["ending"]): void {
    this.ending = ending;
    this.announce();
  }
}

class Branch<T> extends SourceLayer<T> {
  /** How many elements it has delivered. */
  private position = 0;
  private hasLeft = false;
  private link: Link<T>;
  /** A branch waits by a promise of its own, so that it goes on in its own async context, and not within another's pull. */
  private readonly slot = new Slot<void>();

  constructor(private readonly shared: SharedSource<T>) {
    super();
    this.link = shared.last;
  }

  override get label(): string {
    return "tee";
  }

  pull(): T | Gap {
    const { shared, slot, link } = this;
    if (this.isClosed) return END;
    if (slot.take() === WAIT) return WAIT;
    if (!link.rest && shared.ending) {
      if (shared.ending.hasFailed) throw shared.ending.error;
      return END;
    }
    const mayGoOn = !shared.isTooFarAhead(this.position);
    if (mayGoOn && !link.rest) shared.readOne();
    if (this.isClosed) return END;
    if (!mayGoOn || !link.rest) {
      slot.fill(shared.nextNews());
      return slot.wait();
    }
    this.link = link.rest;
    shared.moveOnFrom(this.position++);
    return link.rest.value as T;
  }

  protected override release(): void {
    if (this.hasLeft) return;
    this.hasLeft = true;
    this.link = {};
    this.shared.closeAt(this.position);
  }
}

/** Splits a source into branches. Each meets the source's error at the same place; the last to close closes it. */
export function asyncTee<T>(source: Layer<T>, count: number, maxLag: number): Layer<T>[] {
  const shared = new SharedSource(source, count, maxLag);
  return Array.from({ length: count }, () => new Branch(shared));
}
