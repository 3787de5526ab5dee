import { call, entry, EventLog } from "iter-explorer/event-log";
import { PassThrough } from "node:stream";
import { inspect } from "node:util";
import sinon from "sinon";
import { vi } from "vitest";
import { exercise } from "./other-work.js";
import { OURS, within } from "./targets.js";

const SCANS = "five plain scans";
const WORDS = ["connect", "query", "fetch", "release"];

function makeLog(size) {
  const log = new EventLog();
  for (let i = 0; i < size; i++) log.event(`worker ${i % 10} did ${WORDS[i % 4]}`);
  return { log, entries: [...log] };
}

function fiveScans({ entries }) {
  const counts = [...WORDS, "shutdown"].map((word) => {
    let count = 0;
    for (let i = 0; i < entries.length; i++) if (entries[i].text.includes(word)) count++;
    return count;
  });
  return !counts.includes(0);
}

/** Includes the making of the report. */
const holds = (pattern) => (input) => {
  try {
    return Boolean(input.log.verify(pattern));
  } catch (error) {
    if (error.code !== "EVENT_LOG_MISMATCH") throw error;
    return false;
  }
};

function warmUp() {
  const input = makeLog(200);
  input.log.call("db", "save", 1);
  const patterns = WORDS.flatMap((word) => [
    entry(word)
      .before(/did f/)
      .after((e) => e.text.length > 99),
    entry(word).immediatelyBefore("query").without("fetch"),
    call("save").arg(2).after(word),
  ]);
  exercise(patterns.map(holds), [input]);
}

const suite = (name, pattern) => ({
  name,
  size: 1e6,
  input: makeLog,
  warmUp,
  scaling: true,
  contenders: { [SCANS]: fiveScans, [OURS]: holds(pattern) },
  targets: [within(3, [SCANS])],
});

/** Each contender makes a new spy, so that the calls of earlier runs can be collected. */
function callSuite(name, makeArgs, options = {}) {
  const calling = (makeSpy) => (calls) => {
    const spy = makeSpy((first) => typeof first);
    let last;
    for (const args of calls) last = spy(...args);
    // Vitest keeps every mock, and with it a heap that would slow all contenders down.
    spy.mockClear?.();
    return last;
  };
  const contenders = {
    "sinon.spy": calling((impl) => sinon.createSandbox().spy(impl)),
    "vi.fn": calling((impl) => vi.fn(impl)),
    [OURS]: calling((impl) => new EventLog(options).fn("save", impl)),
  };
  const input = (size) => Array.from({ length: size }, (_, i) => makeArgs(i));
  const warmUp = () => exercise(Object.values(contenders), [[[1], ["a", [2]], [new Map(), new Error("x")]]]);
  const targets = [within(options.values === false ? 0.5 : 1, ["sinon.spy"]), within(Infinity, ["vi.fn"])];
  return { name: `recorded call, ${name}`, size: 1000, input, warmUp, contenders, targets };
}

class Order {
  constructor(id) {
    this.id = id;
    this.state = "draft";
    this.items = [{ sku: "a", count: 2 }];
  }
}

/** Requests of ten entries each, a hundred of them under way at any time. */
function makeRequests(size) {
  let now = 0;
  const log = new EventLog("", { clock: () => now++ });
  for (let first = 0; first < size / 10; first += 100) {
    for (const msg of ["start", ...Array(8).fill("work"), "done"]) {
      for (let id = first; id < first + 100; id++) log.note("request", { id, msg });
    }
  }
  return { log, entries: [...log] };
}

const MAP = "a loop with a Map";
const eachRequest = {
  name: "verifyEach with same and within",
  size: 1e6,
  input: makeRequests,
  warmUp,
  scaling: true,
  yardstick: MAP,
  // One full collection of this heap takes as long as a run, and would decide the median of a few.
  samples: 9,
  contenders: {
    [MAP]({ entries }) {
      const started = new Map();
      for (const { attributes, time } of entries) {
        if (attributes.msg === "start") started.set(attributes.id, time);
        else if (attributes.msg === "done" && time - started.get(attributes.id) <= 1000)
          started.delete(attributes.id);
      }
      return started.size === 0;
    },
    [OURS]({ log }) {
      log.verifyEach({ msg: "start" }, (start) => start.before({ msg: "done" }).within(1000).same("id"));
      return true;
    },
  },
  targets: [within(Infinity, [MAP])],
};

// `assert.deepStrictEqual` is no yardstick here: on Node 24 it does not survive two such arrays.
const TEXTS = "printing both arrays";
const WHOLE = { maxArrayLength: null };
const throws = (assertion) => (input) => {
  try {
    assertion(input);
    return false;
  } catch (error) {
    return error.name === "AssertionError";
  }
};
const failingSequence = {
  name: "failing verifyExactly",
  size: 1e5,
  input(size) {
    const { log } = makeLog(size);
    return { log, wanted: log.texts().map((text) => `${text} later`) };
  },
  warmUp,
  contenders: {
    [TEXTS]: ({ log, wanted }) => inspect(log.texts(), WHOLE) !== inspect(wanted, WHOLE),
    [OURS]: throws(({ log, wanted }) => log.verifyExactly(...wanted)),
  },
  targets: [within(Infinity, [TEXTS])],
};

/** Each gives the pattern to wait for, and a function that records the next entry. Only the last completes the match. */
const WAITS = {
  times: (log, size) => [entry("tick").times(size), () => log.event("tick")],
  same: (log, size) => [
    entry({ msg: "start" }).before({ msg: "done" }).same("id"),
    (i) => log.note("request", i % 2 ? { msg: "done", id: i < size - 1 ? -i : 0 } : { msg: "start", id: i }),
  ],
  continues(log, size) {
    const stream = new PassThrough();
    log.attach(stream, { continues: /^ / });
    return [
      "last",
      (i) => stream.emit("data", i < size - 1 ? `${i % 2 ? "  at " : ""}line ${i}\n` : "last\n"),
    ];
  },
};
const waits = Object.entries(WAITS).map(([name, prepare]) => ({
  name: `waitFor, ${name}`,
  size: 20_000,
  input: (size) => size,
  warmUp,
  scaling: true,
  samples: 5,
  contenders: {
    async [OURS](size) {
      const log = new EventLog();
      const [pattern, record] = prepare(log, size);
      const waiting = log.waitFor(pattern, { timeout: Infinity });
      for (let i = 0; i < size; i++) await record(i);
      return (await waiting).entries.length;
    },
  },
  targets: [],
}));

const STRINGIFY = "JSON.stringify";
const ITS_DATA = "JSON.stringify of the arguments alone";
const printing = {
  name: "printing a log",
  size: 1e5,
  input(size) {
    const log = new EventLog();
    const db = log.spy({ save: ({ id }) => id }, "db");
    for (let i = 0; log.size < size; i++) {
      db.save({ ...new Order(i) });
      log.event("saved", i).warn(`order ${i} was slow`);
    }
    return { log, entries: [...log], args: [...log].map(({ args }) => args) };
  },
  warmUp,
  scaling: true,
  comparable: (text) => typeof text,
  contenders: {
    [STRINGIFY]: ({ entries }) => JSON.stringify(entries),
    [ITS_DATA]: ({ args }) => JSON.stringify(args),
    [OURS]: ({ log }) => log.toString(),
  },
  targets: [within(3, [STRINGIFY]), within(Infinity, [ITS_DATA])],
};

export const eventLogSuites = [
  printing,
  ...waits,
  eachRequest,
  failingSequence,
  callSuite("primitives", (i) => ["orders", i]),
  callSuite("data", (i) => ["orders", { ...new Order(i) }]),
  callSuite("an instance", (i) => ["orders", new Order(i)]),
  callSuite("primitives, values: false", (i) => ["orders", i], { values: false }),
  callSuite("an instance, values: false", (i) => ["orders", new Order(i)], { values: false }),
  suite(
    "failing query, forward",
    entry("connect").before("query").before("fetch").before("release").before("shutdown"),
  ),
  suite(
    "failing query, with turns",
    entry("connect").before("query").after("fetch").before("release").after("shutdown"),
  ),
];
