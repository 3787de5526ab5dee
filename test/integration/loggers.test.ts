import { Console } from "node:console";
import pino from "pino";
import { expect, test } from "vitest";
import winston from "winston";
import { entry, EventLog } from "../../src/event-log";
import { eventLogMatchers } from "../../src/event-log/expect";
import { logStream } from "../../src/node";
import { captured, textsOf, verdict } from "../support/logs";

expect.extend(eventLogMatchers);

test.each([(log) => pino(log), (log) => pino({}, log)])("as the destination of pino (%#)", (makeLogger) => {
  const log = new EventLog();
  const logger = makeLogger(log);
  logger.info({ order: { id: 7 } }, "placed\ntwice");
  logger.child({ part: "mail" }).error("bounced");
  expect(log.size).toBe(2);
  expect(log).toMatchEvents(entry("placed").attrib("order", { id: 7 }).before("bounced").attrib("level", 50));
});

test("logStream takes winston, pino and a Console", () => {
  const log = new EventLog();
  const transports = new winston.transports.Stream({ stream: logStream(log) });
  winston.createLogger({ transports }).warn('"quoted"', { id: 1 });
  pino(logStream(log)).error({ id: 2 }, "failed");
  new Console(logStream(log)).log("id=%d", 3);
  log.verifyExactly(
    { level: "warn", message: '"quoted"', id: 1 },
    { level: 50, msg: "failed", id: 2 },
    { id: "3" },
  );
  expect(log.count('"quoted"')).toBe(1);
});

test("a mask takes the fields of a logger's lines for properties", () => {
  const log = new EventLog({ mask: ["time", "pid", "hostname", "req"] });
  pino(log).info({ req: { url: "/}" }, n: 1 }, 'said "time": 5');
  log.write('time=2026-01-01T10:00:00Z msg="pid=1" req="a b" xpid=2\n');
  expect(log.toJSON()).toEqual([
    'line: {"level":30,"time":*,"pid":*,"hostname":*,"req":*,"n":1,"msg":"said \\"time\\": 5"}',
    'line: time=* msg="pid=1" req=* xpid=2',
  ]);
});

const TOKEN = "s3cr3t";

test.each([
  () => winston.createLogger({ transports: new winston.transports.Console() }).info("in", { token: TOKEN }),
  () =>
    winston
      .createLogger({ transports: new winston.transports.Console({ stderrLevels: ["error"] }) })
      .error(TOKEN),
])("captureConsole has what winston prints (%#)", (print) => {
  const log = captured(print);
  expect(textsOf(log)).toEqual([expect.stringContaining(TOKEN)]);
  expect(textsOf(log)[0]).not.toContain("loggers.test.ts");
  expect(verdict(log, TOKEN)).toBe("match");
});
