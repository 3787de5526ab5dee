// A helper module that exports what the library returns. With `declaration`, TypeScript must be able to name each type.
import * as sync from "iter-explorer";
import * as async from "iter-explorer/async";
import { anyOrder, call, emitted, entry, event, EventLog, returned, threw } from "iter-explorer/event-log";
import { eventLogMatchers } from "iter-explorer/expect";
import * as node from "iter-explorer/node";

/** What each function or method of `object` returns, by its name. TypeScript has to spell these types out. */
declare function resultsOf<T>(object: T): {
  [K in keyof T & string]: T[K] extends (...args: never) => infer R ? R : T[K];
};

const below = (n: number) => [n + 1];
export const log = new EventLog();
export const db = log.spy({ save: async (_order: { id: number }) => "ok" }, "db");

export const saved = call(db.save);
export const savedFirst = call(db.save).arg({ id: 1 }).returns("ok").times(1);
export const savedThenClosed = call(db.save).beforeCall("close");
export const callOf = <F extends (...args: never[]) => unknown>(fn: F) => call(fn);
export const starters = { anyOrder, call, emitted, entry, event, returned, threw };
export const verified = log.verifyCall(db.save).arg({ id: 1 });
export const groups = log.groupBy("id");
export const matchers = eventLogMatchers;

export const numbers = sync.explore([1, 2]);
export const awaited = async.exploreAsync([1, 2]);
export const search = sync.chainSearch([1, 2]).search(1);
export const pairs = sync.zip([1], ["a"]);
export const truthy = sync.explore([1, null]).filter(Boolean);
export const table = sync.explore([["a", 1] as const]).toMap();
export const settled = awaited.mapSettled(async (n) => n).toArray();
export const outcomes = async.topologicalRunSettled([1], below, (n) => n);
export const visit = sync.walk(0, below).first();
export const turning = sync.cursor([1]);
export const followed = node.followLog("app.log");

export const results = {
  sync: { ...resultsOf(sync) },
  async: { ...resultsOf(async) },
  node: { ...resultsOf(node) },
  starters: { ...resultsOf(starters) },
  statics: { ...resultsOf(EventLog) },
  log: { ...resultsOf(followed) },
  pattern: { ...resultsOf(saved) },
  verification: { ...resultsOf(verified) },
  explorer: { ...resultsOf(turning) },
  mutableFilter: { ...resultsOf(numbers.mutableFilter()) },
  asyncExplorer: { ...resultsOf(awaited) },
  search: { ...resultsOf(search) },
  visit: { ...resultsOf(visit!) },
  matchers: { ...resultsOf(matchers) },
};
