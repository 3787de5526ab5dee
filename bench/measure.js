// Measures one suite, and prints its times and how it stands to its targets.
import benny from "benny";
import { deepStrictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { suites } from "./suites.js";
import { OURS, within } from "./targets.js";

const TENTH = "a tenth of the input";
const YARDSTICK_TENTH = "the yardstick on a tenth";
/** The contenders take turns, so that a slow spell of the machine hits them all. */
const ROUNDS = 3;

const suite = suites.find(({ name }) => name === process.argv[2]);
await suite.warmUp();
const input = suite.input(suite.size);
const runs = Object.entries(suite.contenders).map(([name, run]) => [name, () => run(input)]);

const expected = await runs[0][1]();
for (const [name, run] of runs) deepStrictEqual(await run(), expected, `${name} gives another result`);

if (suite.scaling) {
  const tenth = suite.input(suite.size / 10);
  runs.push([TENTH, () => suite.contenders[OURS](tenth)]);
  if (suite.yardstick) runs.push([YARDSTICK_TENTH, () => suite.contenders[suite.yardstick](tenth)]);
}

const samples = new Map(runs.map(([name]) => [name, []]));
for (let round = 0; round < ROUNDS; round++) {
  for (const [name, run] of runs) {
    globalThis.gc();
    // benny calls a test once to see whether it is a set-up that returns the real test, and whether that is async.
    const test = benny.add(name, () => run, { minSamples: 2, minTime: 0.03, maxTime: 0.12, delay: 0 });
    const summary = await quietly(() => benny.suite(suite.name, test));
    samples.get(name).push(...summary.results[0].details.sampleResults);
  }
}

const times = {};
for (const [name, seconds] of samples)
  times[name] = (seconds.sort((a, b) => a - b)[seconds.length >> 1] * 1e9) / suite.size;

console.log(`\n${suite.name}`);
for (const [name, time] of Object.entries(times).sort((a, b) => a[1] - b[1])) {
  if (name in suite.contenders) console.log(`  ${name.padEnd(26)}${time.toFixed(1).padStart(9)}`);
}
for (const target of suite.scaling ? [...suite.targets, within(15, [TENTH])] : suite.targets) {
  const { met, text } = target(times);
  console.log(`  ${met ? "met   " : "MISSED"} ${text}`);
}
if (suite.yardstick) {
  const ratio = times[suite.yardstick] / times[YARDSTICK_TENTH];
  console.log(`         ${ratio.toFixed(2)}× is the same ratio for ${suite.yardstick}`);
}

for (const name of suite.memory ? Object.keys(suite.contenders) : []) {
  const script = fileURLToPath(new URL("peak-memory.js", import.meta.url));
  console.log(
    `         ${execFileSync(process.execPath, [script, suite.name, name, input])} MB at the peak for ${name}`,
  );
}

async function quietly(action) {
  const { log } = console;
  console.log = () => {};
  try {
    return await action();
  } finally {
    console.log = log;
  }
}
