import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { call, entry, EventLog } from "../../src/event-log";
import { eventLogMatchers } from "../../src/event-log/expect";
import { ROOT, runNode } from "../support/child";
import { logOf, textsOf } from "../support/logs";
import { fail, never, thrownBy } from "../support/probes";

expect.extend(eventLogMatchers);

const CLIENTS = join(ROOT, "test/event-log/clients");

test("toMatchEvents under Vitest", () => {
  const log = logOf("a", "b");
  expect(log).toMatchEvents(entry("a").before("b"));
  expect(log).not.toMatchEvents(entry("b").before("a"));
  expect(() => expect(log).toMatchEvents(entry("b").before("a"))).toThrow("wrong order");
  expect(() => expect(log).not.toMatchEvents("a")).toThrow("expected no match");
  expect(() => expect([]).not.toMatchEvents("a")).toThrow("log must be an EventLog");
});

test("fromMocks takes Vitest's mocks", async () => {
  const mocks = { open: vi.fn(async () => 3), read: vi.fn(fail("eof")), hang: vi.fn(never), idle: vi.fn() };
  await mocks.open("a");
  thrownBy(() => mocks.read(3));
  void mocks.hang();
  await mocks.open
    .mockRejectedValueOnce("busy")("b")
    .catch(() => {});
  const log = EventLog.fromMocks(mocks);
  expect(textsOf(log).join("; ")).toBe(
    'open("a"); open returned 3; read(3); read threw "eof"; hang(); open("b"); open threw "busy"',
  );
  expect(log).not.toMatchEvents(call("idle"));
});

test("under node:test, a failed verify fails its test and shows the report", async () => {
  const { status, stdout } = await runNode(["--test", "--test-reporter=tap", join(CLIENTS, "node-test.js")]);
  expect(status).toBe(1);
  expect(stdout).toMatch(/\bok 1 - holds[^]*not ok 2 - does not hold[^]*wrong order[^]*EVENT_LOG_MISMATCH/);
});
