import { Queue } from "./queue";

/** The pump whose closers they are. */
interface OwningPump {
  readonly isAborted: boolean;
  within<R>(action: () => R): R;
  fail(error: unknown): void;
  wake(): void;
}

/** Runs what the layers of a chain have to await in order to close, one after another, or after an abort all at once. */
export class Closers {
  /** A closer is under way. The pump wakes when all are done. */
  isBusy = false;
  /** A source that is closed during a read is waited for too. */
  awaitsReads = false;
  /** Why the chain is being closed, if that is a failure or an abort. */
  cause: { readonly error: unknown } | undefined = undefined;
  private readonly waiting = new Queue<() => unknown>();
  private awaitedAfterAbort: Set<Promise<void>> | undefined = undefined;

  constructor(readonly owner: OwningPump) {}

  /** While this holds, the pump answers no request. */
  get mustBeAwaited(): boolean {
    return this.holdsUpNext || (this.awaitedAfterAbort?.size ?? 0) > 0;
  }

  private get holdsUpNext(): boolean {
    return this.isBusy && !this.owner.isAborted;
  }

  /** Runs `closer` once those before it have settled. */
  add(closer: () => unknown): void {
    this.waiting.push(closer);
    this.run();
  }

  awaitEvenAfterAbort(promise: Promise<void>): void {
    const awaited = (this.awaitedAfterAbort ??= new Set()).add(promise);
    void promise.then(() => {
      awaited.delete(promise);
      this.owner.wake();
    });
  }

  /** Has `outer` wait for the same promises after an abort. */
  shareWith(outer: Closers): void {
    this.awaitedAfterAbort?.forEach((promise) => outer.awaitEvenAfterAbort(promise));
  }

  /** Starts the closers whose turn has come. */
  run(): void {
    const { owner } = this;
    while (!this.holdsUpNext) {
      const closer = this.waiting.shift();
      if (!closer) return;
      // Closers that this one adds wait for it.
      this.isBusy = true;
      const settled = new Promise((resolve) => resolve(owner.within(closer)));
      void settled
        .catch((error: unknown) => owner.isAborted || owner.fail(error))
        .then(() => {
          this.isBusy = false;
          this.run();
          owner.wake();
        });
    }
  }
}
