/* global expect, jest, test */
const { call, EventLog, returned, threw } = require("iter-explorer/event-log");
const { eventLogMatchers } = require("iter-explorer/expect");

expect.extend(eventLogMatchers);

test("toMatchEvents", () => {
  const log = new EventLog().call("db", "insert", { id: 7 }).call("db", "commit");
  expect(log).toMatchEvents(
    call("insert")
      .arg({ id: expect.any(Number) })
      .beforeCall("commit"),
  );
  expect(log).not.toMatchEvents(call("insert").arg(expect.objectContaining({ id: 8 })));
  expect(() => expect(log).toMatchEvents(call("commit").beforeCall("insert"))).toThrow("wrong order");
});

test("fromMocks", () => {
  const open = jest.fn(() => 3);
  const read = jest.fn(() => JSON.parse("{"));
  open("a");
  expect(read).toThrow();
  open("b");
  const pattern = returned("open").arg(3).before(threw("read")).beforeCall("open").arg("b");
  expect(EventLog.fromMocks({ read, open })).toMatchEvents(pattern);
});

test("promises and data from outside Jest's realm", async () => {
  const log = new EventLog();
  await log.spy(require("node:fs/promises"), "fs").readdir(__dirname);
  expect(log).toMatchEvents(returned("readdir").arg(["jest.cjs", "node-test.js"]));
});
