import { AsyncLocalStorage } from "node:async_hooks";
import { expect, test } from "vitest";
import { exploreAsync } from "../../src/async";
import { runModule } from "../support/child";
import { forbidUnhandledRejections } from "../support/leaks";
import { asyncProbe, sleep } from "../support/probes";
import { testInTwoSizes } from "../support/sizes";

forbidUnhandledRejections();

test("both branches reject when the source of a concurrent stage fails", async () => {
  async function* source() {
    yield* [1, 2];
    await sleep();
    throw "broken";
  }
  const branches = exploreAsync(source())
    .map(async (n) => n, { concurrency: 2 })
    .tee();
  expect(await Promise.all(branches.map((branch) => branch.toArray().catch((error) => error)))).toEqual([
    "broken",
    "broken",
  ]);
});

test("each branch runs in its own async context", async () => {
  const storage = new AsyncLocalStorage();
  const branches = exploreAsync([1, 2, 3]).tap(sleep, { concurrency: 2 }).tee(2, { maxLag: 1 });
  const stores = branches.map((branch, i) =>
    storage.run(i, () => branch.map(() => storage.getStore()).join()),
  );
  expect(await Promise.all(stores)).toEqual(["0,0,0", "1,1,1"]);
});

test("a branch waits at maxLag, until the slowest moves or closes", async () => {
  const { source, counts } = asyncProbe();
  const [quick, slow] = exploreAsync(source).tee(2, { maxLag: 3 });
  const seen = [];
  const done = quick.take(9).forEach((n) => seen.push(n));
  await sleep();
  expect([seen.length, counts.pulls]).toEqual([3, 3]);
  await slow.next();
  await sleep();
  expect([seen.length, counts.pulls]).toEqual([4, 4]);
  await slow.close();
  await done;
  expect([seen.length, counts.closes]).toEqual([9, 1]);
});

testInTwoSizes(
  ({ length, heap }) => `${length} elements pass a slow branch in a heap of ${heap} MB`,
  { small: { length: 300_000, heap: 12 }, full: { length: 5e6, heap: 64 }, codegenMatters: false },
  async ({ length, heap }) => {
    const code = `
      import { range } from "iter-explorer";
      import { exploreAsync } from "iter-explorer/async";
      const [quick, slow] = exploreAsync(range(${length})).map((n) => [n, n]).tee(2, { maxLag: 100 });
      const paced = slow.tap(([n]) => n % 1000 === 0 && new Promise(setImmediate));
      console.log(String(await Promise.all([quick.count(), paced.count()])));`;
    expect(await runModule(code, [`--max-old-space-size=${heap}`])).toBe(`${length},${length}`);
  },
);
