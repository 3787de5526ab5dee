import type { Entry } from "../entry";
import { LogIndex } from "./log-index";

/** A log as it is at one moment. */
export interface LogView {
  readonly id: string;
  readonly index: LogIndex;
  /** The entries that the lines still being written would make. */
  readonly unfinished: readonly Entry[];
  /** Some outcome stands in a place that says nothing of when it happened. */
  readonly hasUnknownMoments: boolean;
  /** The logs and mocks whose calls it has. */
  readonly origins: ReadonlySet<object>;
}

/** Gives the log as it is now, and brings `index` up to date with it. */
export type ViewLog = (index?: LogIndex) => LogView;

/** Makes the report of a failed assertion. */
export type Objection = () => string;

/**
 * A line that has not ended may be a program's last words, or the start of something else. So an assertion must
 * hold both without it and with it.
 */
export function findObjection(
  view: LogView,
  check: (view: LogView) => Objection | undefined,
): Objection | undefined {
  const objection = check(view);
  return objection || view.unfinished.length === 0 ? objection : check(withUnfinished(view));
}

/** The log as it would be if its lines all ended now. */
export function withUnfinished(view: LogView): LogView {
  if (view.unfinished.length === 0) return view;
  const index = new LogIndex();
  index.update([...view.index.entries, ...view.unfinished], view.index.lines);
  return { ...view, index };
}
