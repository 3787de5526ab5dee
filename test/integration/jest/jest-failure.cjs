/* global test */
const { EventLog } = require("iter-explorer/event-log");

// Fails on purpose: the test that runs this file looks at what Jest prints.
test("does not hold", () => {
  new EventLog("door").event("open").event("close").verify("close").before("open");
});
