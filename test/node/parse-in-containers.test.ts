import { describe, expect, test } from "vitest";
import { EventLog } from "../../src/event-log";

const TIME = "2026-03-01T10:00:00.5Z";
const INNER = /^(?<level>[A-Z]+) (?<msg>.*)/;
const attributesOf = (lines, options) =>
  [...EventLog.fromText(lines.join("\n"), options)].map(({ attributes }) => attributes);

const docker = (text, isPart = false, stream = "stderr") =>
  JSON.stringify({ log: isPart ? text : `${text}\n`, stream, time: TIME });
const cri = (text, isPart = false, stream = "stderr") => `${TIME} ${stream} ${isPart ? "P" : "F"} ${text}`;

describe.each([
  ["Docker", docker],
  ["CRI", cri],
])("parse within the lines of %s", (_, wrap) => {
  test.each([INNER, (line) => ({ ...INNER.exec(line)?.groups }), (line) => INNER.exec(line).groups])(
    "%s reads the program's line, which has the time of its wrapping",
    (parse) => {
      const log = EventLog.fromText([wrap("ERROR bo", true), wrap("om"), "INFO plain"].join("\n"), { parse });
      expect([...log].map(({ attributes, time }) => [attributes.level, attributes.msg, time])).toEqual([
        ["ERROR", "boom", Date.parse(TIME)],
        ["INFO", "plain", undefined],
      ]);
    },
  );

  test("continues sees the program's line too", () => {
    const lines = [wrap("ERROR boom"), wrap("  at main"), wrap("INFO up")];
    const all = attributesOf(lines, { parse: INNER, continues: /^(?![A-Z]+ )/ });
    expect(all.map(({ msg }) => msg)).toEqual(["boom", "up"]);
  });

  test("a part whose end never comes is read too", () => {
    const log = new EventLog();
    log.attach(new Blob([wrap("ERROR bo", true), "\n"]).stream(), { parse: INNER });
    return log.ended().then(() => expect(log.matches({ level: "ERROR" })).toBe(true));
  });

  test("one that fails on both forms of a line is reported", () => {
    const parse = (line) => INNER.exec(line).groups;
    expect(() => attributesOf([wrap("boom")], { parse })).toThrow("at line 1");
  });
});

test("a parse for the whole line still gets it, part by part", () => {
  const parse = /^(?<at>\S+) (?<rest>.*)/;
  expect(attributesOf([cri("a b", true), cri("c d")], { parse })).toEqual([
    { at: TIME, rest: "stderr P a b" },
    { at: TIME, rest: "stderr F c d" },
  ]);
});

test("a parse for the whole line may pass over some", () => {
  let calls = 0;
  const parse = (line) => (JSON.parse(line).stream === "stderr" ? { n: ++calls } : undefined);
  const lines = [docker("a", false, "stdout"), docker("b"), docker("c", false, "stdout"), docker("d")];
  expect(attributesOf(lines, { parse })).toEqual([{}, { n: 1 }, {}, { n: 2 }]);
});

test("a negation is refused for a field that parse has left out, of the wrapping or within it", () => {
  const inner = EventLog.fromText([docker("INFO a", false, "stdout"), docker("panic")].join("\n"), {
    parse: INNER,
  });
  expect(() => inner.ensureNot({ stream: "stderr" })).toThrow("parse has left it out");
  const outer = EventLog.fromText(docker('{"level":"error"}'), { parse: JSON.parse });
  expect(() => outer.ensureNot({ level: "error" })).toThrow("parse has left it out");
  outer.ensureNot({ level: "fatal" });
});
