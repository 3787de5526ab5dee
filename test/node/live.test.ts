import { spawn } from "node:child_process";
import { Console } from "node:console";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { PassThrough, Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { describe, expect, onTestFinished, test } from "vitest";
import { exploreAsync, linesOf } from "../../src/async";
import { entry, EventLog } from "../../src/event-log";
import { lines, logStream } from "../../src/node";
import { ROOT } from "../support/child";
import { forbidUnhandledRejections } from "../support/leaks";
import { logOf, textsOf } from "../support/logs";
import { sleep } from "../support/probes";

forbidUnhandledRejections();

const FOR_EVER = { timeout: Infinity };

function start(...args) {
  const child = spawn(process.execPath, [join(ROOT, "test/node/programs/server.js"), ...args]);
  onTestFinished(() => void child.kill());
  const log = new EventLog("server");
  log.attach(child);
  return { child, log };
}

describe("a child process", () => {
  test("serves overlapping requests, each in order and in time", async () => {
    const { child, log } = start();
    const [ready] = (await log.waitFor(/^listening on port/, FOR_EVER)).entries;
    await Promise.all(
      ["a", "b", "c"].map((id) => fetch(`http://127.0.0.1:${ready.text.split(" ").at(-1)}/${id}`)),
    );
    await log.waitFor(entry({ msg: "done" }).times(3), FOR_EVER);
    child.kill();
    await log.ended();

    log.verifyEach({ msg: "start" }, (each) => each.before({ msg: "done" }).within(60_000).same("reqId"));
    log.verifyPairs({ msg: "start" }, { msg: "done" }, { same: "reqId" });
    expect(() => log.verifyPairs({ msg: "start" }, { msg: "done" }, { maxOpen: 2 })).toThrow("3 of");
    expect(log.where(/^debug/).texts()).toEqual(Array(6).fill("debug: half a line is out"));
    await expect(log.waitFor("more", FOR_EVER)).rejects.toThrow("the process was killed by SIGTERM");
  });

  test("that dies at start ends the wait at once, with its exit code and last lines", async () => {
    const { log } = start("broken");
    await expect(log.waitFor("listening", FOR_EVER)).rejects.toThrow(/exited with code 3[^]*FATAL no config/);
    await log.ended();
    expect(log.texts().sort()).toEqual(["FATAL no config", "reading config"]);
  });

  test("that cannot be started fails", async () => {
    const log = new EventLog();
    log.attach(spawn(join(ROOT, "no-such-program")));
    await expect(log.waitFor("listening", FOR_EVER)).rejects.toThrow("ENOENT");
    await expect(log.ended()).rejects.toMatchObject({ code: "ENOENT" });
  });

  test("that is attached after its output is gone proves no absence", async () => {
    const [log, child] = [new EventLog(), spawn(process.execPath, ["--print", "'FATAL'"])];
    await once(child, "close");
    log.attach(child);
    await expect(log.ended()).rejects.toThrow("as soon as it is made");
    expect(() => log.ensureNot("FATAL")).toThrow("the rest of stdout is lost");
  });
});

describe("attach", () => {
  test("keeps the lines of two streams apart, and a continuation with its own entry", async () => {
    const [log, stdout, stderr] = [new EventLog(), new PassThrough(), new PassThrough()];
    log.attach({ stdout, stderr }, { continues: /^ / });
    const traced = log.waitFor(/Error\n at b/, FOR_EVER);
    for (const [stream, text] of [
      [stdout, "hel"],
      [stderr, "Error\n"],
      [stdout, "lo\nbye"],
      [stderr, " at b\n"],
    ]) {
      stream.write(text);
      await sleep();
    }
    await traced;
    expect(() => log.ensureNot("bye")).toThrow("expected no match");
    stdout.end();
    stderr.destroy();
    await log.ended();
    expect(log.texts()).toEqual(["Error\n at b", "hello", "bye"]);
  });

  test("is undone with the last words kept, no listener left, and waits going on", async () => {
    const [log, stream] = [new EventLog(), new PassThrough()];
    const detach = log.attach(stream);
    stream.write("a\nb");
    await sleep();
    detach();
    stream.end("c\n");
    const waiting = log.waitFor("later", FOR_EVER);
    await log.ended();
    log.event("later");
    await waiting;
    expect([
      log.texts(),
      ["data", "end", "error", "close"].map((name) => stream.listenerCount(name)),
    ]).toEqual([
      ["a", "b", "later"],
      [0, 0, 0, 0],
    ]);
  });

  test("releases a web stream", async () => {
    const [log, stream] = [new EventLog(), new ReadableStream({ start: (out) => out.enqueue("a\n") })];
    const detach = log.attach(stream);
    await log.waitFor("a");
    expect(() => log.attach(stream)).toThrow("locked");
    detach();
    expect(stream.locked).toBe(false);
  });

  test.each([(stream) => stream, Readable.toWeb])(
    "after a source has failed, no negation passes (%#)",
    async (wrap) => {
      const [log, stream, other] = [new EventLog(), new PassThrough(), new EventLog()];
      log.attach(wrap(stream));
      stream.write("a\nb");
      await log.waitFor("a");
      log.joinInto(other);
      stream.destroy(new Error("reset"));
      await expect(other.ended()).rejects.toThrow("reset");
      other.verify("a").before("b");
      for (const assertion of [
        () => other.ensureNot("x"),
        () => other.verify("a").notBefore("x"),
        () => other.verifyExactly("a", "b"),
        () => other.where("a").verifyCount("a", 1),
      ])
        expect(assertion).toThrow("the rest of the stream is lost: reset");
    },
  );

  test("fails on a chunk that is no text", async () => {
    const log = new EventLog();
    log.attach(Readable.from([{}]));
    await expect(log.ended()).rejects.toThrow("each chunk must be a string or bytes");
  });

  test.each([
    [() => "app.log", "source must be a child process"],
    [() => ({ stdout: null, stderr: null }), 'stdio: "pipe"'],
    [() => createInterface({ input: new PassThrough() }), "Attach its input"],
  ])("refuses %s", (make, message) => {
    expect(() => new EventLog().attach(make())).toThrow(message);
  });
});

test("fromNow looks only at what is recorded after the call", async () => {
  const log = logOf("ready", "stop");
  const waiting = log.waitFor(entry("ready").notAfter("stop"), { fromNow: true });
  await expect(log.waitFor("ready", { fromNow: true, timeout: 1 })).rejects.toThrow(
    "in what came after the call",
  );
  log.event("restart").event("ready again");
  expect(textsOf((await waiting).after("restart").entries)).toEqual(["ready again", "restart"]);
  expect(() => log.waitFor("a", { fromNow: 1 })).toThrow("must be a boolean");
});

describe("logStream", () => {
  test("keeps its last words when it is destroyed, and takes an encoded string", async () => {
    const log = new EventLog();
    const stream = logStream(log);
    stream.write("610a62", "hex");
    await once(stream.destroy(), "close");
    expect(log.texts()).toEqual(["a", "b"]);
  });

  test("passes on the failure of a pipeline to negations", async () => {
    const log = new EventLog();
    await expect(pipeline(Readable.from([Buffer.from("\x7FELF\0\n")]), logStream(log))).rejects.toThrow(
      "binary file",
    );
    expect(() => log.ensureNot("x")).toThrow("is lost");
    expect(() => logStream([])).toThrow("log must be an EventLog");
  });
});

test("a stream that is destroyed midway has not been read", async () => {
  const [log, stream] = [new EventLog("cut"), new PassThrough()];
  log.attach(stream);
  stream.destroy();
  await log.ended();
  expect(() => log.ensureNot("ERROR")).toThrow("destroyed before its end");
});

test("ended() waits for what is piped into a logStream, but not for a logger", async () => {
  const [log, stream] = [new EventLog("piped"), new PassThrough()];
  const logger = new Console(logStream(log));
  log.attach(Readable.from(["first\n"]));
  stream.pipe(logStream(log));
  setTimeout(() => stream.end("last"), 20);
  await log.ended();
  expect(textsOf(log)).toEqual(["first", "last"]);
  setTimeout(() => logger.log("later"));
  await log.waitFor("later", FOR_EVER);
});

test("lines are not glued together", async () => {
  const [log, ab] = [new EventLog(), () => linesOf(["a\n\nb"])];
  log.attach(ab().map((line) => line.toUpperCase()));
  await log.ended();
  expect(log.texts()).toEqual(["A", "B"]);
  for (const source of [ab(), ab().map((line) => `${line}\n`)])
    expect(await linesOf(source).toArray()).toEqual(["a", "", "b"]);
  const file = () => lines(join(ROOT, "LICENSE"));
  expect(await linesOf(exploreAsync(file())).toArray()).toEqual(file().toArray());
  expect(() => linesOf(createInterface({ input: new PassThrough() }))).toThrow("Pass its input");
});

describe("ended() waits for a pipeline into a logStream", () => {
  async function* slowly(error?) {
    await sleep(5);
    yield "a\n";
    await sleep(5);
    if (error) throw error;
    yield "FATAL";
  }

  describe.each([
    ["a generator", (chunks) => chunks],
    ["a generator function", (chunks) => () => chunks],
    ["a web stream", (chunks) => ReadableStream.from(chunks)],
    ["a Node stream", (chunks) => Readable.from(chunks)],
  ])("from %s", (_, wrap) => {
    test("to its end", async () => {
      const log = new EventLog();
      const piping = pipeline(wrap(slowly()), logStream(log));
      await log.ended();
      expect(log.texts()).toEqual(["a", "FATAL"]);
      await piping;
    });

    test("and rejects if that fails", async () => {
      const log = new EventLog();
      pipeline(wrap(slowly(new Error("reset"))), logStream(log)).catch(() => {});
      await expect(log.ended()).rejects.toThrow("reset");
      expect(() => log.ensureNot("FATAL")).toThrow("is lost");
    });
  });

  test.each([new Error("reset"), undefined])(
    "and rejects if a piped source is destroyed with %s",
    async (error) => {
      const [log, source] = [new EventLog(), new PassThrough()];
      source.pipe(logStream(log));
      source.destroy(error);
      await expect(log.ended()).rejects.toThrow(/reset|Premature close/);
      expect(() => log.ensureNot("FATAL")).toThrow("is lost");
    },
  );
});

test("a stream that was destroyed unread proves no absence", async () => {
  const [log, stream] = [new EventLog(), new PassThrough()];
  stream.write("FATAL\n");
  log.attach(stream.destroy());
  await log.ended();
  expect(() => log.ensureNot("FATAL")).toThrow("destroyed before its end");
});
