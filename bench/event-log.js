import { call, entry, EventLog } from "iter-explorer/event-log";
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

export const eventLogSuites = [
  suite(
    "failing query, forward",
    entry("connect").before("query").before("fetch").before("release").before("shutdown"),
  ),
  suite(
    "failing query, with turns",
    entry("connect").before("query").after("fetch").before("release").after("shutdown"),
  ),
];
