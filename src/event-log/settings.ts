import { checkOptionalFunction, checkOptions, checkType } from "../core/arguments";
import { checkMask, type MaskItem } from "./print/mask";

/** The options of `new EventLog`. */
export interface EventLogOptions {
  /** Gives the time of each entry, in milliseconds. Default: `Date.now()`, which follows fake timers. */
  clock?: (() => number) | undefined;
  /**
   * With `false`, spies and listeners record no arguments and no results, and a pattern that asks for one is refused.
   * Errors that calls throw are still recorded. Default: `true`.
   */
  values?: boolean | undefined;
  /**
   * What the printed log shows as `*`: for a string, the value of a property with that name; for a RegExp, that part of
   * any text; for a class, an instance of it. Patterns still see the real values.
   *
   * A string also hides that field of a JSON or logfmt line, but not one that `parse` has found, and `Number` hides every number. A React element that was
   * made during a render holds React's own state in `_owner`, so mask that name.
   */
  mask?: readonly MaskItem[] | undefined;
}

/** What every function that makes a log takes. */
export type MaskOptions = Pick<EventLogOptions, "mask">;

/** The options of a log, checked and with their defaults. */
export interface Settings {
  readonly clock: () => number;
  readonly values: boolean;
  readonly mask: readonly MaskItem[];
}

export function settingsOf(options: EventLogOptions): Settings {
  checkOptions("EventLog", options, ["clock", "values", "mask"]);
  const { clock, values = true, mask = [] } = options;
  checkOptionalFunction("EventLog", "clock", clock);
  checkType("EventLog", "values", values, "boolean");
  checkMask("EventLog", mask);
  return { clock: clock ?? (() => Date.now()), values, mask: [...mask] };
}

/** The options of the log that `method` makes, so that a bad mask is blamed on that. */
export function maskOptions(method: string, { mask }: MaskOptions): MaskOptions {
  if (mask !== undefined) checkMask(method, mask);
  return { mask };
}
