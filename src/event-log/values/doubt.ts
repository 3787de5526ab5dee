// A registered symbol, so that the ESM and CommonJS builds recognise each other's doubts.
const DOUBT: unique symbol = Symbol.for("iter-explorer.doubt");

/** Stands for a value that could not be read, or for the answer to a question that cannot be decided. */
export interface Doubt {
  readonly [DOUBT]: true;
  /** Why, and what to do instead. */
  readonly reason: string;
  /** By the manual's rules this is no match, so only a negation has to refuse. */
  readonly mild: boolean;
  /** The answer is no, if the log has this instance: who asks for a recorded instance means that very one. */
  readonly unlessRecorded?: object;
}

export type Answer = boolean | Doubt;

export function doubt(reason: string, mild = false): Doubt {
  return { [DOUBT]: true, reason, mild };
}

export function isDoubt(value: unknown): value is Doubt {
  try {
    return typeof value === "object" && value !== null && Object.hasOwn(value, DOUBT);
  } catch {
    // A revoked proxy.
    return false;
  }
}

export function isMildDoubt(value: unknown): boolean {
  return isDoubt(value) && value.mild;
}

/** True if any answer is. Otherwise a doubt if there is one. */
export function someOf<T>(items: Iterable<T>, ask: (item: T) => Answer): Answer {
  let result: Answer = false;
  for (const item of items) {
    const answer = ask(item);
    if (answer === true) return true;
    result ||= answer;
  }
  return result;
}

/** False if any answer is. Otherwise a doubt if there is one. */
export function allOf<T>(items: Iterable<T>, ask: (item: T) => Answer): Answer {
  let result: Answer = true;
  for (const item of items) {
    const answer = ask(item);
    if (answer === false) return false;
    if (result === true) result = answer;
  }
  return result;
}
