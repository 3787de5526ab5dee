import fc from "fast-check";
import { EventEmitter } from "node:events";
import { Socket } from "node:net";
import { PassThrough } from "node:stream";
import { inspect, isDeepStrictEqual } from "node:util";
import { describe, expect, test, vi } from "vitest";
import { call, EventLog } from "../../src/event-log";
import { logOfEveryLine } from "../package/consumer/every-line.mjs";
import { logOf, logOfCall } from "../support/logs";
import { sleep } from "../support/probes";
import { check } from "../support/seeded";

const printed = (value) => String(new EventLog().event(value));

test("every kind of line is as users have it in their snapshot files", async () => {
  const log = await logOfEveryLine(EventLog);
  await expect(`${log}\n`).toMatchFileSnapshot("../package/consumer/every-line.txt");
  expect(log.toJSON()).toEqual(log.toString().split("\n"));
});

/** Checks that two of the generated cases print the same exactly if they have one meaning. Gives how many meanings recur. */
async function checkOneTextForEachMeaning(cases, run, numRuns) {
  const [byText, byMeaning] = [new Map(), new Map()];
  let recurring = 0;
  const property = fc.asyncProperty(cases, async (each) => {
    const { text, meaning } = await run(each);
    if (byMeaning.has(meaning)) recurring++;
    expect(byText.get(text) ?? meaning, text).toBe(meaning);
    expect(byMeaning.get(meaning) ?? text, meaning).toBe(text);
    byText.set(text, meaning);
    byMeaning.set(meaning, text);
  });
  await check(property, numRuns);
  return recurring;
}

test("programs print the same exactly when their order, overlap, outcomes and data are the same", async () => {
  const { program } = fc.letrec((tie) => ({
    program: fc.array(
      fc.oneof(
        { maxDepth: 2, depthIdentifier: "calls" },
        fc.constantFrom({ does: "event" }, { does: "pause" }),
        fc.record({
          does: fc.constantFrom("call", "start", "await"),
          arg: fc.constantFrom(1, 1, 1, 2),
          outcome: fc.constantFrom("nothing", "nothing", "value", "error"),
          body: tie("program"),
        }),
      ),
      { maxLength: 2, depthIdentifier: "calls" },
    ),
  }));

  /** Runs a program, and notes by itself what starts, what ends, and within which call on the stack. */
  async function run(steps) {
    const [log, notes, stack, promises] = [new EventLog(), [], [], []];
    let started = 0;
    const end = ({ outcome }) => {
      if (outcome === "error") throw new Error("no");
      return outcome === "value" ? 5 : undefined;
    };
    function start(step) {
      const id = started++;
      notes.push(["start", step.arg, stack.at(-1)]);
      const ended = () => notes.push(["end", id, step.outcome]);
      function body() {
        if (step.does === "call") {
          for (const each of step.body) act(each);
          ended();
          return end(step);
        }
        const promise = perform(step.body).then(() => end(step));
        promise.then(ended, ended);
        return promise;
      }
      stack.push(id);
      try {
        const result = log.fn("f", body)(step.arg);
        if (result?.then) return promises[promises.push(result.catch(() => {})) - 1];
      } catch {
        // It is in the log.
      } finally {
        stack.pop();
      }
    }
    function act(step) {
      if (step.does === "event") return void (log.event("f", 1), notes.push(["event", stack.at(-1)]));
      return step.does === "pause" ? Promise.resolve() : start(step);
    }
    async function perform(all) {
      for (const step of all) {
        const promise = act(step);
        if (step.does === "await" || step.does === "pause") await promise;
      }
    }
    await perform(steps);
    while (promises.length > 0) await promises.pop();
    return { text: String(log), meaning: JSON.stringify(notes) };
  }

  expect(
    await checkOneTextForEachMeaning(
      fc.tuple(program, program).map((both) => both.flat()),
      run,
      4000,
    ),
  ).toBeGreaterThan(500);
});

test("no text makes an entry print as one of another type, source or content", async () => {
  const pieces = [
    "a",
    "7",
    "warn",
    "note ",
    "null",
    ": ",
    ".",
    "(7)",
    "()",
    ";",
    " …",
    " → 7",
    "[a] ",
    '"',
    ", 7",
    " ",
    "\n",
    "\\n",
    " with {a: 7}",
    " @ EventEmitter",
  ];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 3 }).map((all) => all.join(""));
  const ways = {
    event: (log, text) => log.event(text),
    eventWithArgument: (log, text) => log.event(text, 7),
    classified: (log, text) => log.event("a", text),
    classifier: (log, text) => log.event(text, "a"),
    withAttribute: (log, text) => log.event(text).addAttrib("a", 7),
    value: (log, text) => log.event([text]),
    function: (log, text) => log.fn(text)(7),
    functionWithResult: (log, text) => log.fn("a", () => text)(7),
    throwing: (log, text) => log.event(new Error(text)),
    warning: (log, text) => log.warn(text),
    warningWithArgument: (log, text) => log.warn(text, 7),
    warningWithAttribute: (log, text) => log.warn(text).addAttrib("a", 7),
    note: (log, text) => log.note(text, { a: 7 }),
  };
  function run([way, text]) {
    const log = new EventLog();
    ways[way](log, text);
    expect(String(log)).not.toMatch(/^\s|\p{Cc}/u);
    return { text: String(log), meaning: JSON.stringify([...log]) };
  }
  await checkOneTextForEachMeaning(fc.tuple(fc.constantFrom(...Object.keys(ways)), texts), run, 10_000);
});

describe("values", () => {
  test("plain data that differs never prints the same, and a copy does", () => {
    const options = {
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withTypedArray: true,
      withSparseArray: true,
    };
    const data = fc.anything({
      ...options,
      maxKeys: 2,
      key: fc.constantFrom("a", "0", "a: 1, b"),
      values: [fc.constantFrom(0, -0, "0", null, undefined)],
    });
    const seen = new Map();
    const property = fc.property(data, (value) => {
      const text = printed([value]);
      expect(printed([structuredClone(value)])).toBe(text);
      expect(isDeepStrictEqual(seen.has(text) ? seen.get(text) : value, value), text).toBe(true);
      seen.set(text, value);
    });
    check(property, 3000);
  });

  test("small data is spelt as in a report", () => {
    const property = fc.property(fc.jsonValue({ maxDepth: 3, stringUnit: "grapheme-ascii" }), (value) => {
      const log = logOfCall(value);
      expect(String(log)).toBe(log.texts()[0]);
    });
    check(property);
  });

  const nested = (depth, wrap, leaf) => Array.from({ length: depth }).reduce(wrap, leaf);
  test.each([
    ["long", (leaf) => [...Array(50_000).fill(0), leaf]],
    ["deep", (leaf) => nested(50_000, (inner) => ({ inner }), leaf)],
    ["shared many times over", (leaf) => nested(60, (inner) => [inner, inner], leaf)],
    [
      "a graph of cycles",
      (leaf) => {
        const nodes = Array.from({ length: 30 }, () => ({}));
        for (const node of nodes) node.all = [...nodes];
        return Object.assign(nodes.at(-1), { leaf }) && nodes;
      },
    ],
  ])("data that is %s prints whole, on one line", (_, make) => {
    const [one, same, other] = [1, 1, 2].map((leaf) => String(new EventLog().call("t", "f", make(leaf))));
    expect([one === same, one === other, one.includes("\n"), one.length < 600_000]).toEqual([
      true,
      false,
      false,
      true,
    ]);
  });

  test("an instance is printed as it was, and machinery by its name alone", () => {
    class Order {
      state = "draft";
      [Symbol("id")] = Math.random();
    }
    const [order, timer] = [new Order(), setTimeout(() => {})];
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const log = logOfCall(order, new Socket(), new EventEmitter(), timer, proxy);
    order.state = "paid";
    expect(String(log)).toBe(
      't.f(Order {state: "draft", …}, Socket {…}, EventEmitter {…}, Timeout {…}, unreadable object {…})',
    );
  });
});

test("with times, each line starts with the milliseconds since the first", async () => {
  let now = 500;
  const log = new EventLog("", { clock: () => now });
  const saving = log.fn("save", async () => void log.event("inside"))();
  now += 12.5;
  log.event("later");
  now += 100;
  await saving;
  expect(log.toString({ times: true }).split("\n")).toEqual([
    "0 ms     save() …",
    "0 ms       inside",
    "12.5 ms  later",
    "112.5 ms … save()",
  ]);
  expect(EventLog.fromText("a").toString({ times: true })).toBe("? ms     line: a");
  expect(() => log.toString({ time: true })).toThrow('no option "time"');
});

test("console.log shows the id and the lines, of a long log only its ends", () => {
  expect([inspect(new EventLog()), inspect(new EventLog("x").event("a").warn("b"))]).toEqual([
    "EventLog {}",
    'EventLog "x" {\n  a\n  warn: b\n}',
  ]);
  const lines = inspect(logOf(...Array.from({ length: 1000 }, (_, i) => `e${i}`))).split("\n");
  expect([lines.length, lines[1], lines[26], lines.at(-2)]).toEqual([
    53,
    "  e0",
    "  <950 more lines>",
    "  e999",
  ]);
});

test("a copy prints what it has, and mocks their calls", async () => {
  const [log, save] = [new EventLog(), vi.fn(async () => "ok")];
  log.fn("outer", () => log.fn("inner", () => 1)())();
  expect(log.where(call(/./)).toJSON()).toEqual(["outer() → 1", "  inner() → 1"]);
  await save(1);
  expect(String(EventLog.fromMocks({ save }))).toBe('save(1) → "ok"');
});

test("the streams of a process are told apart, and a loss is shown", async () => {
  const [log, stdout, stderr] = [new EventLog(), new PassThrough(), new PassThrough()];
  log.attach({ stdout, stderr });
  stdout.write("a\n");
  stderr.write("a\n");
  await sleep();
  stderr.destroy();
  await sleep();
  expect(log.toJSON()).toEqual(["stdout: a", "stderr: a", "<the rest of an input is lost>"]);
});

test("the timers of the console print no clock", () => {
  const log = new EventLog();
  const restore = log.captureConsole();
  console.time("load");
  console.timeEnd("load");
  restore();
  expect(String(log)).toBe("timeEnd: load");
});

test("a copy without the outcome of a call still shows that it threw", () => {
  const log = new EventLog();
  const open = log.fn("open", () => {
    throw new Error("no file");
  });
  expect(open).toThrow();
  expect(log.where(call("open")).toJSON()).toEqual(["open() threw Error: no file"]);
});

test("functions of one name are told apart", () => {
  const log = new EventLog();
  const [a, b] = [log.fn("done"), log.fn("done")];
  for (const done of [a, b, a]) done();
  expect(log.toJSON()).toEqual(["done()", "done#2()", "done()"]);
});

test("clear forgets the emitters that are no longer listened to", () => {
  const [log, earlier, later] = [new EventLog(), new EventEmitter(), new EventEmitter()];
  log.listen(earlier)();
  log.clear();
  log.listen(later);
  later.emit("open");
  expect(log.toJSON()).toEqual(["open"]);
});
