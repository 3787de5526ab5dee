import fc from "fast-check";
import { EventEmitter } from "node:events";
import { describe, expect, test } from "vitest";
import { call, emitted, entry, event, EventLog } from "../../src/event-log";
import { eventLogMatchers } from "../../src/event-log/expect";
import { check } from "../support/seeded";

expect.extend(eventLogMatchers);

const line = (text) => (log) => log.write(`${text}\n`);
const printed =
  (...args) =>
  (log) => {
    const restore = log.captureConsole();
    console.log(...args);
    restore();
  };
const emitting =
  (listened, ...sent) =>
  (log) => {
    const emitter = new EventEmitter();
    log.listen(emitter, listened);
    emitter.emit(...sent);
  };
const docker = (text) => JSON.stringify({ log: `${text}\n`, stream: "stdout", time: "2026-03-01T10:00:00Z" });
class Action {
  constructor(fields) {
    Object.assign(this, fields);
  }
}

/** For each sort of thing: the matchers that forbid `word`, and the ways in which a log can show a word. */
const things = {
  "a field": {
    matchers: (word) => [
      { level: word },
      { level: new RegExp(`^${word}$|fatal`) },
      { level: expect.stringContaining(word) },
      entry(() => true).attrib("level", word),
    ],
    places: (word) => [
      ...[
        `{"level":"${word}"}`,
        `level=${word}`,
        `web | level=${word}`,
        `web | level=${word} {"a":1}`,
        `web | level=${word} {"level":"debug"}`,
        `level=${word} body={"level":"debug"}`,
        `{ level: '${word}' }`,
        `{"level":"${word}"} took 3ms`,
        `[level: ${word}] up`,
        `<level>${word}</level>`,
        `level => "${word}"`,
        `\u001B[31mlevel\u001B[0m=${word} up`,
        docker(`web | level="${word}"`),
      ].map(line),
      (log) => log.note("job", { level: word }),
      (log) => log.note("job", { meta: { level: word } }),
      (log) => log.fn("dispatch")({ level: word, more: 1 }),
      (log) => log.fn("dispatch")(1, [{ action: new Action({ level: word }) }]),
      (log) => log.fn("state", () => ({ level: word }))(),
      (log) => log.warn("slow", { level: word }),
      emitting("data", "data", { level: word }),
      printed({ level: word }),
      printed(JSON.stringify({ level: word })),
      printed(`level=${word}`),
      printed(JSON.stringify({ level: word }, null, 2)),
    ],
  },
  "a nested field": {
    matchers: (word) => [{ req: { url: word } }, { req: { url: new RegExp(word) } }],
    places: (word) => [
      ...[
        `{"req":{"url":"${word}"}}`,
        `{"req":{"url":"${word}"}} took 3ms`,
        `web | req.url=${word}`,
        `{ req: { id: 1, url: '${word}' } }`,
      ].map(line),
      (log) => log.fn("handle")({ req: { url: word } }),
    ],
  },
  "a text": {
    matchers: (word) => [word, new RegExp(word), expect.stringContaining(word)],
    places: (word) => [
      line(`it is ${word}`),
      printed("%o", { deep: [word] }),
      (log) => log.write(`${word} without an end`),
      (log) => log.event(word, "happened"),
      (log) => log.event("happened").addAttrib("why", { word }),
      (log) => log.fn("f")([[[[[[[[word]]]]]]]]),
      emitting("data", "data", new Error(word)),
      emitting("open", word),
    ],
  },
  "an event": {
    matchers: (word) => [emitted(word), emitted(new RegExp(`^${word}$`)), event(word)],
    places: (word) => [(log) => log.event(word), emitting(word, word), emitting("open", word)],
  },
  "the end of a line": {
    matchers: (word) => [new RegExp(`${word}.*\\n`), `${word} x\n`, new RegExp(`${word} x\\r?\\n`)],
    places: (word) => [line(`${word} x`), line(docker(`${word} x`)), printed(word, "x")],
  },
  "a colour": {
    matchers: (word) => [
      `\u001B[31m${word}`,
      new RegExp(`\\x1b\\[\\d+m${word}`),
      new RegExp(`\\p{Cc}....${word}`, "u"),
    ],
    places: (word) =>
      [line, printed, (text) => line(JSON.stringify({ text }))].map((show) => show(`\u001B[31m${word}`)),
  },
};

const negations = [
  (log, matcher) => log.ensureNot(matcher),
  (log, matcher) => log.ensureNot(entry("START").before(matcher)),
  (log, matcher) => log.verifyCount(matcher, 0),
  (log, matcher) => log.verifyCount(matcher, { max: 0 }),
  (log, matcher) => log.where(matcher).verifyExactly(),
  (log, matcher) => log.verify("START").notBefore(matcher),
  (log, matcher) => log.verifyEach("START", (start) => start.notBefore(matcher)),
  (log, matcher) => expect(log).not.toMatchEvents(matcher),
];
const everyPlace = (word) => Object.values(things).flatMap(({ places }) => places(word));
/** What cannot be followed by more, as a line without its end, comes last. */
const noise = fc.array(
  fc.constantFrom(...everyPlace("quiet").filter((place) => !String(place).includes("without an end"))),
  { maxLength: 6 },
);

function logWith(actions) {
  const log = new EventLog();
  for (const act of [line("msg=START"), ...actions]) act(log);
  return log;
}

describe.each(Object.entries(things))("%s", (_, { matchers, places }) => {
  const cases = (word) =>
    fc.tuple(
      noise,
      fc.constantFrom(...places(word)),
      fc.constantFrom(...matchers("boom")),
      fc.constantFrom(...negations),
    );

  test("that the log shows, in any place, never passes a negation", () => {
    const property = fc.property(cases("boom"), ([others, place, matcher, negate]) => {
      expect(() => negate(logWith([...others, place]), matcher)).toThrow(/^EventLog/);
    });
    check(property, 600);
  });

  test("that the log does not show passes every negation, unrefused", () => {
    const property = fc.property(cases("calm"), ([others, place, matcher, negate]) => {
      expect(() => negate(logWith([...others, place]), matcher)).not.toThrow();
    });
    check(property, 600);
  });
});

describe("what was read is believed", () => {
  test.each([
    '{"msg":"retry after status 500"}',
    '{"upstream":{"status":500}}',
    '{"url":"/logs?status=500"}',
    '{"status":[200,500]}',
    '[\n  {\n    "was": { "status": 500 }\n  },\n  {\n    "a": 1\n  }\n]',
    'level=info msg="status: 500"',
    'level=info msg="status=500" {"status":200}',
    '2026-03-01T10:00:00Z INFO {"msg":"status 500"}',
    '{"msg":"status 500"}\n  at run (job.js:7)',
    docker('{"msg":"status 500"}'),
  ])("%s has no status of 500", (text) => {
    const log = EventLog.fromText(text, { continues: /^ +at / });
    for (const matcher of [{ status: 500 }, { status: /500/ }, entry(() => true).attrib("status", 500)]) {
      log.ensureNot(matcher);
      expect([log.count(matcher), log.where(matcher).size]).toEqual([0, 0]);
    }
  });

  test("unless parse has left the field out, or it stands in a line that was added", () => {
    const status = { status: 500 };
    EventLog.fromText('{"msg":"status 500"}', { parse: (line) => JSON.parse(line) }).ensureNot(status);
    for (const log of [
      EventLog.fromText('INFO {"status":500}', { parse: /^(?<level>\w+)/ }),
      EventLog.fromText("INFO status=500", { parse: /^(?<level>\w+)/ }),
      EventLog.fromText('{"msg":"failed"}\n  status: 500', { continues: /^ / }),
    ])
      expect(() => log.ensureNot(status)).toThrow("the line shows that field");
  });

  test("the name of a property is not text", () => {
    const log = logWith([emitting("data", "data", { error: null, more: [{ errors: [] }] })]);
    log.event("done").addAttrib("result", { error: false });
    for (const matcher of ["error", /error/i, event("error")]) log.ensureNot(matcher);
  });

  test("no entry has a line break", () => {
    const log = logWith([line("a"), printed("b")]);
    for (const matcher of ["\n", "\r\n", /[\r\n]/, /\r/, /\s\n/]) log.ensureNot(matcher);
    log.write("ends in a space \n");
    expect(() => log.ensureNot(/\s\n/)).toThrow("without its line break");
  });

  test("an entry without the key of same belongs to no other", () => {
    const log = EventLog.fromText('{"msg":"done","id":1}\n{"msg":"error in cron"}');
    const errorAfter = entry({ msg: "done" }).before(/error/);
    log.ensureNot(errorAfter.same("id"));
    expect(() => log.ensureNot(errorAfter.same("idd"))).toThrow("none of the entries has that key");
  });
});

describe("a refusal says what to write, and comes only where the verdict depends on it", () => {
  test("an object in an argument", () => {
    const log = new EventLog();
    log.fn("dispatch")({ type: "ERROR" });
    log.event("end");
    expect(() => log.ensureNot({ type: "ERROR" })).toThrow("call(name).arg(");
    log.ensureNot(entry("end").before({ type: "ERROR" }));
    log.verify("end").notBefore({ type: "ERROR" });
    log.note("n", { type: "ERROR" }).verifyCount({ type: "ERROR" }, 1);
  });

  test("a count of 0", () => {
    const log = new EventLog().call("store", "dispatch", { type: "ERROR" });
    expect(() => log.count({ type: "ERROR" })).toThrow("call(name).arg(");
    expect(log.count({ type: "OK" })).toBe(0);
  });

  test("a value that only starts as the wanted one does, or is spelt in another way", () => {
    const log = EventLog.fromText("took=1.50\nweb | path=/api/users user=bob@x.test retries=1.5");
    for (const matcher of [{ path: "/api" }, { user: "bob" }, { retries: 1 }]) log.ensureNot(matcher);
    expect(() => log.ensureNot({ took: 1.5 })).toThrow("in quotes");
  });

  test("an event that was not listened to", () => {
    const [log, a, b] = [new EventLog(), new EventEmitter(), new EventEmitter()];
    const stop = log.listen(a, "open");
    log.listen(b, "open");
    log.listen(b, "data");
    a.emit("close");
    b.emit("data", 1);
    expect(() => log.ensureNot(emitted("close").arg(1))).toThrow('"close" was emitted, but not recorded');
    log.ensureNot(emitted("close").on(b));
    log.ensureNot(emitted("data").arg(2));
    log.clear().ensureNot(emitted("close"));
    stop();
    a.emit("close");
    log.ensureNot(emitted("close"));
  });

  test("the emitter of an event", () => {
    const [log, a, b] = [new EventLog(), new EventEmitter(), new EventTarget()];
    for (const emitter of [a, b]) log.listen(emitter, "fail");
    a.emit("fail");
    expect(() => log.ensureNot(emitted("fail").on(a))).toThrow("expected no match");
    expect(() => log.ensureNot(emitted("fail").on("a"))).toThrow("Pass the emitter itself");
    log.ensureNot(emitted("fail").on(b));
    b.dispatchEvent(new Event("fail"));
    log.verifyExactly(emitted("fail").on(a), emitted("fail").on(b));
  });

  test("a key that the entries lack", () => {
    const [log, jobs] = [new EventLog(), new EventEmitter()];
    log.listen(jobs, "start", "fail");
    jobs.emit("start", { job: 1 });
    jobs.emit("fail", { job: 2 });
    const failing = emitted("start").before(emitted("fail"));
    for (const key of ["job", /job=(\d)/, (each) => each.args[0].jbo])
      expect(() => log.ensureNot(failing.same(key))).toThrow("but for that the pattern matches");
    log.ensureNot(failing.same((each) => each.args[0].job));
    log.ensureNot(emitted("fail").before(emitted("start")).same("job"));
  });

  test("a matcher that names no escape does not see colour codes", () => {
    const log = logWith([line("\u001B[31mab\u001B[0m"), printed("\u001B[31mab")]);
    for (const matcher of ["31m", /\d/, /\[/, call("f")]) log.ensureNot(matcher);
    log.verifyCount(/^ab$/, 2);
  });
});

test("a negation is refused for an emitter that is not listened to, and for a name that is a classifier", () => {
  const [log, heard, unheard] = [new EventLog(), new EventEmitter(), new EventEmitter()];
  log.listen(heard);
  log.ensureNot(emitted("error").on(heard));
  expect(() => log.ensureNot(emitted("error").on(unheard))).toThrow("does not listen to that emitter");
  log.event("error", "disk full");
  expect(() => log.ensureNot(emitted("error"))).toThrow('Write { id: "error" }');
});

test("a negation of a word that is only an entry's level is refused", () => {
  const log = new EventLog().error("disk full");
  for (const matcher of ["error", /ERROR|FATAL/i])
    expect(() => log.ensureNot(matcher)).toThrow("entry's type");
  for (const matcher of ["errors", /ERROR/, /^e/, "warn"]) log.ensureNot(matcher);
});

test("the refusal for fields in a result points to returns", () => {
  const log = new EventLog();
  log.fn("get", () => ({ status: 500 }))();
  expect(() => log.ensureNot({ status: 500 })).toThrow("call(name).returns(…)");
});
