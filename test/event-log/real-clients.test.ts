import { join } from "node:path";
import pino from "pino";
import { expect, test, vi } from "vitest";
import { call, entry, EventLog } from "../../src/event-log";
import { eventLogMatchers } from "../../src/event-log/expect";
import { ROOT, runNode, scratchFolder } from "../support/child";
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

const scratch = scratchFolder();

function runJest(file, testEnvironment, ...flags) {
  const config = JSON.stringify({ rootDir: CLIENTS, testRegex: `/${file}$`, transform: {}, testEnvironment });
  const env = { ...process.env, SCRATCH: scratch, FORCE_COLOR: "0" };
  return runNode(["node_modules/jest/bin/jest.js", "--config", config, "--no-watchman", ...flags], { env });
}

test.each(["node", "jsdom"])("under Jest's %s environment", async (environment) => {
  const { stdout, stderr } = await runJest("jest.cjs", environment, "--json");
  expect(JSON.parse(stdout), stderr).toMatchObject({ success: true, numPassedTests: 10 });
});

test("Jest prints the report, and no diff of its own", async () => {
  const { stderr } = await runJest("jest-failure.cjs", "node");
  const printed = stderr.slice(stderr.indexOf("  ●"), stderr.indexOf("Test Suites:"));
  await expect(printed).toMatchFileSnapshot("reports/as-jest-prints-it.txt");
});

test("under node:test, a failed verify fails its test and shows the report", async () => {
  const { status, stdout } = await runNode(["--test", "--test-reporter=tap", join(CLIENTS, "node-test.js")]);
  expect(status).toBe(1);
  expect(stdout).toMatch(/\bok 1 - holds[^]*not ok 2 - does not hold[^]*wrong order[^]*EVENT_LOG_MISMATCH/);
});

test.each([(log) => pino(log), (log) => pino({}, log)])("as the destination of pino (%#)", (makeLogger) => {
  const log = new EventLog();
  const logger = makeLogger(log);
  logger.info({ order: { id: 7 } }, "placed\ntwice");
  logger.child({ part: "mail" }).error("bounced");
  expect(log.size).toBe(2);
  expect(log).toMatchEvents(entry("placed").attrib("order", { id: 7 }).before("bounced").attrib("level", 50));
});
