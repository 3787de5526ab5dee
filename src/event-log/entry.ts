/** One thing that happened. */
export interface Entry {
  /** `event`, `call`, `return`, `throw`, `warn`, `error`, `fatal`, `create`, `destroy`, `line`, or one of your own. */
  readonly type: string;
  /** The message, the line of a file, or `target.name(args…)` for a call. */
  readonly text: string;
  /** `id` for a classifier, `target` and `name` for a call, the fields of a JSON line. */
  readonly attributes: Readonly<Record<string, unknown>>;
  /** The arguments as they were when recorded. For `return` and `throw`, the result or the error. */
  readonly args: readonly unknown[];
}

export const NO_ATTRIBUTES: Entry["attributes"] = Object.freeze({});
export const NO_ARGS: Entry["args"] = Object.freeze([]);
