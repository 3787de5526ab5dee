// Measures the named suites, prints their times and how they stand to their targets, and sends the times to run.js.
import benny from "benny";
import { deepStrictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { suites } from "./suites.js";
import { EARLIER, OURS, within } from "./targets.js";

const TENTH = "a tenth of the input";
const YARDSTICK_TENTH = "the yardstick on a tenth";
/** The contenders take turns, so that a slow spell of the machine hits them all. */
const ROUNDS = 3;
/** After the first round, a peer that takes this many times as long as the quickest peer is not timed again. */
const HOPELESS = 2.5;
const WARM_MS = 40;
const FIRST_RUNS = 41;

const chosen = suites.filter(({ name }) => process.argv.slice(2).includes(name));
await chosen[0].warmUp();
for (const suite of chosen) {
  const input = await suite.input(suite.size);
  const times = suite.newContenders ? measureOnce(suite, input) : await measure(suite, input);
  report(suite, input, times);
  process.send?.({ name: suite.name, times });
  await suite.finish?.(input);
}
process.disconnect?.();

/** The median time of each contender, in nanoseconds per element. */
async function measure(suite, input) {
  const { contenders, comparable = (result) => result } = suite;
  const runs = new Map(Object.entries(contenders).map(([name, run]) => [name, () => run(input)]));
  const expected = comparable(await runs.get(OURS)());
  for (const [name, run] of runs)
    deepStrictEqual(comparable(await run()), expected, `${name} gives another result`);
  if (suite.scaling) {
    const tenth = suite.input(suite.size / 10);
    runs.set(TENTH, () => contenders[OURS](tenth));
    if (suite.yardstick) runs.set(YARDSTICK_TENTH, () => contenders[suite.yardstick](tenth));
  }

  const samples = new Map([...runs.keys()].map((name) => [name, []]));
  const median = (name) => middleOf(samples.get(name));
  const named = suite.targets.flatMap(({ rivals }) => (rivals.length === 1 ? rivals : []));
  const peers = Object.keys(contenders).filter((name) => ![OURS, EARLIER, ...named].includes(name));
  for (let round = 0; round < ROUNDS; round++) {
    globalThis.gc();
    for (const [name, run] of runs) samples.get(name).push(...(await sample(name, run, suite.samples)));
    const quickest = Math.min(...peers.map(median));
    for (const name of peers) if (median(name) > HOPELESS * quickest) runs.delete(name);
  }
  return Object.fromEntries([...samples.keys()].map((name) => [name, (median(name) * 1e9) / suite.size]));
}

/** As `measure`, for code that is new to the process: each sample is the first and only run of its own text. */
function measureOnce(suite, input) {
  const samples = {};
  for (let round = 0; round < FIRST_RUNS; round++) {
    // The first of a round finds the processor's caches cold, so each has that place in turn.
    const contenders = Object.entries(suite.newContenders(round));
    contenders.push(...contenders.splice(0, round % contenders.length));
    const results = contenders.map(([name, run]) => {
      const start = performance.now();
      const result = run(input);
      (samples[name] ??= []).push(performance.now() - start);
      return result;
    });
    for (const result of results) deepStrictEqual(result, results[0]);
  }
  const perElement = (times) => (middleOf(times) * 1e6) / suite.size;
  return Object.fromEntries(Object.entries(samples).map(([name, times]) => [name, perElement(times)]));
}

function middleOf(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

async function sample(name, run, minSamples = 2) {
  // A collection throws optimised code away, so each contender gets time to have it back.
  for (const end = performance.now() + WARM_MS; performance.now() < end;) {
    const result = run();
    if (result instanceof Promise) await result;
  }
  // benny calls a test once to see whether it is a set-up that returns the real test, and whether that is async.
  const test = benny.add(name, () => run, { minSamples, minTime: 0.01, maxTime: 0.04, delay: 0 });
  const { log } = console;
  console.log = () => {};
  try {
    return (await benny.suite(name, test)).results[0].details.sampleResults;
  } finally {
    console.log = log;
  }
}

function report(suite, input, times) {
  console.log(`\n${suite.name}`);
  for (const [name, time] of Object.entries(times).sort((a, b) => a[1] - b[1])) {
    if (name !== TENTH && name !== YARDSTICK_TENTH)
      console.log(`  ${name.padEnd(28)}${time.toFixed(1).padStart(9)}`);
  }
  const targets = [...suite.targets];
  if (suite.scaling) targets.push(within(15, [TENTH]));
  if (EARLIER in times) targets.push(within(Infinity, [EARLIER]));
  for (const { judge } of targets) {
    const { met, text } = judge(times);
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
}
