import Big from "big.js";
import { ObjectId } from "bson";
import Decimal from "decimal.js";
import _ from "lodash";
import { EventEmitter } from "node:events";
import { Temporal } from "temporal-polyfill";
import { expect, test } from "vitest";
import { explore, mergeSorted, walk } from "../../src";
import { call, entry, EventLog } from "../../src/event-log";

// Everyday programs that release 0.1.0 or 0.2.0 ran, with the result that it gave.

const read = (...lines) => EventLog.fromText(lines.join("\n"));
const gap = ([first, second]) => second.time - first.time;
const id = () => new ObjectId("507f1f77bcf86cd799439011");
class Task {
  constructor(name) {
    this.name = name;
  }
}

test.each([
  [() => _.map({ a: [1, 2] }, explore).map((each) => each.count()), [2]],
  [
    () =>
      explore([[[1]], [[2]]])
        .expand(explore)
        .count(),
    2,
  ],
  [() => explore([10, "9", 2]).sorted().toArray(), [2, "9", 10]],
  [() => explore([{ n: "7" }, { n: "" }, { n: "3" }]).max((row) => row.n || 0), { n: "7" }],
  [
    () =>
      explore([{ at: new Date(5) }, {}])
        .sortedBy((row) => row.at ?? "")
        .first(),
    {},
  ],
  [
    () =>
      explore([{}, { price: new Decimal("19.99") }])
        .max((row) => row.price ?? 0)
        .price.toString(),
    "19.99",
  ],
  [
    () =>
      explore([new Big(5), 10, 2])
        .sorted()
        .join(" "),
    "2 5 10",
  ],
  [
    () =>
      explore([
        [2, new Task("b")],
        [1, new Task("a")],
        [2, new Task("c")],
      ])
        .sorted()
        .map(([, task]) => task.name)
        .join(""),
    "abc",
  ],
  [
    () =>
      explore([{ rank: 1 }, { rank: 1 }])
        .sortedBy((row) => [row.rank, row])
        .count(),
    2,
  ],
  [() => mergeSorted([[1, 10], ["2"]]).toArray(), [1, "2", 10]],
  [
    () =>
      explore([3, 1, 2])
        .sorted(_.curry((a, b) => a - b))
        .toArray(),
    [1, 2, 3],
  ],
  [
    () =>
      explore([3, 1, 2])
        .sorted((_) => Math.random() - 0.5)
        .sum(),
    6,
  ],
  [
    () =>
      walk({ id: 1, kids: [{}, {}] }, (node) => node.kids, { key: (node) => node.id, revisit: true }).count(),
    3,
  ],
  [(log) => log.note("query", { id: id() }).matches({ id: id() }), true],
  [
    (log) =>
      log
        .call("db", "find", new Map([[id(), Temporal.Duration.from("PT1S")]]))
        .count(call("find").arg(new Map([[id(), Temporal.Duration.from("PT1S")]]))),
    1,
  ],
  [() => read('{"req":{"id":7}}', '{"id":1}').count({ id: 7 }), 0],
  [() => read('{"roles":["admin"]}').where({ roles: "admin" }).size, 0],
  [(log) => log.note("req", { status: 200, upstream: { status: 500 } }).count({ status: 500 }), 0],
  [() => gap(read("ts=0 addr=10.0.0.1:80", "ts=5 addr=10.0.0.1:80")), 5],
  [() => gap(read('{"time":0,"at":"app.js:10:15"}', '{"time":30}')), 30],
])("%s", (program, result) => {
  expect(program(new EventLog())).toEqual(result);
});

test.each([
  () =>
    read("start id=1", "fail").ensureNot(
      entry("start")
        .before("fail")
        .same(/id=(\d)/),
    ),
  (log) => log.event("save").addAttrib("error", null).ensureNot("error"),
  (log) => {
    const job = new EventEmitter();
    log.listen(job, "data", "error");
    job.emit("data", { error: null });
    log.ensureNot("error");
  },
])("%s passes", (program) => {
  expect(() => program(new EventLog())).not.toThrow();
});
