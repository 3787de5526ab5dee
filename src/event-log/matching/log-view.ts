import type { Entry } from "../entry";
import type { Loss, Store } from "../recording/store";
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
  readonly loss: Loss | undefined;
}

/** Brings `index` up to date with the store, or with the part of it that `shown` has. */
export function viewOf(
  id: string,
  first: Store,
  index = new LogIndex(),
  shown: { current(): Store } = first,
): LogView {
  const store = first.current().catchUp();
  const { entries, lines } = shown.current();
  index.update(entries, lines);
  const { hasUnknownMoments, origins, loss } = store;
  return { id, index, unfinished: store.unfinishedEntries(), hasUnknownMoments, origins, loss };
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
