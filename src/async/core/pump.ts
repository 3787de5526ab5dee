import { END, isGap, WAIT } from "../../core/gap";
import type { Layer } from "../../core/layer";
import { ArraySource, NO_ITEMS } from "../../sources/array-source";
import { Closers } from "./closers";
import type { Awaiter } from "./follow";
import { Queue } from "./queue";

// An async pipeline is a chain of the same layers as a sync one. A layer that has to wait returns WAIT, which the
// layers after it pass on, and wakes the pump later. The pump then pulls again. So only what is really async costs
// a promise, and an abort does not have to race with anything.

/** What a layer needs of whoever pulls it. That is a pump, or a layer that stands in for one to learn of wake-ups. */
export interface Driver {
  readonly closers: Closers;
  /** Who waits for the element that is being pulled. */
  readonly awaiter: Awaiter | undefined;
  wake(): void;
  abort(reason: unknown): void;
}

let active: Driver | undefined;

/** The pump that is pulling right now. Outside any, a spare one, which still sees closing through. */
export function activePump(): Driver {
  return active ?? new Pump(new ArraySource(NO_ITEMS));
}

/** Runs `action` with `pump` as the active one. */
export function withPump<R>(pump: Driver, action: () => R): R {
  const outer = active;
  active = pump;
  try {
    return action();
  } finally {
    active = outer;
  }
}

export function activeAwaiter(): Awaiter | undefined {
  return active?.awaiter;
}

export function isPumping(): boolean {
  return active !== undefined;
}

/**
 * A pump only moves down this list:
 *
 * - Open → Stopped, by `stop` or `fail`.
 * - Open or Stopped → Aborted, by `abort`, or when it is closed as a part of an aborted pump.
 */
const enum PumpState {
  /** Requests read the chain. */
  Open,
  /** The chain is closed. Requests find it empty, and are answered when the closers have settled. */
  Stopped,
  /** As Stopped, but requests do not wait for the closers, and errors of those are dropped. */
  Aborted,
}

interface Request<T> {
  readonly attempt: (chain: Layer<T>) => unknown;
  readonly resolve: (answer: unknown) => void;
  readonly reject: (error: unknown) => void;
  /** It is `WAIT` until an attempt has succeeded. An answer may still have to wait for closers. */
  answer: unknown;
}

/** Answers requests on a chain, one after another, and waits for what the chain closes. */
export class Pump<T> implements Driver {
  readonly closers: Closers = new Closers(this);
  /** The pump that reads what this one delivers. An abort is one for that too. */
  consumer: Driver | undefined = undefined;
  private state = PumpState.Open;
  private readonly requests = new Queue<Request<T>>();
  /** It rejects the open request, or else the next. The first failure wins. */
  private failure: { readonly error: unknown; readonly isAbort: boolean } | undefined = undefined;
  /** The pump is at work further up the stack, and will see for itself what a wake-up would tell it. */
  private isAwake = false;

  constructor(public chain: Layer<T>) {}

  get isAborted(): boolean {
    return this.state === PumpState.Aborted;
  }

  get awaiter(): Awaiter | undefined {
    return this.requests.first?.resolve;
  }

  /** Calls `attempt` now and at each wake-up, until it returns something other than `WAIT`. */
  request<R>(attempt: (chain: Layer<T>) => R | typeof WAIT): Promise<R> {
    return new Promise<unknown>((resolve, reject) => {
      this.requests.push({ attempt, resolve, reject, answer: WAIT });
      if (this.requests.size === 1) this.wake();
    }) as Promise<R>;
  }

  /** Resolves when the requests so far are answered, and all is closed. For one who leaves, an abort is no failure. */
  async leave(onTurn: () => void): Promise<void> {
    if (this.failure?.isAbort && this.requests.size === 0) this.failure = undefined;
    await this.request(onTurn);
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

  /** Runs `action` with this as the active pump. */
  within<R>(action: () => R): R {
    return withPump(this, action);
  }

  /** Closes the chain without waiting for a read under way, so that no new work starts. */
  stop(): void {
    const { chain, isAwake } = this;
    this.chain = new ArraySource(NO_ITEMS);
    if (this.state === PumpState.Open) this.state = PumpState.Stopped;
    // No request may be answered before all closers are known.
    this.isAwake = true;
    try {
      this.within(() => chain.close());
    } catch (error) {
      this.failure ??= { error, isAbort: false };
    }
    this.isAwake = isAwake;
    this.wake();
  }

  fail(error: unknown): void {
    this.failure ??= { error, isAbort: false };
    this.closers.cause ??= this.failure;
    this.stop();
  }

  abort(reason: unknown): void {
    this.state = PumpState.Aborted;
    this.failure ??= { error: reason, isAbort: true };
    this.closers.cause ??= this.failure;
    this.closers.run();
    this.stop();
    this.consumer?.abort(reason);
  }

  /** For a pump that a layer of the active pump has: closes it, and has the active one wait for that as for a closer. */
  closeAsPart({ dropsErrors = false } = {}): void {
    const outer = activePump().closers;
    const isClosed = this.state !== PumpState.Open && !this.closers.isBusy;
    if (outer.owner.isAborted) this.state = PumpState.Aborted;
    this.closers.cause ??= outer.cause;
    if (!isClosed) this.stop();
    this.closers.shareWith(outer);
    if (isClosed) return;
    const closed = this.request(() => {});
    // It may fail before its turn among the closers has come.
    const settled = closed.catch(() => {});
    outer.add(() => (dropsErrors ? settled : closed));
  }

  wake(): void {
    if (this.isAwake) return;
    const outer = active;
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- `within` would cost a closure for each element.
    active = this;
    this.isAwake = true;
    for (let more = true; more;) {
      try {
        more = this.step();
      } catch (error) {
        this.fail(error);
      }
    }
    this.isAwake = false;
    active = outer;
  }

  /** Does the next thing that can be done, and says whether there was one. */
  private step(): boolean {
    const { failure, chain } = this;
    const request = this.requests.first;
    if (!request || this.closers.mustBeAwaited) return false;
    if (!failure && isGap(request.answer)) {
      request.answer = request.attempt(chain);
      // If the chain was closed meanwhile, nobody else would wake the pump.
      return !isGap(request.answer) || chain !== this.chain;
    }
    this.requests.shift();
    this.failure = undefined;
    if (failure) request.reject(failure.error);
    else request.resolve(request.answer);
    return true;
  }
}

/** A request for one element. That is wrapped, since a promise would await an element that is a promise itself. */
export function pullOnce<T>(chain: Layer<T>): [T] | undefined | typeof WAIT {
  const value = chain.pull();
  if (!isGap(value)) return [value];
  return value === END ? undefined : value;
}
