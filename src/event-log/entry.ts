import type { Doubt } from "./values/doubt";
import type { States } from "./values/state";

/**
 * One thing that an {@link EventLog} has recorded, such as an event, a call, the outcome of a call, or a line.
 *
 * @example
 * const [first] = new EventLog().event("close", 1000);
 * first; // → { type: "event", text: "close", attributes: {}, args: [1000] }
 *
 * @category EventLog
 */
export interface Entry {
  /** `event`, `call`, `return`, `throw`, `warn`, `error`, `fatal`, `create`, `destroy`, `line`, or one of your own. */
  readonly type: string;
  /** The message, the line of a file, or `target.name(args…)` for a call. */
  readonly text: string;
  /**
   * The named values of the entry. A classified event has `id`, a call has `target` and `name`, and a JSON or logfmt
   * line has its fields.
   */
  readonly attributes: Readonly<Record<string, unknown>>;
  /**
   * The arguments. Plain data is copied when it is recorded, and an instance of a class is kept by reference. In a
   * `return` or `throw` entry, the one argument is the result or the error. Under `values: false`, spies and listeners
   * leave it empty, except for an error that was thrown.
   */
  readonly args: readonly unknown[];
  /** When it happened, in milliseconds, if that is known. It is not enumerable, so `toEqual` does not see it. */
  readonly time?: number;
  /** @internal */
  readonly facts?: Facts;
}

/** What matching needs to know of an entry, and users do not see. */
export interface Facts {
  /** What the instances within the arguments held. */
  readonly states?: States | undefined;
  /** What the instances within the attributes held. */
  readonly attributeStates?: States | undefined;
  /** Its arguments or its result were not recorded. */
  readonly lacksValues?: boolean;
  /** Shared by a call and its outcome. */
  readonly invocation?: Invocation;
  /** The recorded values that the text is a summary of. Text matchers look into those too. */
  readonly summarised?: readonly unknown[] | undefined;
  /** The entry as Node would have printed it, which text matchers see too. */
  readonly printed?: string | undefined;
  /** What the program wrote, if Docker or CRI has wrapped the line. */
  readonly written?: string | undefined;
  /** The output with its colour codes, if it had any. */
  readonly coloured?: string | undefined;
  /** Why a line has no time, if it might have had one. */
  readonly unknownTime?: Doubt | undefined;
  /** How it was recorded, where its type does not say: by `event(value)`, by `note`, or by the console. */
  readonly form?: "value" | "note" | "console";
  /** Where the output came from, if that says more than the type: a method of the console, `stdout` or `stderr`. */
  readonly channel?: string | undefined;
  /** The attributes that `addAttrib` has set. */
  readonly addedKeys?: readonly string[];
  /** What has emitted the event. */
  readonly emitter?: object;
}

/** One call of a function. */
export interface Invocation {
  /** The object that it was called on. */
  readonly receiver: object | undefined;
  /** What tells the callee from others of its name. */
  readonly owner: object | undefined;
  /** What has recorded it. */
  readonly by: "spy" | "mock" | "hand";
  /** Counts the objects that have the name of its target, from 1. */
  readonly targetNumber?: number | undefined;
  /** The place in the order of recording at which it handed control back, with its result or a promise. */
  leftAt?: number;
  /** The place of its outcome in the order of recording. */
  endedAt?: number;
  /** The entry of the call. */
  call?: Entry;
  /** The entry of its `return` or `throw`, which a copy of the log may lack. */
  outcome?: Entry;
  /** Why it is not known whether its `return` entry stands for a success. */
  unknownEnding?: Doubt;
  /** Why its result or error is not known. */
  unknownResult?: Doubt;
  /** Why it is not known when it ended, so that the place of its outcome in the log means nothing. */
  unknownMoment?: Doubt;
}

export const NO_ATTRIBUTES: Entry["attributes"] = Object.freeze({});
export const NO_ARGS: Entry["args"] = Object.freeze([]);

/** The facts are not enumerable, so that the entry still equals a plain object of its four fields. */
export function withFacts(entry: Entry, facts: Facts): Entry {
  return Object.defineProperty(entry, "facts", { value: facts });
}

export function withTime(entry: Entry, time: number | undefined): Entry {
  return time === undefined ? entry : Object.defineProperty(entry, "time", { value: time });
}

export function isOutcome({ type }: Entry): boolean {
  return type === "return" || type === "throw";
}
