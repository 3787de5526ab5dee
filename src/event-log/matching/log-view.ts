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
  /** The logs, mocks and emitters whose calls or events it has. */
  readonly origins: ReadonlySet<object>;
  readonly loss: Loss | undefined;
  /** Events that happened, and were not recorded. */
  readonly missed: ReadonlySet<Entry>;
}

/** Brings `index` up to date with the store, or with the part of it that `shown` has. */
export function viewOf(
  id: string,
  first: Store,
  index = new LogIndex(),
  shown: { current(): Store } = first,
): LogView {
  const store = first.current().catchUp();
  index.update(shown.current());
  const { hasUnknownMoments, origins, loss, missed } = store;
  return { id, index, unfinished: store.unfinishedEntries(), hasUnknownMoments, origins, loss, missed };
}

/** Gives the log as it is now, and brings `index` up to date with it. */
export type ViewLog = (index?: LogIndex) => LogView;

/** The log as it would be if its lines all ended now. */
export function withUnfinished(view: LogView): LogView {
  if (view.unfinished.length === 0) return view;
  const index = new LogIndex();
  index.update({ entries: [...view.index.entries, ...view.unfinished], lines: view.index.lines, edits: [] });
  return { ...view, index };
}
