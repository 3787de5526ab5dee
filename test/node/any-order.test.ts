import fc from "fast-check";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { linesOf } from "../../src/async";
import { EventLog } from "../../src/event-log";
import { followLog, readLog } from "../../src/node";
import { scratchFolder } from "../support/child";
import { check } from "../support/seeded";

const scratch = scratchFolder();
let files = 0;
function saved(content) {
  const path = join(scratch, `${files++}.log`);
  writeFileSync(path, content);
  return path;
}
const orders = (items) => fc.shuffledSubarray(items, { minLength: items.length });
const docker = (text) => JSON.stringify({ log: `${text}\n`, stream: "stdout", time: "2026-01-01T00:00:00Z" });
const cri = (text, tag = "F", stream = "stdout") => `2026-01-01T00:00:00Z ${stream} ${tag} ${text}`;

describe("a few control bytes", () => {
  const rows = [
    "id,name",
    "1,Zo\0ë and others",
    "2,a longer row with a NUL at its end\0",
    "3,\x01\x02\x03\x04\x05",
    "4,Öl",
  ];

  test.each([undefined, "utf-8"])("leave a text a text, wherever they are (%s)", (encoding) =>
    check(
      fc.asyncProperty(orders(rows), fc.integer({ min: 1, max: 60 }), async (lines, size) => {
        const bytes = Buffer.from(`${lines.join("\n")}\n`);
        const chunks = Array.from({ length: bytes.length / size + 1 }, (_, i) =>
          bytes.subarray(i * size, (i + 1) * size),
        );
        expect(await linesOf(chunks, { encoding }).toArray()).toEqual(lines);
      }),
      120,
    ),
  );

  test("do so beside a control character that separates fields", async () => {
    const lines = ["8=FIX\0.4.2", ...Array(40).fill("8=FIX.4.2\x019=65\x0135=A\x0149=SERVER\x01")];
    expect(await linesOf([Buffer.from(lines.join("\n"))]).toArray()).toEqual(lines);
  });

  test.each([
    ["a program", readFileSync(process.execPath).subarray(0, 20_000)],
    ["a PNG", Buffer.from("89504e470d0a1a0a0000000d494844520000000100", "hex")],
    [
      "a tar archive",
      Buffer.from(
        `${"app.log".padEnd(100, "\0")}${"0000644\x000001750\0".padEnd(157, "\0")}${"ustar".padEnd(255, "\0")}INFO\n`,
      ),
    ],
    ["a database", Buffer.from("SQLite format 3\0\x10")],
    ["noise", Buffer.from(Array.from({ length: 4000 }, (_, i) => Math.imul(i + 7, 2654435761) >>> 24))],
    ["a table of integers", Buffer.from(Uint32Array.from({ length: 500 }, (_, i) => 1000 + i).buffer)],
  ])("are not what %s has", (_, bytes) =>
    expect(linesOf([bytes]).count()).rejects.toMatchObject({ code: "ERR_BINARY_FILE" }),
  );
});

describe("wrapped lines give the same entries in any order", () => {
  const groups = [["boom", "  at x"], ["INFO ok"], ["WARN slow", "  at y", "  at z"], ["plain"]];

  test.each([
    ["Docker, read whole", docker, { parse: /"log":"(?<level>[A-Z]+) /, continues: /^\{"log":"\s+at / }],
    ["Docker, read within", docker, { parse: /^(?<level>[A-Z]+) /, continues: /^\s+at / }],
    ["Docker, one of each", docker, { parse: /"log":"(?<level>[A-Z]+) /, continues: /^\s+at / }],
    ["Docker, by what starts an entry", docker, { parse: /^(?<level>[A-Z]+) /, continues: /^(?!\w)/ }],
    ["CRI, read whole", cri, { parse: / F (?<level>[A-Z]+) /, continues: / F \s+at / }],
  ])("%s", (_, wrap, options) =>
    check(
      fc.property(orders(groups), (ordered) => {
        const log = EventLog.fromText(
          ordered
            .flat()
            .map((line) => wrap(line))
            .join("\n"),
          options,
        );
        expect([...log].map(({ text, attributes }) => [text.split("\n").length, attributes.level])).toEqual(
          ordered.map((lines) => [lines.length, /^[A-Z]+/.exec(lines[0])?.[0]]),
        );
      }),
      40,
    ),
  );

  test("CRI's parts are joined before and after parse has fitted", () => {
    const [parts, whole] = [[cri("ab", "P"), cri("cd")], [cri("INFO ok")]];
    for (const lines of [
      [...parts, ...whole],
      [...whole, ...parts],
    ])
      expect(
        EventLog.fromText(lines.join("\n"), { parse: / F (?<level>[A-Z]+) / })
          .texts()
          .sort(),
      ).toEqual([cri("INFO ok"), cri("abcd")]);
  });
});

test.each([undefined, "utf-8"])("a CRI line may be cut at any byte (%s)", (encoding) => {
  const bytes = Buffer.from("né 5 € 🙂!");
  const line = (part, tag) => Buffer.concat([Buffer.from(cri("", tag)), part, Buffer.from("\n")]);
  for (let i = 1; i < bytes.length; i++) {
    for (let j = i; j < bytes.length; j += 2) {
      const other = Buffer.from(`${cri("ü", "F", "stderr")}\n`);
      const parts = [
        line(bytes.subarray(0, i), "P"),
        other,
        line(bytes.subarray(i, j), "P"),
        line(bytes.subarray(j), "F"),
      ];
      expect(readLog(saved(Buffer.concat(parts)), { encoding }).texts()).toEqual([
        cri("ü", "F", "stderr"),
        cri(String(bytes)),
      ]);
    }
  }
});

test("a JSON array has the same entries however it is indented", () => {
  const objects = [{ a: 1 }, { a: [{ b: 2 }] }];
  for (const indent of [0, 2, "\t"])
    expect(
      [...EventLog.fromText(JSON.stringify(objects, null, indent))].map(({ attributes }) => attributes),
    ).toEqual(objects);
  expect(EventLog.fromText("[\n  1\n]\n[").texts()).toEqual(["[", "  1", "]", "["]);
});

describe("the name of a zone after an ISO date", () => {
  const timeOf = (stamp) => [...EventLog.fromText(`${stamp} [7] LOG: ready`)][0].time;

  test.each([
    ["2024-03-31 01:59:59 CET", "2024-03-31T00:59:59Z"],
    ["2024-03-31 03:00:00.250 CEST", "2024-03-31T01:00:00.250Z"],
    ["2024-07-01 12:00:00 EDT", "2024-07-01T16:00:00Z"],
    ["2024-07-01 12:00:00 JST", "2024-07-01T03:00:00Z"],
    ["2024-07-01 12:00:00 ACST", "2024-07-01T02:30:00Z"],
    ["2024-07-01 12:00:00 +0500 CET", "2024-07-01T07:00:00Z"],
  ])("counts in %s", (stamp, utc) => expect(timeOf(stamp)).toBe(Date.parse(utc)));

  test.each(["CST", "IST", "INFO", "CETUS", "EST=5"])("does not count if it is %s", (word) =>
    expect(timeOf(`2024-07-01 12:00:00 ${word}`)).toBe(new Date(2024, 6, 1, 12).getTime()),
  );
});

describe("mask", () => {
  const options = { mask: ["id", "clé"] };

  test("is taken by every function that makes a log", () => {
    const [text, save] = ['{"id":7}\n', vi.fn()];
    save({ id: 7 });
    const followed = followLog(saved(text), options);
    onTestFinished(followed.close);
    for (const log of [readLog(saved(text), options), followed, EventLog.fromText(text, options)])
      expect(String(log)).toBe('line: {"id":*}');
    expect(String(EventLog.fromMocks({ save }, options))).toBe("save({id: *});");
    expect(() => readLog("any", { mask: "id" })).toThrow("readLog(options): mask must be an array");
  });

  test.each([
    ['{"cl\\u00e9": 1, "n": 2}', '{"cl\\u00e9": *, "n": 2}'],
    [docker('{"id":"secret","n":2}'), docker('{"id":*,"n":2}')],
    [docker("id=7 n=2"), docker("id=* n=2")],
    ['{"msg":"id=7"}', '{"msg":"id=7"}'],
  ])("prints %s as %s", (line, masked) =>
    expect(String(EventLog.fromText(line, options))).toBe(`line: ${masked}`),
  );
});
