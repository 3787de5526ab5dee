/** A failed assertion on an `EventLog`. Its message is the report. */
export class EventLogError extends Error {
  /** The same for every failed assertion. */
  readonly code = "EVENT_LOG_MISMATCH";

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
