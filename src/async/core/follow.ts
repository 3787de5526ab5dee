// V8 makes an async stack by going from each promise to its one reaction, and from a reaction that is the `resolve` of
// another promise to that promise. So a pipeline awaits its promises in followers: async functions that never settle,
// and whose reaction is the `resolve` of the promise that the user awaits.

/** The `resolve` of the promise that the user awaits. No follower ever calls it. */
export type Awaiter = (answer: never) => void;

interface Wait {
  readonly promise: Promise<unknown>;
  readonly onValue: (value: never) => void;
  readonly onError: (error: unknown) => void;
}

interface Follower {
  readonly awaiter: Awaiter;
  next: Wait | undefined;
}

const NEVER = { then(): void {} } as PromiseLike<never>;

/** The follower that is reporting an outcome. It takes on the next wait, since a new one would double the cost of that. */
let reporting: Follower | undefined;

/** As `promise.then(onValue, onError)`, but the stack of an error from the work behind `promise` goes on to the awaiter. */
export function follow<T>(
  promise: Promise<T>,
  onValue: (value: T) => void,
  onError: (error: unknown) => void,
  awaiter: Awaiter | undefined,
): void {
  if (!awaiter) return void promise.then(onValue, onError);
  const wait = { promise, onValue, onError };
  if (reporting?.awaiter !== awaiter) return startFollower(awaiter, wait);
  // The reporting follower gets to its promise last, so it takes the latest one, and the order is kept.
  if (reporting.next) startFollower(awaiter, reporting.next);
  reporting.next = wait;
}

function startFollower(awaiter: Awaiter, next: Wait): void {
  void awaitInTurn({ awaiter, next }).then(awaiter);
}

async function awaitInTurn(follower: Follower): Promise<never> {
  while (follower.next) {
    const { promise, onValue, onError } = follower.next;
    follower.next = undefined;
    let report = onValue;
    let outcome: unknown;
    try {
      outcome = await promise;
    } catch (error) {
      report = onError;
      outcome = error;
    }
    reporting = follower;
    try {
      report(outcome as never);
    } finally {
      reporting = undefined;
    }
  }
  return NEVER;
}
