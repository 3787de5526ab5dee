// V8 makes an async stack by going from each promise to its one reaction, and from a reaction whose first handler is the
// `resolve` of another promise to that promise. So a pipeline awaits its promises in followers: async functions whose
// reaction is the `resolve` of the promise that the user awaits. A follower must not call that, and must not
// stay pending either. So it ends by rejecting, to a second handler that does nothing.

/** The `resolve` of the promise that the user awaits. No follower ever calls it. */
export type Awaiter = (answer: never) => void;

type OnValue = (value: never) => void;
type OnError = (error: unknown) => void;

/** Awaits one promise after another for an awaiter. */
interface Follower {
  readonly awaiter: Awaiter;
  /** The next one, if there is any. */
  promise: Promise<unknown> | undefined;
  onValue: OnValue;
  onError: OnError;
}

/** Unlike a `throw`, this does not stop a debugger. */
const REJECTING: PromiseLike<never> = { then: (_, reject) => reject!(undefined) as never };

function ignore(): void {}

/** The follower that is reporting an outcome. It takes on the next wait, since a new one would double the cost of that. */
let reporting: Follower | undefined;

/** As `promise.then(onValue, onError)`, but the stack of an error from the work behind `promise` goes on to the awaiter. */
export function follow<T>(
  promise: Promise<T>,
  onValue: (value: T) => void,
  onError: OnError,
  awaiter: Awaiter | undefined,
): void {
  if (!awaiter) return void promise.then(onValue, onError);
  const follower = reporting;
  if (follower === undefined || follower.awaiter !== awaiter)
    return start({ awaiter, promise, onValue, onError });
  // The reporting follower gets to its promise last, so it takes the latest one, and the order is kept.
  if (follower.promise) start({ ...follower });
  follower.promise = promise;
  follower.onValue = onValue;
  follower.onError = onError;
}

function start(follower: Follower): void {
  void awaitInTurn(follower).then(follower.awaiter, ignore);
}

async function awaitInTurn(follower: Follower): Promise<never> {
  while (follower.promise) {
    const { promise } = follower;
    follower.promise = undefined;
    let report = follower.onValue;
    let outcome: unknown;
    try {
      outcome = await promise;
    } catch (error) {
      report = follower.onError;
      outcome = error;
    }
    reporting = follower;
    try {
      report(outcome as never);
    } finally {
      reporting = undefined;
    }
  }
  return REJECTING;
}
