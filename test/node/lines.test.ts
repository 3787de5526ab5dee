import fc from "fast-check";
import { randomBytes } from "node:crypto";
import { appendFileSync, existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { entry } from "../../src/event-log";
import { lines, readLog } from "../../src/node";
import { runModule, scratchFolder } from "../support/child";
import { textsOf } from "../support/logs";
import { fail, thrownBy } from "../support/probes";
import { check } from "../support/seeded";
import { SLOW, testInTwoSizes } from "../support/sizes";

const scratch = scratchFolder();
const MIB = 2 ** 20;

function saved(content) {
  const path = join(scratch, "sample.log");
  writeFileSync(path, content);
  return path;
}
const read = (content, options?) => lines(saved(content), options).toArray();
const latin1 = (text) => Buffer.from(text, "latin1");
const utf16 = (text) => Buffer.from(text, "utf16le");

const encodings = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\uFEFF${text}`),
  "UTF-16LE": (text) => utf16(`\uFEFF${text}`),
  "UTF-16BE": (text) => utf16(`\uFEFF${text}`).swap16(),
  "UTF-16LE without a mark": utf16,
  "UTF-16BE without a mark": (text) => utf16(text).swap16(),
};

test.each(Object.entries(encodings))("%s gives the same lines, wherever a chunk ends", (_, encode) => {
  const line = fc.string({ unit: fc.constantFrom("a", " ", "ü", "€", "😀", "\u2028"), maxLength: 6 });
  const layout = fc.record({
    ending: fc.constantFrom("\n", "\r\n", "\r"),
    terminated: fc.boolean(),
    packed: fc.boolean(),
    lead: fc.constantFrom(9, 32_760, 65_525, 65_530),
  });
  const property = fc.property(fc.array(line), layout, (middle, { ending, terminated, packed, lead }) => {
    const expected = ["x".repeat(lead), ...middle, "last"];
    const bytes = encode(expected.join(ending) + (terminated ? ending : ""));
    expect(read(packed ? gzipSync(bytes) : bytes)).toEqual(expected);
  });
  check(property, 120);
});

test("bytes that are not UTF-8 are Windows-1252, line by line", () => {
  const mixed = Buffer.concat([Buffer.from("€ ok\n"), latin1("\x80 caf\xE9 \x93x\x94\n"), latin1("caf\xE9")]);
  expect(read(mixed)).toEqual(["€ ok", "€ café “x”", "café"]);
  expect(read(latin1("\xE9t\xE9"))).toEqual(["été"]);
});

test("one stray byte does not spoil a UTF-8 line, and Windows-1252 that looks a little like UTF-8 stays so", () => {
  expect(read(Buffer.concat([Buffer.from("café Müller Na"), latin1("\xEB\n")]))).toEqual(["café Müller Naë"]);
  expect(read(latin1("\x84gro\xDF\x93\n"))).toEqual(["„groß“"]);
});

test("a UTF-8 file that ends within a character stays UTF-8", () => {
  expect(read(Buffer.from("größe ü").subarray(0, -1))).toEqual(["größe \uFFFD"]);
});

test("the encoding option decides, unless there is a mark", () => {
  expect(read(Buffer.from("é"), { encoding: "latin1" })).toEqual(["Ã©"]);
  expect(read(utf16("日本"), { encoding: "utf16le" })).toEqual(["日本"]);
  expect(read("\uFEFFé", { encoding: "latin1" })).toEqual(["é"]);
  expect(() => lines("any", { encoding: "morse" })).toThrow(/encoding must be .*"morse"/);
});

test("an empty file has no lines, and blank lines are kept", () => {
  expect([read(""), read(gzipSync("")), read("\n\na")]).toEqual([[], [], ["", "", "a"]]);
});

test("gzip files that were appended or padded are read whole", () => {
  const long = randomBytes(200_000).toString("hex");
  const members = [gzipSync("a\nb"), gzipSync(`c\n${long}`), Buffer.alloc(9)];
  expect(read(Buffer.concat(members))).toEqual(["a", "bc", long]);
});

test("readLog drops blank lines and colours, reads JSON, and reports line numbers", () => {
  const log = readLog(pathToFileURL(saved('\u001B[1;32mstart\u001B[0m\r\n\r\n{"msg":"stop","code":1}')));
  expect(textsOf(log)).toEqual(["start", '{"msg":"stop","code":1}']);
  expect(() => log.ensureNot(entry("stop").attrib("code", 1))).toThrow(/sample\.log.*line 3/);
});

describe("an error names the path and the cause", () => {
  const packed = gzipSync("line\n".repeat(1000));
  function expectNamed(cause, code, prepare) {
    const path = prepare();
    const error = thrownBy(() => readLog(path));
    expect(error.code).toBe(code);
    expect(error.message).toContain(path);
    expect(error.message).toContain(cause);
  }

  test.each([
    ["no such file", "ENOENT", () => join(scratch, "missing")],
    ["a folder", "EISDIR", () => scratch],
    ["not a directory", "ENOTDIR", () => join(saved(""), "below")],
    ["binary file", "ERR_BINARY_FILE", () => process.execPath],
    ["binary file", "ERR_BINARY_FILE", () => saved("\x01\x02\x03\x04\x05\x06")],
    ["binary file", "ERR_BINARY_FILE", () => saved(`%PDF-1.7\n${"a\n".repeat(1e5)}b\0`)],
    ["cut off", "Z_BUF_ERROR", () => saved(packed.subarray(0, -5))],
    ["damaged", "Z_DATA_ERROR", () => saved(Buffer.from(packed).fill(0, packed.length - 8))],
  ])("%s", expectNamed);

  test.each([
    ["line 2 is longer than 64 MiB", "ITER_LIMIT", () => saved(`a\n${"x".repeat(64 * MIB + 1)}`)],
    ["line 1 is longer than 64 MiB", "ITER_LIMIT", () => saved(`${"x".repeat(64 * MIB + 1)}\n`)],
    ["line 1 is longer than 64 MiB", "ITER_LIMIT", () => saved(gzipSync(Buffer.alloc(99 * MIB, "x")))],
  ])("%s", SLOW, expectNamed);

  test("a line of exactly 64 MiB passes, and a path that is no path does not", SLOW, () => {
    expect(read(`${"x".repeat(64 * MIB)}\n`)[0]).toHaveLength(64 * MIB);
    expect(() => lines(new URL("data:,a"))).toThrow("a string or a file URL");
  });
});

test.runIf(existsSync("/proc/self/fd"))("the file is open only from the first pull to any exit", () => {
  const open = () => readdirSync("/proc/self/fd").length;
  const [path, before] = [saved(gzipSync("a\n".repeat(1e5))), open()];
  const explorer = lines(path);
  expect(open()).toBe(before);
  explorer.next();
  expect(open()).toBe(before + 1);
  explorer.close();
  lines(path).first();
  thrownBy(() => lines(path).forEach(fail("broken")));
  thrownBy(() => lines(saved("\x7FELF\0")).count());
  expect(open()).toBe(before);
});

testInTwoSizes(
  (mebibytes) => `a ${mebibytes} MiB file is read in under 150 MB of memory`,
  { small: 192, full: 1024 },
  async (mebibytes) => {
    const path = saved("");
    const block = Buffer.from(`2026-01-01T00:00:00Z INFO Größe ${"x".repeat(93)}\n`.repeat(8192));
    for (let i = 0; i < mebibytes; i++) appendFileSync(path, block);
    const output = await runModule(
      `import { lines } from "iter-explorer/node";
     let peak = 0;
     const count = lines(${JSON.stringify(path)}).tap((_, i) => i % 20000 || (peak = Math.max(peak, process.memoryUsage.rss()))).count();
     console.log(count, peak);`,
    ).finally(() => rmSync(path));
    const [count, peak] = output.split(" ").map(Number);
    expect([block.length, count]).toEqual([MIB, mebibytes * 8192]);
    expect(peak).toBeLessThan(150e6);
  },
);
