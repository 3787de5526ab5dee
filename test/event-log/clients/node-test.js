import { test } from "node:test";
import { EventLog } from "iter-explorer/event-log";

const log = new EventLog().event("open").event("close");

test("holds", () => {
  log.verify("open").before("close");
});

// Fails on purpose: the test that runs this file looks at how the runner shows it.
test("does not hold", () => {
  log.verify("close").before("open");
});
