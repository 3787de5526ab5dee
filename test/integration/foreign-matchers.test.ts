import sinon from "sinon";
import { expect, test } from "vitest";
import { z } from "zod";
import { call, event } from "../../src/event-log";
import { expectUndecided, logOfCall, verdict } from "../support/logs";

import { Account, Point } from "../support/values";

const compare = (expected, actual) => verdict(logOfCall(actual), call("f").arg(expected));

test.each([
  [sinon.match.any, "match"],
  [sinon.match.has("id", 7), "match"],
  [sinon.match({ id: 8 }), "no match"],
  [{ id: sinon.match.number.and(sinon.match((n) => n > 5)) }, "match"],
  [z.object({ id: z.number() }), "match"],
  [{ id: z.string() }, "no match"],
  [Object.assign(() => {}, { "~standard": { validate: (value) => ({ value }) } }), "match"],
])("a matcher of another library works (%#)", (matcher, result) => {
  expect(compare(matcher, { id: 7 })).toBe(result);
});

test("such a matcher also stands for a name or a text", () => {
  const log = logOfCall().event("ready");
  expect([
    log.count(call(sinon.match.string).on(z.literal("t"))),
    log.count(event(sinon.match("ead"))),
  ]).toEqual([1, 1]);
  expect(() => log.ensureNot(z.string())).toThrow("does not say what part");
});

test.each([
  [z.string().refine(async () => true), "a", "validates asynchronously"],
  [sinon.match.same({}), {}, "its identity cannot be asked for"],
])("a matcher that cannot decide is refused (%#)", (expected, actual, reason) => {
  expectUndecided(expected, actual, reason);
});

test("sinon's matchers see an instance as it was", () => {
  const [order, account] = [Object.assign(new Point(1), { state: "draft" }), new Account("draft")];
  const log = logOfCall(order, account);
  order.state = account.state = "paid";
  log.verifyCall("f").arg(sinon.match.same(order), sinon.match.has("state", "draft"));

  const asksPrivately = call("f").argPos(
    1,
    sinon.match((each) => each.is("paid")),
  );
  expect(() => log.ensureNot(asksPrivately)).toThrow("may have changed since");
  expect(verdict(logOfCall(order, account), asksPrivately)).toBe("match");
});

test("the identity of copied data cannot be asked for", () => {
  const data = Object.defineProperty({}, "id", { value: 1 });
  expect(verdict(logOfCall({ data }), call("f").arg(sinon.match({ data: sinon.match.same(data) })))).toBe(
    "refused",
  );
});
