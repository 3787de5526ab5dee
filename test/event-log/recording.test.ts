import { EventEmitter, getEventListeners, once } from "node:events";
import { Readable } from "node:stream";
import { describe, expect, test, vi } from "vitest";
import { call, entry, EventLog } from "../../src/event-log";
import { logOf, textsOf } from "../support/logs";

describe("by hand", () => {
  test("each method gives its entry, and the id gives none", () => {
    const log = new EventLog("id").event("a").event("net", "b").warn("c").error("d").fatal("e").create("f");
    log.destroy("g").call(new Map(), "get", "k").note("job", { n: 1 }, "x", 2).addAttrib("__proto__", 3);
    expect([...log].map(({ type, text, attributes, args }) => [type, text, attributes, args])).toEqual([
      ["event", "a", {}, []],
      ["event", "b", { id: "net" }, []],
      ["warn", "c", {}, []],
      ["error", "d", {}, []],
      ["fatal", "e", {}, []],
      ["create", "f", {}, []],
      ["destroy", "g", {}, []],
      ["call", 'Map.get("k")', { target: "Map", name: "get" }, ["k"]],
      ["job", "job n=1 x 2", { n: 1, ["__proto__"]: 3 }, ["x", 2]],
    ]);
    expect([log.id, log.size]).toEqual(["id", 9]);
  });

  test("a later change to an argument does not rewrite history", () => {
    const [log, list] = [new EventLog(), [1]];
    log.call("ui", "draw", list);
    list.push(2);
    log.call("ui", "draw", list);
    expect(log.matches(call("draw").arg([1]).beforeCall("draw").arg([1, 2]))).toBe(true);
  });

  test("a verification sees what is recorded or changed after it was made", () => {
    const log = logOf("a");
    const chain = log.verify("a");
    expect(() => chain.key("late")).toThrow("wrong details");
    log.addAttrib("late", true).event("b");
    expect(textsOf(chain.key("late").before("b").entries)).toEqual(["a", "b"]);
    log.clear().event("x").event("b");
    expect(() => chain.before("b")).toThrow("step 1 of 2");
  });

  test.each([
    [() => new EventLog(1), "id must be a string, got 1"],
    [(log) => log.event(1, 2), "name must be a string"],
    [(log) => log.event(), "name must be a string"],
    [(log) => log.call(null, "x"), "target must be a name or an object, got null"],
    [(log) => log.note("x", []), "attributes must be an object"],
    [(log) => log.addAttrib("k", 1), "the log is empty"],
    [(log) => log.spy(1), "object must be an object"],
    [(log) => log.write({}), "chunk must be a string or bytes"],
    [(log) => log.joinInto([]), "other must be an EventLog"],
    [(log) => log.listen({}, "x"), "must be an EventEmitter or EventTarget"],
    [(log) => log.listen(new EventTarget()), "at least one event"],
    [(log) => log.listen(new EventEmitter(), ["x"]), "each event must be a string or symbol"],
    [() => EventLog.fromMocks({ save() {} }), '"save" must be a Vitest or Jest mock'],
    [() => EventLog.fromMocks(vi.fn()), "mocks must be an object"],
  ])("a bad argument is named (%#)", (misuse, message) => {
    expect(() => misuse(new EventLog())).toThrow(message);
  });
});

describe("managing", () => {
  test("joined logs merge in recording order, and share what follows", () => {
    const [a, b, c] = [logOf("1"), logOf("2"), logOf("3")];
    a.event("4").joinInto(b).event("5");
    b.joinInto(c).joinInto(a).event("6");
    a.where("4").joinInto(c);
    for (const log of [a, b, c]) expect(textsOf(log).join("")).toBe("123456");
    expect([b.clear("new").id, a.size]).toEqual(["new", 0]);
  });

  test("where and groupBy give logs that keep their line numbers", () => {
    const log = EventLog.fromText(
      '{"req":1,"msg":"in"}\n{"req":"1","msg":"in"}\n\nplain\n{"req":1,"msg":"out"}',
    );
    const groups = log.groupBy("req");
    expect([...groups].map(([key, group]) => [key, group.size])).toEqual([
      [1, 2],
      ["1", 1],
      [undefined, 1],
    ]);
    expect(() => groups.get(1).ensureNot("out")).toThrow(/"\[1\]".*line 5/);
    expect([...log.groupBy("toString").keys()]).toEqual([undefined]);
    expect(textsOf(log.where(/^p/))).toEqual(["plain"]);
  });
});

describe("text", () => {
  test.each([1, 2, 5])("written %i bytes at a time gives whole entries", (size) => {
    const [log, bytes] = [
      new EventLog(),
      Buffer.from("\uFEFFGrüße 😀\r\n\r\n\u001B[31mred\u001B[0m\ra\u2028b\nrest"),
    ];
    for (let i = 0; i < bytes.length; i += size) log.write(bytes.subarray(i, i + size));
    expect(textsOf(log)).toEqual(["Grüße 😀", "red", "a\u2028b"]);
  });

  test("colours go also where JSON has escaped them", () => {
    const log = EventLog.fromText(JSON.stringify({ level: "\u001B[32minfo\u001B[39m", path: "\\u001b[1m" }));
    expect([...log][0].attributes).toEqual({ level: "info", path: "\\u001b[1m" });
  });

  test("a JSON object on a line gives attributes, and other JSON does not", () => {
    const log = EventLog.fromText('{"a":1}\n12:00 INFO {"a":2}\n[1]\n{"broken":}\n  \nnull');
    expect([...log].map((each) => each.attributes)).toEqual([{ a: 1 }, { a: 2 }, {}, {}, {}]);
  });
});

describe("listen", () => {
  test("follows a Node stream", async () => {
    const [log, stream] = [new EventLog(), Readable.from(["a", "b"])];
    const stop = log.listen(stream, "data", "end", "close");
    await once(stream, "close");
    log.verifyEvent("data").arg("a").beforeEvent("data").arg("b").beforeEvent("end").beforeEvent("close");
    stop();
    expect([log.size, stream.listenerCount("data")]).toEqual([4, 0]);
  });

  test("follows an EventTarget", () => {
    const [log, target, ping] = [new EventLog(), new EventTarget(), new Event("ping")];
    const stop = log.listen(target, "ping", "ping");
    target.dispatchEvent(ping);
    stop();
    expect([log.size, log.count(entry("ping").id("ping").arg(ping))]).toEqual([1, 1]);
    expect(getEventListeners(target, "ping")).toEqual([]);
  });
});

describe("captureConsole", () => {
  test("records each method with its formatted message", () => {
    const log = new EventLog();
    const restore = log.captureConsole();
    console.log("%s has %d%% %cof %o", "Disk", 5, "color: red", { a: 1 }, "more");
    console.warn("%s and %s", "one");
    console.error(new TypeError("bad"));
    console.info();
    restore();
    expect([...log].map(({ type, text }) => `${type}: ${text}`)).toEqual([
      "log: Disk has 5% of {a: 1} more",
      "warn: one and %s",
      "error: TypeError: bad",
      "info: ",
    ]);
  });

  test("captures that end out of order still restore the console", () => {
    const original = vi.spyOn(console, "log").mockImplementation(() => {});
    const [first, second] = [new EventLog(), new EventLog()];
    const endFirst = first.captureConsole();
    const kept = console.log;
    const endSecond = second.captureConsole();
    endFirst();
    console.log("captured");
    endSecond();
    kept("printed");
    expect([console.log, first.size, second.size, original.mock.calls]).toEqual([
      original,
      0,
      1,
      [["printed"]],
    ]);
    original.mockRestore();
  });
});
