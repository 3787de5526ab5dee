import { describe, expect, test } from "vitest";
import { anyOrder, call, entry, EventLog } from "../../src/event-log";
import { expectReport, logOf } from "../support/logs";
import { never, thrownBy } from "../support/probes";

function requests() {
  let now = 0;
  const log = new EventLog("", { clock: () => now });
  const line = (after, fields) => {
    now += after;
    log.write(`${JSON.stringify({ level: 30, pid: 1, hostname: "web", ...fields })}\n`);
  };
  line(0, { reqId: "a", msg: "start" });
  line(10, { reqId: "b", msg: "start" });
  line(700, { reqId: "b", res: { status: 500 }, msg: "done" });
  return log;
}

function calls() {
  const log = new EventLog();
  const db = log.spy({ insert: (row) => row.id, commit: never }, "db");
  db.insert({ id: 7, tags: ["a", "b"] });
  db.commit();
  return log;
}
const long = (end) => `${"padding ".repeat(30)}${end} ${"tail ".repeat(30)}`;

test.each([
  ["an exact sequence", () => logOf(..."abcdefghXjkmnoYp").verifyExactly(..."abcdefghijklmnop")],
  [
    "an exact sequence with a group",
    () => logOf("a", "b", "b", "d").verifyExactly("a", anyOrder("b", "c"), "d"),
  ],
  [
    "an exact sequence with an argument",
    () => calls().verifyExactly(call("insert").arg({ id: 7, tags: ["a"] }), "db.commit()"),
  ],
  ["an exact sequence with a long line", () => logOf(long("one")).verifyExactly(long("two"))],
  ["an exact sequence with a result", () => calls().verifyExactly(call("insert").returns(8), "db.commit()")],
  ["an attribute", () => requests().verify({ msg: "done", res: { status: 200 } })],
  [
    "another key",
    () => requests().verifyEach({ msg: "start" }, (start) => start.before({ msg: "done" }).same("reqId")),
  ],
  ["no key", () => requests().verify({ msg: "start" }).same("reqid")],
  ["too slow", () => requests().verify({ msg: "start" }).before({ msg: "done" }).same("reqId").within(500)],
  ["too soon", () => requests().verify(entry({ msg: "start" }).times(2).notWithin(50))],
  ["an unfinished call", () => calls().verifyCall("commit").returns()],
  ["another result", () => calls().verifyCall("insert").returns(8)],
  ["another ending", () => calls().verifyCall("insert").throws()],
  ["something else came next", () => logOf("a", "x").verify("a").immediatelyBefore("b")],
  ["a hit in a long line", () => logOf(long("s3cret")).ensureNot("s3cret")],
  [
    "a hit that the text leaves out",
    () => new EventLog().call("t", "f", new Error("a", { cause: "s3cret" })).ensureNot("s3cret"),
  ],
  ["too many", () => logOf("retry", "ok", "retry", "retry").verifyCount("retry", { max: 2 })],
  ["left open", () => requests().verifyPairs({ msg: "start" }, { msg: "done" }, { same: "reqId" })],
  ["too many open", () => requests().verifyPairs({ msg: "start" }, { msg: "done" }, { maxOpen: 1 })],
])("%s", async (name, assertion) => {
  const { message, stack } = thrownBy(assertion);
  await expectReport(name, message);
  expect(stack.replace(`AssertionError: ${message}\n`, "").split("\n")[0]).toContain(
    "report-details.test.ts",
  );
});

describe("the first lines give the cause", () => {
  const firstLines = (assertion, count) => thrownBy(assertion).message.split("\n").slice(0, count).join("\n");
  const huge = { rows: Array.from({ length: 99 }, (_, id) => ({ id, name: `row ${id}` })) };

  test("of an entry that has moved, in either direction", () => {
    const log = new EventLog().event("a").event("b").event("c").event("d");
    expect(firstLines(() => log.verifyExactly("d", "a", "b", "c"), 1)).toContain(
      '"d" has moved: it is entry 4, and was wanted before entry 1',
    );
    expect(firstLines(() => log.verifyExactly("b", "c", "d", "a"), 1)).toContain(
      '"a" has moved: it is entry 1, and was wanted at the end',
    );
  });

  test("with true counts of calls and outcomes", () => {
    const log = new EventLog();
    const [a, b] = [log.fn("a"), log.fn("b")];
    b();
    a();
    expect(() => log.verifyExactly(call(a).returns(), call(b).returns())).toThrow(
      "Wanted 4 entries, and there are 4",
    );
  });

  test("beside huge arguments that the pattern does not mention", () => {
    const log = new EventLog().call("db", "save", huge).call("db", "open", huge);
    const lines = thrownBy(() => log.verifyCall("open").beforeCall("save")).message.split("\n");
    expect(Math.max(...lines.map(({ length }) => length))).toBeLessThan(120);
  });

  test("of a near miss of objectContaining", () => {
    const log = new EventLog().call("db", "save", { ...huge, user: { id: 1, role: "guest" } });
    const wanted = expect.objectContaining({ ...huge, user: expect.objectContaining({ role: "admin" }) });
    const cause = 'args[0].user.role: wanted "admin", got "guest"';
    expect(firstLines(() => log.verify(call("save").arg(wanted)), 8)).toContain(cause);
    expect(firstLines(() => log.verifyExactly(call("save").arg(wanted)), 1)).toContain(cause);
  });
});
