import { expect as jestExpect } from "expect";
import { expectAssignable, expectDeprecated, expectNotDeprecated, expectType } from "tsd";
import { expect } from "vitest";
import { call, EventLog, type Pattern } from "iter-explorer/event-log";

interface Order {
  id: number;
  lines: { sku: string }[];
  tags?: Set<string>;
}
interface Database {
  save(order: Order, force?: boolean): Promise<"ok" | "stale">;
  find(id: number): Order;
  find(name: string, limit: number): Order[];
  wrap<T extends { id: number }>(value: T): T[];
  note(...words: string[]): void;
}
const log = new EventLog();
const db = log.spy({} as Database, "db");
const order = { id: 7, lines: [{ sku: "a" }] };

// What fits, with a matcher for any part.
expectNotDeprecated(call(db.save).arg(order));
expectNotDeprecated(call(db.save).arg({ id: 7, lines: [], tags: new Set([/a/]) }, true));
expectNotDeprecated(call(db.save).arg({ id: expect.any(Number), lines: [{ sku: /^a/ }] }));
expectNotDeprecated(call(db.save).arg(jestExpect.objectContaining({ id: 7 }), expect.any(Boolean)));
expectNotDeprecated(call(db.save).returns());
expectNotDeprecated(call(db.save).arg(order).on(db).returns("ok"));
expectNotDeprecated(call(db.note).arg("a", /b/).returns(undefined));
expectNotDeprecated(call(log.fn("any")).arg(1, "a"));

// What does not fit compiles, and is struck through.
expectDeprecated(call(db.save).arg({ id: "7", lines: [] }));
expectDeprecated(call(db.save).arg({ di: 7 }));
expectDeprecated(call(db.save).arg());
expectDeprecated(call(db.save).arg(order).returns("fine"));
expectDeprecated(call(db.note).arg(1));

// Each overload counts, and a generic method by its constraint.
expectNotDeprecated(call(db.find).arg(7));
expectNotDeprecated(call(db.find).arg("ada", 10));
expectNotDeprecated(call(db.find).returns([order]));
expectDeprecated(call(db.find).arg("ada"));
expectNotDeprecated(call(db.wrap).arg({ id: 1 }));
expectDeprecated(call(db.wrap).arg("text"));

// The types are those of this step only.
expectNotDeprecated(call(db.save).beforeCall("close").arg(1000));
expectType<Pattern>(call(db.save).arg(order).after("start"));

// A typed pattern is a pattern, and any pattern can take its place.
expectAssignable<Pattern>(call(db.save).arg(order));
let pattern = call(db.save);
pattern = pattern.before("done");
pattern = call(db.find).arg(7) ?? pattern;
const patterns = [pattern];
patterns.push(call("close"), call(db.note));
log.verify(["a", "b"].reduce((chain, name) => chain.beforeCall(name), call(db.save)));
log.verifyExactly(...patterns, ...[db.save, db.note].map(call));
export function withArguments<F extends (...args: never[]) => unknown>(fn: F, args: unknown[]): Pattern {
  return call(fn)
    .arg(...args)
    .returns(args[0]);
}
