/** What is called: a method of `target`, or a plain function. */
export interface Callee {
  readonly target?: string;
  readonly name: string;
  /** What tells it from others of its name: the object whose method it is, or else the function. */
  readonly owner?: object | undefined;
  /** Counts the objects that have the name of its target, from 1. */
  readonly targetNumber?: number;
}

/** A function whose calls a log has. */
export interface RecordedFunction extends Callee {
  /** A log has the calls if this is among its origins. */
  readonly origin: object;
}

/** The methods of spies, the functions from `log.fn`, and the mocks that `fromMocks` has read. */
export const recordedFunctions = new WeakMap<object, RecordedFunction>();

export function spellingOf({ target, name }: Callee): string {
  return target === undefined ? name : `${target}.${name}`;
}
