import { isGap, type WAIT } from "../../core/gap";
import type { Layer } from "../../core/layer";
import { ArraySource, NO_ITEMS } from "../../sources/array-source";

// An async pipeline is a chain of the same layers as a sync one. A layer that has to wait returns WAIT, which the
// layers after it pass on, and wakes the pump later. The pump then pulls again. So only what is really async costs
// a promise, and an abort does not have to race with anything.

interface Request<T> {
  readonly attempt: (chain: Layer<T>) => unknown;
  readonly resolve: (answer: unknown) => void;
  readonly reject: (error: unknown) => void;
  answered: boolean;
  answer: unknown;
  rest: Request<T> | undefined;
}

/** What a layer needs of the pump that pulls it, whatever the type of the elements. */
export type AnyPump = Pick<
  Pump<unknown>,
  "wake" | "abort" | "close" | "closeOther" | "insistOn" | "isClosing" | "awaitsReads" | "cause" | "within"
>;

let active: AnyPump | undefined;

/** The pump that is pulling right now. Outside any, a spare one, which still sees closing through. */
export function activePump(): AnyPump {
  return active ?? new Pump(new ArraySource(NO_ITEMS));
}

/** Runs `action` with `pump` as the active one. */
export function withPump<R>(pump: AnyPump, action: () => R): R {
  const outer = active;
  active = pump;
  try {
    return action();
  } finally {
    active = outer;
  }
}

export function isPumping(): boolean {
  return active !== undefined;
}

/** Answers requests on a chain, one after another, and waits for what the chain closes. */
export class Pump<T> {
  /** A closer is under way. The pump wakes when all are done. */
  isClosing = false;
  /** A source that is closed during a read is waited for too. */
  awaitsReads = false;
  /** Why the chain is being closed, if that is a failure or an abort. */
  cause: { readonly error: unknown } | undefined = undefined;
  /** What even an abort waits for. */
  private insisted: Set<Promise<void>> | undefined = undefined;
  private first: Request<T> | undefined = undefined;
  private last: Request<T> | undefined = undefined;
  private failure: { readonly error: unknown; readonly isAbort: boolean } | undefined = undefined;
  private closers: (() => unknown)[] = [];
  private closersDone = 0;
  /** After an abort nothing is waited for. */
  private hurried = false;
  private running = false;
  private isStopped = false;

  /** The pump that reads what this one delivers. An abort is one for that too. */
  consumer: AnyPump | undefined = undefined;

  constructor(public chain: Layer<T>) {}

  /** Calls `attempt` now and at each wake-up, until it returns something other than `WAIT`. */
  request<R>(attempt: (chain: Layer<T>) => R | typeof WAIT): Promise<R> {
    return new Promise<unknown>((resolve, reject) => {
      const request: Request<T> = {
        attempt,
        resolve,
        reject,
        answered: false,
        answer: undefined,
        rest: undefined,
      };
      if (this.first) this.last!.rest = request;
      else this.first = request;
      this.last = request;
      if (this.first === request) this.wake();
    }) as Promise<R>;
  }

  /** Closes the chain without waiting for a read under way, so that no new work starts. Open requests find it empty. */
  stop(): void {
    const { chain, running } = this;
    this.chain = new ArraySource(NO_ITEMS);
    this.isStopped = true;
    // No request may be answered before all closers are known.
    this.running = true;
    try {
      this.within(() => chain.close());
    } catch (error) {
      this.failure ??= { error, isAbort: false };
    }
    this.running = running;
    this.wake();
  }

  /** Resolves when the requests so far are answered, and all is closed. For one who leaves, an abort is no failure. */
  async leave(onTurn: () => void): Promise<void> {
    if (this.failure?.isAbort && !this.first) this.failure = undefined;
    await this.request(onTurn);
  }

  /** Closes the chain and rejects the open request, or else the next. The first failure wins. */
  fail(error: unknown): void {
    this.failure ??= { error, isAbort: false };
    this.cause ??= this.failure;
    this.stop();
  }

  abort(reason: unknown): void {
    this.hurried = true;
    this.failure ??= { error: reason, isAbort: true };
    this.cause ??= this.failure;
    this.runClosers();
    this.stop();
    this.consumer?.abort(reason);
  }

  /** Runs `closer` once those before it have settled. Requests are answered only after that. */
  close(closer: () => unknown): void {
    this.closers.push(closer);
    this.runClosers();
  }

  /** Answers no request until `promise` has resolved, not even after an abort. */
  insistOn(promise: Promise<void>): void {
    const insisted = (this.insisted ??= new Set()).add(promise);
    void promise.then(() => {
      insisted.delete(promise);
      this.wake();
    });
  }

  /** Closes the chain of a pump that one of this one's layers has, and waits for that as for a closer. */
  closeOther<U>(other: Pump<U>): void {
    const isClosed = other.isStopped && !other.isClosing;
    other.hurried ||= this.hurried;
    other.cause ??= this.cause;
    if (!isClosed) other.stop();
    other.insisted?.forEach((promise) => this.insistOn(promise));
    if (isClosed) return;
    const closed = other.request(() => {});
    // It may fail before its turn among the closers has come.
    closed.catch(() => {});
    this.close(() => closed);
  }

  /** Runs a call on the chain that does not wait. If it throws, the chain is closed. */
  now<R>(action: (chain: Layer<T>) => R): R {
    try {
      return this.within(() => action(this.chain));
    } catch (error) {
      this.stop();
      throw error;
    }
  }

  wake(): void {
    if (this.running) return;
    const outer = active;
    active = this as AnyPump;
    this.running = true;
    for (let more = true; more;) {
      try {
        more = this.step();
      } catch (error) {
        this.fail(error);
      }
    }
    this.running = false;
    active = outer;
  }

  /** Does the next thing that can be done, and says whether there was one. */
  private step(): boolean {
    const { first: request, failure, chain } = this;
    if (!request || (this.isClosing && !this.hurried) || this.insisted?.size) return false;
    if (!failure && !request.answered) {
      const answer = request.attempt(chain);
      // If the chain was closed meanwhile, nobody else would wake the pump.
      if (isGap(answer)) return chain !== this.chain;
      request.answer = answer;
      request.answered = true;
      return true;
    }
    this.first = request.rest;
    this.failure = undefined;
    if (failure) request.reject(failure.error);
    else request.resolve(request.answer);
    return true;
  }

  private runClosers(): void {
    while ((!this.isClosing || this.hurried) && this.closersDone < this.closers.length) {
      const closer = this.closers[this.closersDone++];
      if (this.closersDone === this.closers.length) [this.closers, this.closersDone] = [[], 0];
      // Closers that this one adds wait for it.
      this.isClosing = true;
      const settled = new Promise((resolve) => resolve(this.within(closer)));
      void settled
        .catch((error: unknown) => this.hurried || this.fail(error))
        .then(() => {
          this.isClosing = false;
          this.runClosers();
          this.wake();
        });
    }
  }

  /** Runs `action` with this as the active pump. */
  within<R>(action: () => R): R {
    return withPump(this as AnyPump, action);
  }
}
