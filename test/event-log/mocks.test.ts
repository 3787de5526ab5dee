import { expect, test, vi } from "vitest";
import { call, EventLog, returned, threw } from "../../src/event-log";
import { verdict } from "../support/logs";
import { fail } from "../support/probes";

test("the place of a mock's settled promise is no evidence of order", async () => {
  const mocks = { first: vi.fn(), slow: vi.fn(async () => 1), next: vi.fn() };
  mocks.first();
  const pending = mocks.slow();
  mocks.next();
  await pending;
  const log = EventLog.fromMocks(mocks);
  const patterns = [
    returned("slow").arg(1),
    call("first").before(returned("slow")),
    call("slow").beforeCall("next"),
    returned("slow").beforeCall("next"),
    call("next").before(returned("slow")),
    call("next").notBefore(returned("slow")),
  ];
  expect(patterns.map((pattern) => verdict(log, pattern)).join()).toBe(
    "match,match,match,refused,refused,refused",
  );
  expect(() => log.where(() => true).verifyEach(returned("slow"), (end) => end.beforeCall("next"))).toThrow(
    "log.fn",
  );
});

test.each([
  (log, impl) => [log, log.fn("f", impl)()],
  (_, impl, f = vi.fn(impl)) => [(f(), EventLog.fromMocks({ f }))],
])("whether another thenable rejected is not known (%#)", (record) => {
  const [log] = record(new EventLog(), () => ({ then: fail("started") }));
  expect([returned("f"), threw("f"), threw("g")].map((each) => verdict(log, each))).toEqual([
    "match",
    "refused",
    "no match",
  ]);
});
