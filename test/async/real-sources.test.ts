import { spawn } from "node:child_process";
import { once } from "node:events";
import { createReadStream, createWriteStream, readFileSync, writeFileSync } from "node:fs";
import { createServer, request } from "node:http";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { PassThrough, Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip, gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test } from "vitest";
import { exploreAsync, linesOf, merge, mergeSortedAsync, zipAsync } from "../../src/async";
import { runModule, scratchFolder } from "../support/child";
import { forbidUnhandledRejections } from "../support/leaks";
import { sleep } from "../support/probes";
import { SLOW } from "../support/sizes";

forbidUnhandledRejections();
const folder = scratchFolder();

function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}
const child = (text, delay) =>
  spawn(process.execPath, ["-e", `setTimeout(console.log, ${delay}, "${text}")`]);
const readline = (input) => createInterface({ input });

describe("a source that is read later loses nothing meanwhile", () => {
  test.each([
    ["concat", (slow, quick) => exploreAsync(slow).concat(quick)],
    ["concat of a promise", (slow, quick) => exploreAsync(slow).concat(Promise.resolve(quick))],
    ["zipAsync", (slow, quick) => zipAsync(slow, quick).flatMap((pair) => pair)],
    ["mergeSortedAsync", (slow, quick) => mergeSortedAsync([slow, quick], () => 0)],
    ["linesOf", (slow, quick) => linesOf(slow).concat(linesOf(quick))],
  ])("the output of a child that has exited (%s)", async (_, combine) => {
    const both = combine(child("slow", 300).stdout, child("quick", 0).stdout);
    expect(await both.map((chunk) => String(chunk).trim()).toArray()).toEqual(["slow", "quick"]);
  });

  test("the lines of a readline interface", async () => {
    const [first, second] = ["a\nb\n", "c\nd\n"].map((text, i) =>
      readline(createReadStream(file(`${i}`, text))),
    );
    expect(
      await exploreAsync(first)
        .tap(() => sleep(20))
        .concat(second)
        .join(""),
    ).toBe("abcd");
  });

  test("merge delivers the quick child first", async () => {
    const slow = spawn(process.execPath, ["-e", "process.stdin.pipe(process.stdout)"]);
    const lines = merge(linesOf(slow.stdout), linesOf(child("quick", 0).stdout));
    expect(await lines.tap((line) => line === "quick" && slow.stdin.end("slow")).join()).toBe("quick,slow");
  });
});

test.each([
  ["a generator", "exploreAsync(viaHandle(path)).take(1)"],
  ["a stream", "exploreAsync(createReadStream(path, { highWaterMark: 1 })).take(1)"],
  ["lines", "linesOf(createReadStream(path, { highWaterMark: 2 })).takeWhile((line) => line === 'a')"],
  ["a zip", "exploreAsync([1]).zip(viaHandle(path))"],
])("of 3,000 files that are left early, only those under way are open (%s)", SLOW, async (_, inner) => {
  const output = await runModule(`
    import { createReadStream, fstatSync, openSync, closeSync } from "node:fs";
    import { open } from "node:fs/promises";
    import { exploreAsync, linesOf } from "iter-explorer/async";
    const path = ${JSON.stringify(file("small", "a\nb\nc\n"))};
    async function* viaHandle(path) {
      const handle = await open(path);
      try { yield* [1, 2]; } finally { await handle.close(); }
    }
    // A new descriptor gets the lowest free number.
    function lowestFree() { const fd = openSync(path); closeSync(fd); return fd; }
    await open(path).then((handle) => handle.close());
    for (const concurrency of [1, 4]) {
      const before = lowestFree();
      const most = await exploreAsync(Array(1500).fill(path))
        .flatMap((path) => ${inner}, { concurrency })
        .map(lowestFree)
        .max();
      // Node's own threads open a file now and then.
      console.log(most - before <= concurrency + 2, lowestFree() === before);
    }`);
  expect(output).toBe("true true\ntrue true");
});

test.each([
  ["take", (body) => exploreAsync(body).take(1).count()],
  ["no read at all", (body) => exploreAsync(body).close()],
  ["a line", (body) => linesOf(body).first()],
  [
    "for await, the yardstick",
    async (body) => {
      for await (const chunk of body) return chunk;
    },
  ],
])("a server that leaves a request early can still answer (%s)", async (_, read) => {
  const server = createServer(async (body, response) => {
    await read(body);
    response.writeHead(413).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const upload = request({ host: "127.0.0.1", port: server.address().port, method: "POST" });
  upload.write("much more is to come\n");
  const [response] = await once(upload, "response");
  upload.on("error", () => {}).destroy();
  expect(response.statusCode).toBe(413);
});

describe("between file streams and gzip", () => {
  const numbers = [...Array(20_000).keys()];
  const packed = gzipSync(numbers.join("\n"));
  const doubling = (text) =>
    linesOf(text)
      .map(async (line) => `${line * 2}\n`, { concurrency: 4 })
      .buffer(8);
  const copy = (input, output) =>
    pipeline(input, createGunzip(), doubling, createGzip(), createWriteStream(output));

  test("every line gets through, in order", async () => {
    await copy(createReadStream(file("in.gz", packed)), join(folder, "out.gz"));
    const text = gunzipSync(readFileSync(join(folder, "out.gz"))).toString();
    expect(text).toBe(numbers.map((n) => `${n * 2}\n`).join(""));
  });

  test("a damaged file is an error, and is closed", async () => {
    const input = createReadStream(file("cut.gz", packed.subarray(0, 20_000)));
    await expect(copy(input, join(folder, "cut-out.gz"))).rejects.toThrow("unexpected end of file");
    expect(input.destroyed).toBe(true);
  });
});

test("linesOf reads a web stream, wherever its chunks end", async () => {
  const bytes = [...Buffer.from("café\r\n\n€ 5")].map((byte) => Uint8Array.of(byte));
  expect(await linesOf(Readable.toWeb(Readable.from(bytes))).toArray()).toEqual(["café", "", "€ 5"]);
  expect(await linesOf([Uint8Array.of(0xa4)], { encoding: "iso-8859-15" }).toArray()).toEqual(["€"]);
  await expect(linesOf([1]).count()).rejects.toThrow(TypeError);
});

test("a signal closes an idle source, and the Readable that reads it", async () => {
  const [idle, controller] = [new PassThrough(), new AbortController()];
  const readable = Readable.from(exploreAsync(idle, { signal: controller.signal })).resume();
  await sleep();
  controller.abort(new Error("enough"));
  await expect(once(readable, "close")).rejects.toThrow("enough");
  expect([idle.destroyed, readable.destroyed]).toEqual([true, true]);
});
