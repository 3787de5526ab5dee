import sinon from "sinon";
import { expectNotDeprecated, expectType } from "tsd";
import { z } from "zod";
import { call, EventLog } from "iter-explorer/event-log";

expectType<EventLog>(EventLog.fromMocks({ a: sinon.spy(), b: sinon.stub<[number], string>() }));

interface Database {
  save(order: { id: number; lines: { sku: string }[] }, force?: boolean): Promise<"ok" | "stale">;
}
const db = new EventLog().spy({} as Database, "db");

// The matchers of other packages fit any part of an argument.
expectNotDeprecated(call(db.save).arg({ id: 7, lines: [] }, sinon.match.bool));
expectNotDeprecated(call(db.save).arg({ id: z.number(), lines: [] }));
