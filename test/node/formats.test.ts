import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { entry, EventLog } from "../../src/event-log";
import { textsOf } from "../support/logs";
import { thrownBy } from "../support/probes";
import { check } from "../support/seeded";
import { testInTwoSizes } from "../support/sizes";

const entriesOf = (text, options?) => [...EventLog.fromText(text, options)];
const attributesOf = (text, options?) => entriesOf(text, options).map((each) => each.attributes);
const lineOf = (text, matcher) =>
  thrownBy(() => EventLog.fromText(text).ensureNot(matcher)).message.match(/at line (\d+)/)[1];
const docker = (log, stream = "stdout") => JSON.stringify({ log, stream, time: "2026-01-01T00:00:00Z" });
const cri = (tag, text, stream = "stdout") => `2026-01-01T00:00:00.5Z ${stream} ${tag} ${text}`;

test.each([
  [
    '{"level":"error","loss":NaN,"in":[Infinity,-Infinity,"NaN"]}',
    [{ level: "error", loss: NaN, in: [Infinity, -Infinity, "NaN"] }],
  ],
  ['[\n{"a":1},\n{"a":2}\n]', [{ a: 1 }, { a: 2 }]],
  ['[{"a":1},{"a":"}"}]', [{ a: 1 }, { a: "}" }]],
  ['[{\n  "a": 1\n}, {\n  "a": {\n    "b": 2\n  }\n}]', [{ a: 1 }, { a: { b: 2 } }]],
  ['INFO config {\n  "a": 1\n}\nnext', [{ a: 1 }, {}]],
  ['{\n  "cut": 1,\n{\n  "a": 1\n}', [{}, {}, { a: 1 }]],
  ['{"cut":1,\n{"a":1}', [{}, { a: 1 }]],
  ["function f() {\n  return 1;\n}", [{}, {}, {}]],
  ['{"a":[1,],"b":",}",}', [{ a: [1], b: ",}" }]],
  ['app.ERROR: failed {"a":1} []', [{ a: 1 }]],
  [
    'level=error msg="no \\"disk\\"" job=1 empty=',
    [{ level: "error", msg: 'no "disk"', job: "1", empty: "" }],
  ],
  ['level=error data={"a":1}', [{ level: "error", data: '{"a":1}', a: 1 }]],
  ['level=error body={"level":"debug"}', [{ level: "error", body: '{"level":"debug"}' }]],
  ['level=error body={"level": "debug"}', [{ level: "error", body: "" }]],
  ['set level=error\nmsg="open\nhttp://host/?a=1\na="b"c', [{}, {}, {}, {}]],
  [docker('{"level":"error"}\n'), [expect.objectContaining({ level: "error", stream: "stdout" })]],
  [
    [docker('{"lev'), docker("a=1\n", "stderr"), docker('el":1}\n')].join("\n"),
    [{ a: "1" }, { level: 1 }].map((each) => expect.objectContaining(each)),
  ],
  [
    [cri("P", '{"a":"x '), cri("F", "b=1", "stderr"), cri("P", "y"), cri("F", '"}')].join("\n"),
    [{ b: "1" }, { a: "x y" }],
  ],
  [cri("P", '{"a":1}'), [{ a: 1 }]],
])("%j", (text, attributes) => {
  expect(attributesOf(text)).toEqual(attributes);
});

test.each(['{"__proto__":{"x":1}}', '{"__proto__":NaN}', "__proto__=1", docker('{"__proto__":{"x":1}}\n')])(
  "a field named __proto__ is data: %s",
  (line) => {
    const [attributes] = attributesOf(line);
    expect([Object.hasOwn(attributes, "__proto__"), Object.getPrototypeOf(attributes)]).toEqual([
      true,
      Object.prototype,
    ]);
  },
);

test.each([
  ['{"msg":"f\\u00fcr"}', "für"],
  [JSON.stringify({ msg: 'say "hi" to C:\\temp' }), 'say "hi" to C:\\temp'],
  ['msg="say \\"hi\\""', /say "hi"/],
  [docker(`${JSON.stringify({ msg: "C:\\new" })}\n`), "C:\\new"],
])("a text matcher sees %s decoded", (line, matcher) => {
  expect(() => EventLog.fromText(line).ensureNot(matcher)).toThrow("expected no match");
});

test("a path in plain text is not decoded", () => {
  expect(EventLog.fromText("C:\\temp").matches(/\t/)).toBe(false);
});

test("long ids stay numbers, and are told apart", () => {
  const log = EventLog.fromText(
    '{"id":1234567890123456781,"msg":"start"}\n{"id":1234567890123456782,"msg":"done"}',
  );
  expect(typeof [...log][0].attributes.id).toBe("number");
  for (const key of ["id", (each) => each.attributes.id]) {
    expect([...log.groupBy(key).keys()]).toEqual([1234567890123456781n, 1234567890123456782n]);
    expect(log.matches(entry("start").before("done").same(key))).toBe(false);
  }
  expect(log.count({ id: 1234567890123456782n })).toBe(1);
  expect(() => log.ensureNot({ msg: "done" })).toThrow("1234567890123456782");

  const both = EventLog.fromText('{"span":{"id":1234567890123456781},"parent":1234567890123456782}');
  expect([[...both.groupBy("parent").keys()], both.count({ span: { id: 1234567890123456781n } })]).toEqual([
    [1234567890123456782n],
    1,
  ]);
  expect(() => both.groupBy((each) => each.attributes.span.id)).toThrow("round to one number");
});

test.each([
  ["get 10%\rget 100%\nERROR\n", "2"],
  ["a\rb\rERROR\r", "3"],
  ["a\r\n\r\nERROR", "3"],
  ["a\rERROR\rb\nc", "1"],
  ['x\n{\n  "level": "ERROR"\n}', "2"],
])("in %j, ERROR is on line %s", (text, number) => {
  expect(lineOf(text, "ERROR")).toBe(number);
});

describe("options", () => {
  test("parse takes a RegExp or a function", () => {
    const text = 'ERROR disk\n{"a":1}';
    expect(attributesOf(text, { parse: /^(?<level>[A-Z]+) (?<msg>\w+)(?<more>!)?/g })).toStrictEqual([
      { level: "ERROR", msg: "disk" },
      {},
    ]);
    expect(
      attributesOf(text, { parse: (line) => (line[0] === "E" ? { length: line.length } : null) }),
    ).toEqual([{ length: 10 }, {}]);
  });

  test.each([/^\s+at /, (line) => line.startsWith(" ")])(
    "continues joins a stack trace to its entry (%s)",
    (continues) => {
      const text = "  at first\nlevel=error\n  at a\n\n  at b\nnext";
      expect(entriesOf(text, { continues }).map((each) => [each.text, each.attributes])).toEqual([
        ["  at first", {}],
        ["level=error\n  at a\n  at b", { level: "error" }],
        ["next", {}],
      ]);
      expect(EventLog.fromText([cri("F", "Error"), cri("F", "  at a")].join("\n"), { continues }).size).toBe(
        1,
      );
    },
  );

  const noon = Date.UTC(2026, 0, 1, 12);
  test.each([
    [`{"time":${noon}}`, noon],
    [`{"ts":${noon / 1000}.25}`, noon + 250],
    [`{"timestamp":${noon}000}`, noon],
    [`{"@timestamp":"${noon}000000"}`, noon],
    ['{"time":30}', 30],
    ['{"time":"2026-01-01T12:00:00.000Z"}', noon],
    ["time=12ms ts=2026-01-01T14:00:00+02", noon],
    ["2026-01-01T12:00:00.0005Z up", noon + 0.5],
    ["[2026-01-01 13:00:00,250 +0100] up", noon + 250],
    ["2026-01-01 12:00:00 up", new Date(2026, 0, 1, 12).getTime()],
    ["2026-13-01T12:00:00Z up", undefined],
    ["up at 2026-01-01T12:00:00Z", undefined],
  ])("the time of %s", (line, time) => {
    expect(entriesOf(line)[0].time).toBe(time);
  });

  test.each(["at", (each) => new Date(each.attributes.at)])(
    "time takes an attribute's name or a function",
    (time) => {
      expect(entriesOf('{"time":1,"at":"Thu, 01 Jan 2026 12:00:00 GMT"}', { time })[0].time).toBe(noon);
    },
  );

  test.each([
    [{ parse: /(\w+)/ }, "needs named groups"],
    [{ parse: "json" }, "a RegExp with named groups, or a function"],
    [{ parse: JSON.parse }, /at line 2, .*JSON/],
    [{ parse: async () => ({}) }, "got a promise"],
    [{ continues: " " }, "a RegExp or a predicate"],
    [{ continues: async () => false }, "returned a promise"],
    [{ time: 1 }, "an attribute's name"],
    [{ encoding: "utf-8" }, 'no option "encoding"'],
  ])("a bad one is named (%#)", (options, message) => {
    expect(() => EventLog.fromText("{}\nplain", options)).toThrow(message);
  });
});

describe("generated input", () => {
  const word = fc.string({
    unit: fc.constantFrom("a", " ", '"', "\\", "{", "}", "=", "ü", "NaN", "\n"),
    maxLength: 5,
  });
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      word,
      fc.constantFrom(1, -0.5, true, null, NaN, Infinity, -Infinity),
      fc.array(tie("value"), { maxLength: 2 }),
      fc.record({ k: tie("value") }),
    ),
  }));
  const objects = fc.array(fc.record({ a: value, b: value }), { minLength: 1, maxLength: 3 });
  /** As Python writes it. */
  const json = (data, indent?) =>
    JSON.stringify(
      data,
      (_, x) => (typeof x === "number" && !Number.isFinite(x) ? `<${x}>` : x),
      indent,
    ).replace(/"<(.*?)>"/g, "$1");
  const layouts = [
    (list) => list.map((each) => json(each)).join("\n"),
    (list) => list.map((each) => json(each, 2)).join("\n"),
    (list) => `[\n${list.map((each) => json(each)).join(",\n")}\n]`,
    (list) => json(list),
    (list) => json(list, "\t"),
    (list) =>
      list.flatMap((each) => [cri("P", json(each).slice(0, 7)), cri("F", json(each).slice(7))]).join("\n"),
  ];
  const documents = fc.tuple(objects, fc.constantFrom(...layouts));
  const fields = fc.dictionary(fc.constantFrom("a", "b.c", "@d"), word, { minKeys: 1 });
  const logfmt = (data) =>
    Object.entries(data)
      .map(([key, text]) => `${key}=${/^[^\s"]*$/.test(text) ? text : JSON.stringify(text)}`)
      .join(" ");

  test("JSON in any layout gives its objects", () => {
    const property = fc.property(documents, ([list, layout]) => {
      expect(attributesOf(layout(list)).filter((each) => "a" in each)).toEqual(list);
    });
    check(property);
  });

  test("logfmt gives its fields", () => {
    check(fc.property(fields, (data) => void expect(attributesOf(logfmt(data))).toEqual([data])));
  });

  test("damage loses no text, and does not reach the next line", () => {
    const texts = fc.oneof(
      documents.filter(([, layout]) => layout !== layouts.at(-1)).map(([list, layout]) => layout(list)),
      fields.map(logfmt),
    );
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(9), word), { minLength: 1, maxLength: 3 });
    const property = fc.property(texts, damage, (whole, edits) => {
      let text = whole;
      for (const [at, removed, added] of edits)
        text = text.slice(0, at % (text.length + 1)) + added + text.slice((at % (text.length + 1)) + removed);
      const log = EventLog.fromText(`${text}\n{"intact":1}`);
      const letters = (each) => each.replace(/[\s[\],]/g, "");
      expect(letters(textsOf(log).join(""))).toBe(letters(`${text}{"intact":1}`));
      expect([...log].at(-1).attributes).toEqual({ intact: 1 });
    });
    check(property, 1500);
  });
});

// At these sizes a reader that took quadratic time would not end, and one that recursed would overflow the stack.
testInTwoSizes(
  (size) => `odd lines of ${size} parts each give an entry`,
  { small: 200_000, full: 2_000_000, codegenMatters: false },
  (size) => {
    for (const part of [
      '{"a":',
      "{ ",
      '"',
      "\\",
      "a=b ",
      'a="',
      "NaN,",
      "\u001B]",
      "\u001B[0",
      "1",
      " ",
      "[",
      "\\u001b[",
    ]) {
      for (const line of [`x${part.repeat(size)}`, `{"a":${part.repeat(size)}NaN}`, `a=${part.repeat(size)}`])
        expect(EventLog.fromText(line).count(/^[xa{]/)).toBe(1);
    }
    expect(
      EventLog.fromText(`{"a":${"[".repeat(size)}NaN${"]".repeat(size)}}`).count(entry("").key("a")),
    ).toBe(1);
    expect(EventLog.fromText('{\n "a": [\n'.repeat(size / 10)).size).toBe(size / 5);
  },
);

describe("a negation does not pass", () => {
  test.each([docker("ERROR x\n"), cri("F", "ERROR x"), "at first\n ERROR x"])(
    "on an anchor in %j",
    (text) => {
      const log = EventLog.fromText(text, { continues: /^\s/ });
      expect([log.matches(/^ ?ERROR x$/), log.matches(/^x/)]).toEqual([true, false]);
    },
  );

  test.each([
    '2026-03-01T10:00:00Z level=error msg="x"',
    "level=error retry",
    '{"level":"error","msg":"di',
    '{"level": "error"} +5ms',
    ["{\n", '  "level": "error"\n', "}\n"].map((part) => docker(part)).join("\n"),
  ])("on a field that was not read in %j", (text) => {
    const log = EventLog.fromText(`level=info\n${text}`);
    expect(() => log.ensureNot({ level: "error" })).toThrow("no whole JSON or logfmt");
    expect(() => log.ensureNot(entry("level").attrib("level", "error"))).toThrow("no whole JSON or logfmt");
    log.ensureNot({ level: "err" });
    log.ensureNot({ evel: "error" });
  });

  test("on a number that logfmt has as text", () => {
    const log = EventLog.fromText('status=500 job=a\n{"status":"404"}');
    expect(() => log.ensureNot({ status: 500 })).toThrow("in quotes");
    log.ensureNot({ status: 500, job: "b" });
    log.ensureNot({ status: 404 });
  });

  test("on an id of any length", () => {
    const log = EventLog.fromText('{"id":1234567890123456}\n{"id":1234567890123456781}');
    expect([log.count({ id: 1234567890123456n }), log.count({ id: /6781$/ })]).toEqual([1, 1]);
  });
});

test("a duration named time does not hide the date of its line", () => {
  expect(entriesOf('2026-03-01T10:00:00Z {"time":35}')[0].time).toBe(Date.UTC(2026, 2, 1, 10));
});
