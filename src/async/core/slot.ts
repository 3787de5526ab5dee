import { WAIT } from "../../core/gap";
import { follow } from "./follow";
import { activeAwaiter, activePump, type Driver } from "./pump";

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  const isObject = typeof value === "object" ? value !== null : typeof value === "function";
  return isObject && typeof (value as PromiseLike<unknown>).then === "function";
}

/** A paged API's result may be a promise and an iterable too; it is the iterable that goes through all pages. */
export function isPromisedSource(value: unknown): value is PromiseLike<unknown> {
  return isThenable(value) && !(Symbol.asyncIterator in value);
}

/** Remembers who waits for a layer. That is one pump, unless a borrower and its lender wait at once. */
export class Waker {
  private pump: Driver | undefined = undefined;
  private others: Set<Driver> | undefined = undefined;

  wait(): typeof WAIT {
    const pump = activePump();
    if (this.pump === undefined) this.pump = pump;
    else if (this.pump !== pump) (this.others ??= new Set()).add(pump);
    return WAIT;
  }

  wake(): void {
    const { pump, others } = this;
    this.pump = this.others = undefined;
    pump?.wake();
    others?.forEach((other) => other.wake());
  }
}

const enum SlotState {
  Idle,
  Pending,
  Fulfilled,
  Rejected,
}

/** Holds the outcome of one promise at a time until it is taken. A rejection that nobody takes is still handled. */
export class Slot<T> extends Waker {
  private state = SlotState.Idle;
  private outcome: unknown = undefined;
  private readonly fulfil = (value: unknown): void => this.settle(SlotState.Fulfilled, value);
  private readonly reject = (error: unknown): void => this.settle(SlotState.Rejected, error);

  get idle(): boolean {
    return this.state === SlotState.Idle;
  }

  get pending(): boolean {
    return this.state === SlotState.Pending;
  }

  get rejected(): boolean {
    return this.state === SlotState.Rejected;
  }

  /** The value that waits to be taken, if there is one. */
  get value(): T | undefined {
    return this.state === SlotState.Fulfilled ? (this.outcome as T) : undefined;
  }

  fill(promise: PromiseLike<unknown>): void {
    this.state = SlotState.Pending;
    const native = promise instanceof Promise ? promise : Promise.resolve(promise);
    follow(native, this.fulfil, this.reject, activeAwaiter());
  }

  take(): T | typeof WAIT {
    const { state, outcome } = this;
    if (state === SlotState.Pending) return this.wait();
    this.state = SlotState.Idle;
    this.outcome = undefined;
    if (state === SlotState.Rejected) throw outcome;
    return outcome as T;
  }

  private settle(state: SlotState, outcome: unknown): void {
    this.state = state;
    this.outcome = outcome;
    this.wake();
  }
}

/** Wraps a callback that may return a promise. While that is pending the wrapper returns `WAIT`; call it again. */
export function awaited<Args extends unknown[]>(
  callback: (...args: Args) => unknown,
): (...args: Args) => unknown {
  const slot = new Slot();
  return (...args) => {
    if (slot.idle) {
      const result = callback(...args);
      if (!isThenable(result)) return result;
      slot.fill(result);
    }
    return slot.take();
  };
}
