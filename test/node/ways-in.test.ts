import fc from "fast-check";
import { randomBytes } from "node:crypto";
import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { EventLog } from "../../src/event-log";
import { followLog, lines, logStream, readLog } from "../../src/node";
import { scratchFolder } from "../support/child";
import { thrownBy } from "../support/probes";
import { check } from "../support/seeded";
import { SLOW } from "../support/sizes";

const scratch = scratchFolder();
const path = join(scratch, "sample.log");
function saved(content) {
  writeFileSync(path, content);
  return path;
}
const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const latin1 = (text) => Buffer.from(text, "latin1");
const utf16 = (text) => Buffer.from(text, "utf16le");
const MARK = "\uFEFF";

async function attached(source, options) {
  const log = new EventLog();
  log.attach(source, options);
  await log.ended();
  return log;
}

/** Each reads chunks of bytes into a log. */
const WAYS = {
  readLog: (chunks, options) => readLog(saved(bytes(...chunks)), options),
  "attach, Node stream": (chunks, options) => attached(Readable.from(chunks), options),
  "attach, web stream": (chunks, options) => attached(Readable.toWeb(Readable.from(chunks)), options),
  "attach, iterable": (chunks, options) =>
    attached({ [Symbol.asyncIterator]: () => Readable.from(chunks)[Symbol.asyncIterator]() }, options),
  async logStream(chunks, options) {
    const log = new EventLog();
    await pipeline(Readable.from(chunks), logStream(log, options));
    return log;
  },
  followLog(chunks, options) {
    const log = followLog(saved(""), options);
    for (const chunk of chunks) {
      appendFileSync(path, chunk);
      void log.size;
    }
    log.close();
    return log.ended().then(() => log);
  },
};

function cut(whole, sizes) {
  const chunks = [];
  for (let at = 0; at < whole.length;)
    chunks.push(whole.subarray(at, (at += sizes[chunks.length % sizes.length])));
  return chunks;
}

test("the same content gives the same entries by every way, however it is cut", async () => {
  const line = fc.constantFrom(
    "plain text",
    "größe 😀",
    "",
    "  at stack",
    '{"ts":1767225600,"msg":"ü"}',
    '{\n  "a": 1\n}',
    "level=error",
    "\u001B[31mred\u001B[0m",
    "2026-01-01T00:00:00Z stdout P a=",
    "2026-01-01T00:00:00Z stdout F 1",
    "x".repeat(1100),
  );
  const text = fc
    .array(fc.tuple(line, fc.constantFrom("\n", "\n", "\r\n", "\r", "")), { maxLength: 6 })
    .map((list) => `first line\n${list.flat().join("")}`);
  const encode = fc.constantFrom(
    bytes,
    (each) => bytes(MARK, each),
    utf16,
    (each) => utf16(MARK + each),
    (each) => utf16(MARK + each).swap16(),
  );
  const sizes = fc.array(fc.constantFrom(1, 2, 3, 7, 500, 5000), { minLength: 1, maxLength: 4 });
  const options = fc.constantFrom({}, { continues: /^\s+at/ }, { parse: /^(?<word>\w+)/ });
  const property = fc.asyncProperty(
    text,
    encode,
    sizes,
    options,
    async (content, toBytes, chunkSizes, given) => {
      const expected = [...EventLog.fromText(content, given)];
      for (const [way, read] of Object.entries(WAYS)) {
        const entries = [...(await read(cut(toBytes(content), [...chunkSizes, 200]), given))];
        expect(entries, way).toEqual(expected);
        expect(entries.map((each, i) => expected[i].time && each.time)).toEqual(
          expected.map((each) => each.time),
        );
      }
    },
  );
  await check(property, 120);
});

test("damaged bytes give the same lines or the same error, however they are cut", async () => {
  const part = fc.constantFrom(
    bytes("text ü\n"),
    utf16("wide 中文\n"),
    utf16(MARK),
    bytes(MARK),
    latin1("caf\xE9\r"),
    Buffer.alloc(20),
    bytes([0]),
    bytes("\n"),
    bytes([0xff]),
    bytes("x".repeat(1030)),
  );
  const outcome = (read, chunks) =>
    read(chunks).then(
      (log) => log.texts(),
      (error) => error.code,
    );
  const property = fc.asyncProperty(
    fc.array(part, { maxLength: 6 }),
    fc.integer({ min: 1, max: 9 }),
    async (parts, size) => {
      const whole = await outcome(WAYS.logStream, [bytes(...parts)]);
      expect(Array.isArray(whole) || whole === "ERR_BINARY_FILE").toBe(true);
      expect(await outcome(WAYS.logStream, cut(bytes(...parts), [size]))).toEqual(whole);
    },
  );
  await check(property, 600);
});

describe.each([
  ["UTF-16, then UTF-8", bytes(utf16(`${MARK}start\r\n`), "ERROR disk\nü\n"), ["start", "ERROR disk", "ü"]],
  [
    "the same with no line break at the end",
    bytes(utf16(`${MARK}start\n`), "ERROR disk"),
    ["start", "ERROR disk"],
  ],
  ["or after the mark alone", bytes(utf16(MARK), "ERROR disk\n"), ["ERROR disk"]],
  ["or between", bytes(utf16(`${MARK}start`), "ERROR disk\n"), ["startERROR disk"]],
  [
    "UTF-16BE, then Windows-1252",
    bytes(utf16(`${MARK}start\n`).swap16(), latin1("ERROR caf\xE9\n")),
    ["start", "ERROR café"],
  ],
  ["UTF-8, then UTF-16", bytes("start\n", utf16(`${MARK}ERROR disk\r\n`)), ["start", "ERROR disk"]],
  [
    "the same without a mark, and back",
    bytes("start\n", utf16("ERROR disk\r\n"), "done\n"),
    ["start", "ERROR disk", "done"],
  ],
  [
    "UTF-16 that looks a little like ASCII",
    utf16(`${MARK}上\n中上\nあいうえおかきくけこ《\nहिन्दी\nあいうえおかきくけこ`),
    ["上", "中上", "あいうえおかきくけこ《", "हिन्दी", "あいうえおかきくけこ"],
  ],
  ["UTF-16 without a mark after an empty line", utf16("\r\nstart\r\n"), ["start"]],
  ["a mark, then a legacy line", bytes(MARK, "start\n", latin1("caf\xE9\n")), ["start", "café"]],
  ["a hole at the start", bytes(Buffer.alloc(4096), "start\n"), ["start"]],
  [
    "holes elsewhere",
    bytes("a\n", Buffer.alloc(7), "b", Buffer.alloc(99), "c\n", Buffer.alloc(9)),
    ["a", "bc"],
  ],
  ["a hole before UTF-16", bytes(Buffer.alloc(4097), utf16("start\n")), ["start"]],
])("%s", (_, content, texts) => {
  test.each([1, 1e6])("in chunks of %i", async (size) => {
    expect((await WAYS.logStream(cut(content, [size]))).texts()).toEqual(texts);
  });
  test("in a file", () => {
    expect(readLog(saved(content)).texts()).toEqual(texts);
  });
});

test("lines() drops the mark of an appended text, and a hole larger than a line may be", SLOW, () => {
  expect(lines(saved(bytes("a\n", utf16(`${MARK}b\n`), MARK, "c"))).toArray()).toEqual(["a", "b", "c"]);
  expect(lines(saved(gzipSync(bytes(Buffer.alloc(2 ** 26 + 9), "a\n"), { level: 1 }))).toArray()).toEqual([
    "a",
  ]);
});

test.each([
  ["zstd", "28b52ffd0458310000"],
  ["xz", "fd377a585a000004e6"],
  ["bzip2", "425a6839314159265359"],
  ["lz4", "04224d186440a7"],
  ["zip", "504b03040a00"],
  ["UTF-32", "fffe000061000000"],
  ["binary", "00".repeat(5000)],
  ["binary", randomBytes(4096).toString("hex").replace(/^..../, "7f45")],
  ["binary", Buffer.from(Uint32Array.from("text\n", (char) => char.charCodeAt(0)).buffer).toString("hex")],
  ["binary", Buffer.from(Uint16Array.from({ length: 999 }, (_, i) => 1 + (i % 6)).buffer).toString("hex")],
])("%s is refused by name", (name, hex) => {
  expect(thrownBy(() => readLog(saved(Buffer.from(hex, "hex"))))).toMatchObject({
    code: "ERR_BINARY_FILE",
    message: expect.stringContaining(name),
  });
});

test("gzip is read where Node is at hand, and refused by name by attach", async () => {
  const chunks = cut(gzipSync("a\nb"), [1]);
  for (const read of [WAYS.logStream, WAYS.followLog])
    expect((await read(chunks)).texts()).toEqual(["a", "b"]);
  await expect(attached(Readable.from(chunks))).rejects.toThrow("gzip");
});

test.each([Buffer.alloc(2 ** 22, "x"), "x".repeat(2 ** 22)])(
  "an endless line is refused at 64 MiB (%#)",
  SLOW,
  async (chunk) => {
    let [sent, isClosed] = [0, false];
    async function* endless() {
      try {
        for (yield "a\n"; ; sent++) yield chunk;
      } finally {
        isClosed = true;
      }
    }
    await expect(attached(endless())).rejects.toMatchObject({
      code: "ITER_LIMIT",
      message: expect.stringContaining("line 2"),
    });
    await new Promise(setImmediate);
    expect([sent, isClosed]).toEqual([16, true]);
  },
);
