import fc from "fast-check";
import { expect, test } from "vitest";
import { anyOrder, call, entry, EventLog, returned } from "../../src/event-log";
import { expectReport, logOf } from "../support/logs";
import { thrownBy } from "../support/probes";
import { check } from "../support/seeded";

const checkout = () =>
  new EventLog("checkout")
    .call("db", "begin")
    .call("db", "insert", "orders", 7)
    .call("db", "rollback")
    .event("retry", "second attempt")
    .call("db", "commit");
const report = (assertion, log = checkout()) => thrownBy(() => assertion(log)).message;
const requests = () =>
  EventLog.fromText(
    Array.from({ length: 500 }, (_, i) => `GET /${i}\n${i === 300 ? "reset" : "200 OK"}\n`).join("\n"),
  );

test.each([
  ["never happened", (log) => log.verifyCall("begin").beforeCall("notify")],
  ["a name that is nearly right", (log) => log.verifyCall("db.Commit")],
  ["a text that is nearly right", (log) => log.verify("Second")],
  ["another classifier", (log) => log.verifyEvent("again", "second")],
  ["wrong order", (log) => log.verifyCall("commit").beforeCall("insert")],
  [
    "wrong arguments",
    (log) => log.verifyCall("begin").beforeCall("insert").arg("orders", expect.any(String)),
  ],
  ["wrong target", (log) => log.verifyCall("begin").on("cache")],
  [
    "forbidden entry in between",
    (log) => log.verifyCall("begin").beforeCall("commit").without(call("rollback")),
  ],
  ["forbidden entry later", (log) => log.verifyCall("insert").notBefore(call("rollback"))],
  ["not adjacent", (log) => log.verifyCall("commit").immediatelyAfter(call("insert"))],
  ["too few times", (log) => log.verifyCall("insert").times(3)],
  ["a second time", (log) => log.verifyCall("insert").beforeCall("insert")],
  ["anyOrder with a member missing", (log) => log.verify(anyOrder("commit", returned("commit")))],
  ["anyOrder with too few entries", (log) => log.verify(anyOrder("insert", "orders"))],
  ["ensureNot hit", (log) => log.ensureNot(call("commit").afterCall("rollback"))],
  ["empty log", (log) => log.clear().verifyCall("begin")],
  ["a line that has not ended", (log) => log.write("listening on 80") && log.verify("listening")],
  ["verifyEach in a file", () => requests().verifyEach("GET", (get) => get.before("200 OK").without("GET"))],
])("%s", async (name, assertion) => {
  await expectReport(name, report(assertion));
});

test("time-out", async () => {
  const error = await checkout()
    .waitFor(call("commit").beforeEvent("shipped"), { timeout: 5 })
    .catch((reason) => reason);
  await expectReport("time-out", error.message);
  expect(error.stack.slice(error.message.length).match(/ at .*/)[0]).toContain("report.test.ts");
});

test.each([
  (log) => log.verify("none"),
  (log) => log.verifyCall("none"),
  (log) => log.verifyEvent("none"),
  (log) => log.verify("begin").beforeCall("none"),
  (log) => log.verify("begin").arg("none"),
  (log) => log.verifyEach("db", (each) => each.before("none")),
  (log) => log.ensureNot("begin"),
])("the stack starts at the caller (%#)", (assertion) => {
  const { message, stack } = thrownBy(() => assertion(checkout()));
  const [firstFrame] = stack.replace(`AssertionError: ${message}\n`, "").split("\n");
  expect(firstFrame).toMatch(/^ +at .*report\.test\.ts/);
});

test("for any log it is under 60 short lines without control characters", () => {
  const nasty = fc.string({
    unit: fc.constantFrom("\n", "\u001B[2J", "\u202E", "\u2028", "😀", "x".repeat(150)),
  });
  const property = fc.property(nasty, fc.nat(40), fc.nat(40), fc.nat(4), (noise, good, bad, gap) => {
    const texts = Array.from({ length: good + 1 }, () => [`hit${noise}`, ...Array(gap).fill(noise)]).flat();
    const log = logOf(...texts).clear(noise);
    for (const text of texts) log.event(text);
    log.write(`x${noise}`);
    const chain = (length) => Array.from({ length }).reduce((p) => p.before(`hit${noise}`), entry("hit"));
    for (const assertion of [() => log.verify(chain(good + bad + 1)), () => log.ensureNot(chain(good))]) {
      const lines = report(assertion).split("\n");
      expect(lines.length).toBeLessThan(60);
      expect(lines.filter((line) => line.length > 200 || /[\p{Cc}\p{Cs}\u202E\u2028]/u.test(line))).toEqual(
        [],
      );
    }
  });
  check(property, 150);
});
