import { checkOptionalFunction, checkOptions, checkType } from "../core/arguments";

/** The options of `new EventLog`. */
export interface EventLogOptions {
  /** Gives the time of each entry, in milliseconds. Default: `Date.now()`, which follows fake timers. */
  clock?: () => number;
  /**
   * With `false`, spies and listeners record no arguments and no results, and a pattern that asks for one is refused.
   * Errors that calls throw are still recorded. Default: `true`.
   */
  values?: boolean;
}

/** The options of a log, checked and with their defaults. */
export type Settings = Readonly<Required<EventLogOptions>>;

export function settingsOf(options: EventLogOptions): Settings {
  checkOptions("EventLog", options, ["clock", "values"]);
  const { clock, values = true } = options;
  checkOptionalFunction("EventLog", "clock", clock);
  checkType("EventLog", "values", values, "boolean");
  return { clock: clock ?? (() => Date.now()), values };
}
