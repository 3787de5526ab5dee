/**
 * The error that a failed assertion on an {@link EventLog} throws. Its message is the report, which says what did not
 * match and shows an excerpt of the log.
 *
 * Its `name` is `"AssertionError"` and its `code` is `"EVENT_LOG_MISMATCH"`. An assertion that is refused throws a
 * `TypeError` instead.
 *
 * @example
 * const error = await new EventLog().waitFor("ready", { timeout: 1 }).catch((error: unknown) => error);
 * error instanceof EventLogError; // → true
 *
 * @category EventLog
 */
export class EventLogError extends Error {
  /** The same for every failed assertion. */
  readonly code = "EVENT_LOG_MISMATCH";

  /**
   * Creates the error with `message` as its report. An `EventLog` does this for you when an assertion fails.
   *
   * @example
   * new EventLogError("no match").code; // → "EVENT_LOG_MISMATCH"
   */
  constructor(message: string) {
    super(message);
    this.name = "AssertionError";
    // Jest takes any AssertionError for one of node:assert, and without this it would show a diff of two undefineds.
    Object.defineProperty(this, "operator", { value: "fail", writable: true, configurable: true });
  }
}

/** The frames of the stack from the caller of `method` on, where the engine can cut it there. */
export function callSite(method: unknown): string | undefined {
  const site: { stack?: string } = {};
  Error.captureStackTrace?.(site, method as () => void);
  return site.stack?.replace(/^.*/, "");
}

export function failure(report: string, site: string | undefined): EventLogError {
  const error = new EventLogError(report);
  if (site) error.stack = `${error.name}: ${report}${site}`;
  return error;
}
