import { spawn } from "node:child_process";
import { EventEmitter } from "node:events";
import type { Writable } from "node:stream";
import { vi } from "vitest";
import { expectAssignable, expectError, expectType } from "tsd";
import type { Explorer } from "iter-explorer";
import {
  anyOrder,
  call,
  emitted,
  type Entry,
  EventLog,
  type Pattern,
  threw,
  type Verification,
} from "iter-explorer/event-log";
import { followLog, lines, logStream, readLog } from "iter-explorer/node";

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
expectError(log.verify(null));
expectType<void>(
  log
    .event(0)
    .event({ a: 1 })
    .event("close", 1000, "bye")
    .verifyExactly(0, 7n, true, emitted({ a: 1 })),
);
expectType<string>(log.toString({ times: true }));
expectType<string[]>(log.toJSON());

expectType<Explorer<string>>(lines("app.log", { encoding: "utf-8" }));
expectType<EventLog>(readLog(new URL("file:///app.log")));

// A function, a dotted name or an object says what is meant, and a typo does not compile.
const db = log.spy({ save: (id: number) => id, Row: Date });
expectType<Pattern>(call(db.save).returns(1).within(5).before(emitted("done")).notWithin(1).same("id"));
expectType<Pattern>(
  threw(db.Row)
    .before({ level: 30, req: { id: /x/ } })
    .attribs({ a: 1 }),
);
expectType<Verification>(
  log
    .verifyCall(db.save)
    .throws()
    .afterCall(db.save)
    .same((each) => each.args[0]),
);
expectType<Pattern[]>(["a"].map(call));
expectError(call(db.safe));
expectError(call("save", 1));
expectError(call("a").same(1));
expectError(call("a").within("5"));

expectType<void>(log.verifyExactly("a", /b/, call(db.save), anyOrder("c", { d: 1 }), (each) => each.text));
expectType<void>(log.verifyNext());
expectType<string[]>(log.texts());
expectType<void>(log.verifyCount("a", 2));
expectType<void>(log.verifyCount("a", { min: 1 }));
expectType<void>(log.verifyPairs(call("open"), call("close"), { same: /id=(.)/, maxOpen: 5 }));
expectType<void>(log.verifyConcurrency(call(db.save), { max: 2 }));
expectType<void>(log.verifyExactly(["a"], null, undefined, new Date(), Symbol(), ...([] as unknown[])));
expectType<EventLog>(new EventLog({ values: false, mask: ["id", /a/, Date, Error, Buffer, URL, Function] }));
expectError(new EventLog({ mask: [7] }));
expectError(log.verifyCount("a"));
expectError(log.verifyConcurrency("a", 2));
expectError(log.verifyPairs("a", "b", { max: 1 }));

expectType<number | undefined>([...new EventLog("id", { clock: () => performance.now() })][0].time);
expectError(new EventLog("id", { clock: () => new Date() }));
expectType<Map<unknown, EventLog>>(log.groupBy(/id=(.)/));
expectType<EventLog>(EventLog.fromMocks({ a: vi.fn(), b: vi.fn<(n: number) => string>() }));

// Live sources.
expectType<() => void>(log.attach(spawn("server"), { parse: /(?<level>.)/, continues: /^ /, time: "at" }));
expectType<() => void>(log.attach(spawn("server", { stdio: "inherit" })));
expectType<() => void>(
  log.attach(new ReadableStream<Uint8Array>(), { time: (each) => Date.parse(each.text) }),
);
expectType<() => void>(log.attach(process.stdin, { encoding: "latin1" }));
expectType<Promise<void>>(log.ended());
expectType<Promise<Verification>>(log.waitFor("ready", { fromNow: true }));
expectType<Writable>(logStream(log));
expectAssignable<EventLog & Disposable & { close(): void }>(
  followLog("app.log", { parse: (line) => ({ line }) }),
);
expectError(log.attach("app.log"));
expectError(EventLog.fromText("a", { encoding: "utf-8" }));
expectError(lines("app.log", { parse: /a/ }));
expectType<EventLog[]>(["a"].map(EventLog.fromText));

expectType<EventLog>(new EventLog().warn("w", 1).error("e", new Error(), {}));

// A recorded function fits where `vi.fn` does.
expectAssignable<() => Promise<void>>(log.fn("up"));
log.fn("guard", (to) => to.path);
