/* global expect, jest, test */
const { call, EventLog, returned, threw } = require("iter-explorer/event-log");
const { eventLogMatchers } = require("iter-explorer/expect");
const { lines } = require("iter-explorer/node");
const { writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { gzipSync } = require("node:zlib");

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
  expect(log).toEqualEvents(call("db.insert"), "db.commit()");
  expect(log).not.toEqualEvents("db.commit()");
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
  expect(log).toMatchEvents(returned("readdir").arg(["jest-failure.cjs", "jest.cjs"]));
});

test("the promises of mocks", async () => {
  const mocks = {
    save: jest.fn().mockRejectedValue(new Error("full")),
    load: jest.fn().mockResolvedValue(1),
  };
  const owner = { ...mocks };
  await Promise.allSettled([owner.save(), owner.load()]);
  const log = EventLog.fromMocks(mocks);
  log.verify(threw("save").on(owner));
  log.verify(returned("load"));
  log.ensureNot(returned("save"));
  expect(() => log.ensureNot(threw("save"))).toThrow("expected no match");
  expect(() => log.ensureNot(returned("load").arg(1))).toThrow("log.fn");
});

test("matchers tell sets apart, and leave Jest's own as they were", () => {
  const log = new EventLog().call("acl", "grant", { roles: new Set(["admin"]) });
  const granted = (role) => call("grant").arg(expect.objectContaining({ roles: new Set([role]) }));
  expect(log).toMatchEvents(granted("admin"));
  expect(log).not.toMatchEvents(granted("guest"));
  expect(expect.anything().getMatcherContext().customTesters).toEqual([]);
});

test("jest.spyOn on a spy", () => {
  const log = new EventLog();
  const spy = log.spy({ a() {} });
  const mock = jest.spyOn(spy, "a");
  spy.a();
  mock.mockRestore();
  spy.a();
  String(spy);
  expect([log.count(call("a")), log.size]).toEqual([2, 4]);
});

test("fake timers", async () => {
  jest.useFakeTimers();
  const byFakeClock = new EventLog().waitFor("x", { timeout: 1e6 });
  jest.advanceTimersByTime(1e6);
  await expect(byFakeClock).rejects.toThrow("after waiting");
  await expect(new EventLog().waitFor("x", { timeout: 20 })).rejects.toThrow("after waiting");
  expect(jest.getTimerCount()).toBe(0);
  jest.useRealTimers();
});

test("the console", () => {
  const log = new EventLog();
  const restore = log.captureConsole();
  console.error(new Error("denied", { cause: "s3cret" }));
  console.dir({ token: "s3cret" });
  console.assert(false, "s3cret");
  restore();
  expect(log.count("s3cret")).toBe(3);
});

test("text, bytes and files", () => {
  const log = new EventLog();
  log.write("a\n");
  log.write(Buffer.from("ü\n"));
  expect([...log].map(({ text }) => text)).toEqual(["a", "ü"]);
  expect(lines(__filename).first()).toContain("global");
  const packed = join(process.env.SCRATCH, `${typeof document}.gz`);
  writeFileSync(packed, gzipSync(Buffer.from("\uFEFFü", "utf16le")));
  expect(lines(packed).toArray()).toEqual(["ü"]);
});

test("the platform's values", () => {
  const link = (text) => Object.assign(globalThis.document?.createElement("a") ?? {}, { textContent: text });
  for (const make of [
    link,
    (q) => new URLSearchParams({ q }),
    (q) => new URL(`file:///${q}`),
    (a) => new Headers({ a }),
  ]) {
    const log = new EventLog().call("ui", "show", make("home"));
    expect(log).toMatchEvents(call("show").arg(make("home")));
    expect(log).not.toMatchEvents(call("show").arg(make("away")));
  }
});
