import { EventEmitter } from "node:events";
import { expectError, expectType } from "tsd";
import type { Explorer } from "iter-explorer";
import {
  anyOrder,
  call,
  type Entry,
  EventLog,
  type Pattern,
  type Verification,
} from "iter-explorer/event-log";
import { lines, readLog } from "iter-explorer/node";

const log = new EventLog();

// Spies keep types.
expectType<Map<string, number>>(log.spy(new Map<string, number>(), "cache"));
expectType<Promise<number>>(log.fn("load", async (id: string) => id.length)("x"));
expectType<Date>(log.fn("same", <T>(value: T) => value)(new Date()));
expectError(log.fn("load", (id: string) => id)(1));
expectType<() => void>(log.listen(new EventEmitter(), "data"));
expectType<() => void>(log.listen(new EventTarget(), "click"));

// A pattern stays a pattern, and a verification a verification.
expectType<Pattern>(call("a").arg(1).before(anyOrder("b", /c/)).without("d"));
expectType<Verification>(log.verifyCall("a").beforeCall("b").times(2));
expectType<readonly Entry[]>(log.verify((entry) => entry.args.length > 0).entries);
expectType<unknown>([...log][0].args[0]);
expectType<unknown>([...log][0].attributes.id);
expectType<Promise<Verification>>(log.waitFor("ready", { timeout: 10 }));
expectType<Map<number, EventLog>>(log.groupBy((entry) => entry.args.length));

// Nothing can be chained on a negation, where it would assert nothing.
expectType<void>(log.ensureNot(call("a")));
expectError(log.ensureNot("a").before("b"));
expectError(log.ensureNot(log.verify("a")));
expectError(log.verifyEach("a", (chain) => void chain.before("b")));
expectError(log.verify(42));

expectType<Explorer<string>>(lines("app.log", { encoding: "utf-8" }));
expectType<EventLog>(readLog(new URL("file:///app.log")));
