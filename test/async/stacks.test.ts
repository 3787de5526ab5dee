import { expect, test } from "vitest";
import {
  exploreAsync,
  foldTreeAsync,
  merge,
  topologicalRun,
  topologicalRunSettled,
  walkAsync,
} from "../../src/async";
import { runModule } from "../support/child";
import { tableFor, terminalForms } from "../support/operators";
import { never, sleep } from "../support/probes";

const digits = () => exploreAsync([0, 1, 2, 3, 4, 5]);
const below = (n) => (n < 5 ? [n + 1] : []);
const POOL = { concurrency: 2 };

/** Runs a pipeline whose callback fails at its first call, or else at a later one. */
async function expectStackToReachCaller(run, fn = (n) => n) {
  for (const [failsAt, pause] of [
    [1, () => null],
    [2, sleep],
  ]) {
    let calls = 0;
    async function failingCallback(...args) {
      const call = ++calls;
      await pause();
      if (call === failsAt) throw new Error("broken");
      return fn(...args);
    }
    async function whoRanIt() {
      await run(failingCallback);
    }
    const error = await whoRanIt().catch((error) => error);
    expect(error.stack).toMatch(/failingCallback[^]*async whoRanIt/);
    expect(Reflect.ownKeys(error)).toEqual(["stack", "message"]);
  }
}

test.each(terminalForms.filter(([, { fn }]) => fn))("the terminal %s", (_, { fn, use }) =>
  expectStackToReachCaller((callback) => use(digits(), callback), fn),
);

test.each(tableFor("async").filter(([name]) => name !== "layer"))(
  "through the operator %s",
  (_, { fn, use }) => expectStackToReachCaller((callback) => use(digits().map(callback), fn).toArray()),
);

test.each([
  ["a concurrent map", (f) => digits().map(f, POOL).toArray()],
  ["a concurrent map behind a buffer", (f) => digits().map(f, POOL).buffer(3).count()],
  ["a concurrent forEach", (f) => digits().forEach(f, POOL)],
  [
    "an inner pipeline",
    (f) =>
      digits()
        .flatMap(async (n) => exploreAsync([n]).map(f), POOL)
        .count(),
  ],
  ["a merge", (f) => merge(digits().map(f), digits()).count()],
  ["a signal", (f) => exploreAsync([1, 2], new AbortController()).forEach(f)],
  [
    "a generator",
    (f) =>
      exploreAsync(
        (async function* () {
          for (;;) yield await f(1);
        })(),
      ).count(),
  ],
  [
    "for await",
    async (f) => {
      for await (const _ of digits().map(f));
    },
  ],
  ["topologicalRun", (f) => topologicalRun([0], below, f)],
  ["the combine of a fold", (f) => foldTreeAsync(0, below, f)],
  ["the combine of a concurrent fold", (f) => foldTreeAsync(0, below, f, POOL)],
])("%s", (_, run) => expectStackToReachCaller(run));

test.each([
  ["a walk", (f) => walkAsync(0, f).count()],
  ["a concurrent walk", (f) => walkAsync(0, f, POOL).count()],
  ["the needs of a graph", (f) => topologicalRun([0], f, () => 1)],
])("%s", (_, run) => expectStackToReachCaller(run, below));

test("a timeout, and the reason of a settled task", async () => {
  async function whoRanIt() {
    const outcomes = await topologicalRunSettled([0], below, async () => {
      await sleep();
      throw new Error("broken");
    });
    try {
      await exploreAsync([1]).map(never).timeout(1).toArray();
    } catch (error) {
      return [outcomes.get(5).reason, error];
    }
  }
  for (const { stack } of await whoRanIt()) expect(stack).toContain("async whoRanIt");
});

test("the links that make those stacks do not pile up", async () => {
  const printed = await runModule(
    `import { range } from "iter-explorer";
    import { exploreAsync } from "iter-explorer/async";
    const numbers = () => exploreAsync(range(500000)).map(async (n) => n, { concurrency: 8 }).filter(async () => true);
    let count = await numbers().count();
    for await (const _ of numbers()) count++;
    console.log(count);`,
    ["--max-old-space-size=16"],
  );
  expect(printed).toBe("1000000");
});
