import { isGap, type WAIT } from "../core/gap";
import type { Layer } from "../core/layer";
import { ArraySource, NO_ITEMS } from "../sources/array-source";

// An async pipeline is a chain of the same layers as a sync one. A layer that has to wait returns WAIT, which the
// layers after it pass on, and wakes the pump later. The pump then pulls again. So only what is really async costs
// a promise, and an abort does not have to race with anything.

interface Request {
  readonly attempt: (chain: Layer<never>) => unknown;
  readonly resolve: (answer: never) => void;
  readonly reject: (error: unknown) => void;
  answered: boolean;
  answer: unknown;
  rest: Request | undefined;
}

let active: Pump<unknown> | undefined;

/** The pump that is pulling right now. Outside any, a spare one, which still sees closing through. */
export function activePump(): Pump<unknown> {
  return active ?? new Pump(new ArraySource(NO_ITEMS));
}

export function isPumping(): boolean {
  return active !== undefined;
}

/** Answers requests on a chain, one after another, and waits for what the chain closes. */
export class Pump<T> {
  /** The chain is about to be closed, so no new work may start. */
  stopping = false;
  private first: Request | undefined = undefined;
  private last: Request | undefined = undefined;
  private failure: { error: unknown } | undefined = undefined;
  private readonly closers: (() => unknown)[] = [];
  private closing = false;
  /** After an abort nothing is waited for. */
  private hurried = false;
  private running = false;

  constructor(public chain: Layer<T>) {}

  /** Calls `attempt` now and at each wake-up, until it returns something other than `WAIT`. */
  request<R>(attempt: (chain: Layer<T>) => R | typeof WAIT): Promise<R> {
    return new Promise((resolve, reject) => {
      const request: Request = {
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
    });
  }

  /** Closes the chain without waiting for a read under way. Open requests then find it empty. */
  stop(): void {
    this.stopping = true;
    this.wake();
  }

  /** Closes the chain and rejects the open request, or else the next. The first failure wins. */
  fail(error: unknown): void {
    this.failure ??= { error };
    this.stop();
  }

  abort(reason: unknown): void {
    this.hurried = true;
    this.runClosers();
    this.fail(reason);
  }

  /** Runs `closer` once those before it have settled. Requests are answered only after that. */
  close(closer: () => unknown): void {
    this.closers.push(closer);
    this.runClosers();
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
    active = this as Pump<unknown>;
    this.running = true;
    for (let more = true; more;) {
      try {
        more = this.step();
      } catch (error) {
        this.failure ??= { error };
        this.stopping = true;
      }
    }
    this.running = false;
    active = outer;
  }

  /** Does the next thing that can be done, and says whether there was one. */
  private step(): boolean {
    if (this.stopping) {
      const { chain } = this;
      this.stopping = false;
      this.chain = new ArraySource(NO_ITEMS);
      chain.close();
      return true;
    }
    const { first: request, failure } = this;
    if (!request || (this.closing && !this.hurried)) return false;
    if (!failure && !request.answered) {
      const answer = request.attempt(this.chain as Layer<never>);
      if (isGap(answer)) return this.stopping;
      request.answer = answer;
      return (request.answered = true);
    }
    this.first = request.rest;
    this.failure = undefined;
    if (failure) request.reject(failure.error);
    else request.resolve(request.answer as never);
    return true;
  }

  private runClosers(): void {
    for (let closer; (!this.closing || this.hurried) && (closer = this.closers.shift());) {
      // Closers that this one adds wait for it.
      this.closing = true;
      const settled = new Promise((resolve) => resolve(this.within(closer!)));
      void settled
        .catch((error: unknown) => this.hurried || this.fail(error))
        .then(() => {
          this.closing = false;
          this.runClosers();
          this.wake();
        });
    }
  }

  private within<R>(action: () => R): R {
    const outer = active;
    active = this as Pump<unknown>;
    try {
      return action();
    } finally {
      active = outer;
    }
  }
}
