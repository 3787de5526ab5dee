import fc from "fast-check";
import { Console } from "node:console";
import { Writable } from "node:stream";
import { format } from "node:util";
import { expect, test, vi } from "vitest";
import { runModule } from "../support/child";
import { captured, textsOf, verdict } from "../support/logs";
import { check } from "../support/seeded";
import { values } from "../support/values";

test("every word that Node prints can be found", () => {
  const template = fc.string({
    unit: fc.constantFrom("%s", "%d", "%i", "%f", "%o", "%O", "%c", "%%", "%", " ", "w"),
  });
  const simple = fc.constantFrom("12px", 3.7, true, Symbol("sym"), Math.abs, Promise.resolve("done"), {
    n: "%d",
  });
  const argument = fc.oneof(
    template,
    simple,
    values.map((make) => make()),
  );
  const property = fc.property(fc.array(argument, { maxLength: 4 }), (args) => {
    const log = captured(() => console.log(...args));
    const words = new Set(format(...args).match(/\w+/g));
    expect([...words].filter((word) => !log.matches(word))).toEqual([]);
  });
  check(property, 300);
});

const TOKEN = "s3cret";
const PRINTING = [
  () => console.error(Object.assign(new Error("denied"), { token: TOKEN })),
  () => console.error(new Error("denied", { cause: new Error(TOKEN) })),
  () => console.log(new Headers({ authorization: TOKEN })),
  () => console.log("%s", Buffer.from(TOKEN)),
  () => console.log("%j", { toJSON: () => TOKEN }),
  () => console.log({ [Symbol("k")]: TOKEN }),
  () => console.log(Object.assign([1], { named: TOKEN })),
  () => console.dir({ a: { b: { c: { d: TOKEN } } } }, { depth: null }),
  () => console.dirxml({ token: TOKEN }),
  () => console.table([{ token: TOKEN }]),
  () => console.assert(false, TOKEN),
  () => console.group(TOKEN),
  () => console.count(TOKEN),
  () => {
    console.time("t");
    console.timeLog("t", TOKEN);
  },
];

test.each(PRINTING)("a secret is in the text: %s", (print) => {
  const log = captured(print);
  expect(textsOf(log)).toEqual([expect.stringContaining(TOKEN)]);
  expect(textsOf(log)[0]).not.toContain("console.test.ts");
  expect(verdict(log, TOKEN)).toBe("match");
});

test("without Node's formatting, the arguments are searched", () => {
  const host = vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);
  const log = captured(() => {
    for (const i of [0, 1, 2, 5, 6, 7, 9, 10]) PRINTING[i]();
    console.assert(true, TOKEN);
    console.time(TOKEN);
  });
  host.mockRestore();
  expect([log.size, log.count(TOKEN)]).toEqual([8, 8]);
});

test.each([
  [[{ url: "a%20b%d0" }, 7], '{url: "a%20b%d0"} 7'],
  [[["%s"], "x"], '["%s"] x'],
  [["100%% %s"], "100%% %s"],
  [["%d %i %f", "12", 3.7, "1.5em"], "12 3 1.5"],
  [[undefined], "undefined"],
  [[new Set(["a"]), Math.abs, Buffer.of(1)], 'Set ["a"] [function abs] Buffer [1]'],
])("%j reads %s", (args, text) => {
  expect(textsOf(captured(() => console.log(...args)))).toEqual([text]);
});

test("the streams are back afterwards, also for one who has kept the stand-in", () => {
  const written = [];
  const stream = new Writable({ write: (chunk, _, done) => done(null, written.push(String(chunk))) });
  vi.stubGlobal("console", new Console(stream));
  const done = vi.fn();
  let kept;
  const log = captured(() => (kept = console._stdout).write("captured\n", done));
  kept.write("printed");
  const after = console._stdout;
  vi.unstubAllGlobals();
  expect([textsOf(log), written, done.mock.calls.length, after === stream]).toEqual([
    ["captured"],
    ["printed"],
    1,
    true,
  ]);
});

test("on Node's own console nothing gets out, even through a method that was taken before", async () => {
  const output = await runModule(
    `import { EventLog } from "iter-explorer/event-log";
     const [log, { info }] = [new EventLog(), console];
     const restore = log.captureConsole();
     info("early");
     console.dir({ a: 1 });
     console.assert(false, "wrong");
     restore();
     console.log([...log].map(({ type, text }) => type + " " + text).join());`,
  );
  expect(output).toBe("log early,dir { a: 1 },warn Assertion failed: wrong");
});

test("a trace has its stack", () => {
  const log = captured(function culprit() {
    console.trace("here");
  });
  expect([textsOf(log), log.matches(/^Trace: here\n +at culprit/)]).toEqual([["here"], true]);
});
