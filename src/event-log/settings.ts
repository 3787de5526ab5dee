import { checkOptionalFunction, checkOptions, checkType } from "../core/arguments";
import { checkMask, type MaskItem } from "./print/mask";

/** The options of `new EventLog`. */
export interface EventLogOptions {
  /** Gives the time of each entry, in milliseconds. Default: `Date.now()`, which follows fake timers. */
  clock?: () => number;
  /**
   * With `false`, spies and listeners record no arguments and no results, and a pattern that asks for one is refused.
   * Errors that calls throw are still recorded. Default: `true`.
   */
  values?: boolean;
  /**
   * What the printed log shows as `*`: for a string, the value of a property with that name; for a RegExp, that part of
   * any text; for a class, an instance of it. Patterns still see the real values.
   *
   * A string also hides that field of a JSON or logfmt line, and `Number` hides every number. A React element that was
   * made during a render holds React's own state in `_owner`, so mask that name. To mask a log from a file or from
   * mocks, join it into a log that has the option.
   */
  mask?: readonly MaskItem[];
}

/** The options of a log, checked and with their defaults. */
export type Settings = Readonly<Required<EventLogOptions>>;

export function settingsOf(options: EventLogOptions): Settings {
  checkOptions("EventLog", options, ["clock", "values", "mask"]);
  const { clock, values = true, mask = [] } = options;
  checkOptionalFunction("EventLog", "clock", clock);
  checkType("EventLog", "values", values, "boolean");
  checkMask(mask);
  return { clock: clock ?? (() => Date.now()), values, mask: [...mask] };
}
