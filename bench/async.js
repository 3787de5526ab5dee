import { exploreAsync, merge, topologicalRun } from "iter-explorer/async";
import * as ops from "iter-ops";
import { from, reduce } from "ix/asynciterable";
import { filter, map } from "ix/asynciterable/operators";
import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import pMap, { pMapIterable } from "p-map";
import PQueue from "p-queue";
import { generateAsync as generate } from "./libraries.js";
import { otherPipelines } from "./other-work.js";
import { OURS, within } from "./targets.js";

const BARE = "bare for await";
const STREAMS = "Node stream helpers";

const libraries = {
  [OURS]: (source, a, keep, b, fold) => exploreAsync(source).map(a).filter(keep).map(b).reduce(fold, 0),
  "iter-ops": (source, a, keep, b, fold) =>
    ops.pipe(source, ops.map(a), ops.filter(keep), ops.map(b), ops.reduce(fold, 0)).first,
  IxJS: (source, a, keep, b, fold) =>
    reduce(from(source).pipe(map(a), filter(keep), map(b)), { callback: fold, seed: 0 }),
  [STREAMS]: (source, a, keep, b, fold) => Readable.from(source).map(a).filter(keep).map(b).reduce(fold, 0),
};

export async function warmUp() {
  // Node's streams take no null.
  const jobs = otherPipelines().filter(({ data }) => !data.includes(null));
  for (let round = 0; round < 10; round++) {
    for (const run of Object.values(libraries)) {
      for (const job of [...jobs, jobs[0]])
        await run(generate(job.data), job.map, job.keep, (x) => x, job.fold);
    }
  }
}

const contenders = {
  async [BARE](data) {
    let sum = 0;
    for await (const value of generate(data)) {
      const n = value * 3;
      if (n % 2 === 0) sum += n + 1;
    }
    return sum;
  },
};
for (const [name, run] of Object.entries(libraries)) {
  contenders[name] = (data) =>
    run(
      generate(data),
      (n) => n * 3,
      (n) => n % 2 === 0,
      (n) => n + 1,
      (sum, n) => sum + n,
    );
}

const common = { size: 50_000, input: (size) => Array.from({ length: size }, (_, i) => i % 1000), warmUp };
const EIGHT = { concurrency: 8 };

async function summing(forEach) {
  let sum = 0;
  await forEach(async (n) => void (sum += n));
  return sum;
}

/** Most calls take 2 ms, and every tenth 40. */
const uneven = {
  size: 200,
  input: (size) => Array.from({ length: size }, (_, i) => (i % 10 === 0 ? 40 : 2)),
  warmUp,
};
const waitFor = (ms) => sleep(ms, ms);

async function sumOf(results) {
  let sum = 0;
  for await (const n of results) sum += n;
  return sum;
}

/** What people write for order within a key: a job joins the queue when the one before it has ended. */
async function chainedByKey(data, keyOf, work) {
  const [queue, tails] = [new PQueue(EIGHT), new Map()];
  for (const n of data) {
    const enqueue = () => queue.add(() => work(n));
    tails.set(keyOf(n), tails.get(keyOf(n))?.then(enqueue) ?? enqueue());
  }
  await Promise.all(tails.values());
}
const customerOf = (n) => (n * n) % 101;

export const asyncSuites = [
  {
    ...uneven,
    name: "async, uneven map",
    contenders: {
      [OURS]: (data) => exploreAsync(data).map(waitFor, EIGHT).toArray(),
      "p-map": (data) => pMap(data, waitFor, EIGHT),
    },
    targets: [within(1.05, ["p-map"])],
  },
  {
    ...uneven,
    name: "async, uneven stream",
    contenders: {
      [OURS]: (data) => sumOf(exploreAsync(data).map(waitFor, EIGHT).buffer(32)),
      pMapIterable: (data) => sumOf(pMapIterable(data, waitFor, { ...EIGHT, backpressure: 40 })),
    },
    targets: [within(1.05, ["pMapIterable"])],
  },
  {
    name: "async, merge",
    size: 6000,
    input: (size) => size,
    warmUp,
    scaling: true,
    contenders: { [OURS]: (size) => merge(...Array.from({ length: size }, () => generate([1, 2]))).sum() },
    targets: [],
  },
  {
    ...common,
    name: "async, concurrent map",
    contenders: {
      [OURS]: (data) =>
        exploreAsync(data)
          .map(async (n) => n * 3, EIGHT)
          .toArray(),
      "p-map": (data) => pMap(data, async (n) => n * 3, EIGHT),
    },
    targets: [within(0.7, ["p-map"])],
  },
  {
    ...common,
    name: "async, concurrent forEach",
    contenders: {
      [OURS]: (data) => summing((add) => exploreAsync(data).forEach(add, EIGHT)),
      "p-map": (data) => summing((add) => pMap(data, add, EIGHT)),
    },
    targets: [within(0.5, ["p-map"])],
  },
  {
    ...common,
    name: "async, grouped forEach",
    contenders: {
      [OURS]: (data) => summing((add) => exploreAsync(data).forEach(add, { ...EIGHT, group: customerOf })),
      "p-queue, with a chain for each key": (data) => summing((add) => chainedByKey(data, customerOf, add)),
    },
    targets: [within(1, ["p-queue, with a chain for each key"])],
  },
  {
    ...common,
    name: "async, all waiting in two groups",
    scaling: true,
    contenders: {
      [OURS]: (data) =>
        summing((add) =>
          exploreAsync(data).forEach(add, { ...EIGHT, group: (n) => n % 2, maxWaiting: Infinity }),
        ),
    },
    targets: [],
  },
  {
    ...common,
    name: "async, ready tasks by priority",
    scaling: true,
    contenders: {
      [OURS]: async (data) =>
        (await topologicalRun(data.keys(), () => null, Number, { ...EIGHT, priority: customerOf })).size,
    },
    targets: [],
  },
  {
    ...common,
    name: "async, three stages",
    contenders,
    targets: [within(1.5, [BARE]), within(1, ["iter-ops", "IxJS", STREAMS])],
  },
];
