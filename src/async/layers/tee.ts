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
  maxLag?: number;
}

/** A position in the shared sequence. Nothing points backwards, so what all branches have passed is garbage. */
interface Link<T> {
  readonly value?: T;
  rest?: Link<T> | undefined;
}

/** Reads the source with a pump of its own, one element whenever a branch has run out. */
class SharedSource<T> {
  readonly branches = new Set<Branch<T>>();
  last: Link<T> = {};
  ending: { readonly hasFailed: boolean; readonly error?: unknown } | undefined = undefined;
  private readonly reader: Pump<T>;
  private hasStarted = false;
  private isWanted = false;
  private news: { readonly promise: Promise<void>; readonly resolve: () => void } | undefined = undefined;

  constructor(
    source: Layer<T>,
    private readonly maxLag: number,
  ) {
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
    for (const branch of this.branches) if (position - branch.position >= this.maxLag) return true;
    return false;
  }

  /** Resolves when an element has come, the source has ended, or a branch has moved. */
  nextNews(): Promise<void> {
    if (!this.news) {
      let resolve!: () => void;
      this.news = { promise: new Promise((done) => (resolve = done)), resolve };
    }
    return this.news.promise;
  }

  announce(): void {
    this.news?.resolve();
    this.news = undefined;
  }

  remove(branch: Branch<T>): void {
    if (!this.branches.delete(branch)) return;
    this.announce();
    if (this.branches.size === 0) this.reader.closeAsPart();
  }

  private fill(chain: Layer<T>): typeof WAIT | undefined {
    if (this.branches.size === 0) return undefined;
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
  position = 0;
  private link: Link<T>;
  /** A branch waits by a promise of its own, so that it goes on in its own async context, and not within another's pull. */
  private readonly slot = new Slot<void>();

  constructor(private readonly shared: SharedSource<T>) {
    super();
    this.link = shared.last;
    shared.branches.add(this);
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
    this.position++;
    shared.announce();
    return link.rest.value as T;
  }

  protected override release(): void {
    this.link = {};
    this.shared.remove(this);
  }
}

/** Splits a source into branches. Each meets the source's error at the same place; the last to close closes it. */
export function asyncTee<T>(source: Layer<T>, count: number, maxLag: number): Layer<T>[] {
  const shared = new SharedSource(source, maxLag);
  return Array.from({ length: count }, () => new Branch(shared));
}
