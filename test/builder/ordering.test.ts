import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { explore, mergeSorted, range } from "../../src";
import { exploreAsync, mergeSortedAsync } from "../../src/async";
import { runModule } from "../support/child";
import { probe } from "../support/probes";
import { check } from "../support/seeded";
import { testInTwoSizes } from "../support/sizes";
import { compiled } from "../support/tiers";

const rows = fc
  .array(fc.nat(9), { maxLength: 120, size: "max" })
  .map((keys) => keys.map((key, id) => ({ key, id })));
const byKey = (a, b) => a.key - b.key;
const invalid = new Date(NaN);
const spelling = (text) => ({ valueOf: () => text });

describe.each([
  ["sync", explore, (run) => run(), mergeSorted],
  ["compiled", explore, compiled, mergeSorted],
  ["async", exploreAsync, (run) => run(), mergeSortedAsync],
])("%s", (_, start, tier, merge) => {
  test("the first few of a sort are those of the whole stable sort", async () => {
    const holes = rows.map((all) => all.map((row) => (row.key === 3 ? undefined : row)));
    const property = fc.asyncProperty(rows, holes, fc.nat(12), async (all, sparse, count) => {
      const top = (e) => tier(() => e.take(count).toArray());
      expect(await top(start(sparse).sorted(byKey))).toEqual(sparse.toSorted(byKey).slice(0, count));
      const descending = all.toSorted((a, b) => byKey(b, a));
      const greatest = () => start(all).sortedBy(({ key }) => key, { descending: true });
      expect(await top(greatest().map((row) => row))).toEqual(descending.slice(0, count));
      expect(await top(greatest().drop(20))).toEqual(descending.slice(20, 20 + count));
      expect(await tier(() => greatest().first())).toEqual(descending[0]);
    });
    await check(property, 100);
  });

  test("a sort that is borrowed, or has begun, keeps the rest", async () => {
    const sorted = start(range(100)).sortedBy((n) => -n);
    expect(await sorted.borrow().take(2).toArray()).toEqual([99, 98]);
    expect(await sorted.take(60).count()).toBe(60);
  });

  test.each([
    [
      [3, NaN, 1, undefined, 2],
      [1, 2, 3],
      [NaN, undefined],
    ],
    [["1", null, "a", ""], ["", "1", "a"], [null]],
    [[invalid, new Date(2), new Date(1)], [new Date(1), new Date(2)], [invalid]],
  ])("what has no order goes last, and never wins: %j", async (values, ordered, rest) => {
    const sortedBy = (descending) =>
      start(values)
        .sortedBy((value) => value, { descending })
        .toArray();
    expect(await tier(() => start(values).sorted().toArray())).toEqual([...ordered, ...rest]);
    expect(await tier(() => sortedBy(false))).toEqual([...ordered, ...rest]);
    expect(await tier(() => sortedBy(true))).toEqual([...ordered.toReversed(), ...rest]);
    expect(await tier(() => start([...rest, ...values]).min())).toEqual(ordered[0]);
    expect(await tier(() => start([...rest, ...values].map((a) => ({ a }))).max(({ a }) => a))).toEqual({
      a: ordered.at(-1),
    });
  });

  test("mergeSorted is a stable sort of all, and holds one element of each source", async () => {
    const lists = fc.array(fc.array(fc.nat(5)), { maxLength: 5 });
    const property = fc.asyncProperty(lists, async (keys) => {
      const sorted = keys.map((all, from) => all.map((key, id) => ({ key, from, id })).sort(byKey));
      const sources = sorted.map((all) => probe(all));
      const pulls = () => sources.reduce((sum, source) => sum + source.pulls, 0);
      const merged = merge(sources, byKey).tap((_, index) => expect(pulls()).toBe(index + sources.length));
      expect(await tier(() => merged.toArray())).toEqual(sorted.flat().sort(byKey));
    });
    await check(property, 100);
  });

  test("sortedBy compares keys that are arrays item by item", async () => {
    const keys = [[1, 10], [1, 9], [0, 99], [1]];
    expect(
      await tier(() =>
        start(keys)
          .sortedBy((key) => key)
          .join(" "),
      ),
    ).toBe("0,99 1 1,9 1,10");
  });

  /** What each of the five makes of `values`: the ascending order, the least and the greatest. */
  const orderings = (values) => ({
    sorted: () => start(values).sorted().toArray(),
    sortedBy: () =>
      start(values)
        .sortedBy((value) => value)
        .toArray(),
    merged: () => merge(values.map((value) => [value])).toArray(),
    top: () => start(values).sorted().take(99).toArray(),
    min: () => start(values).min(),
    max: () => start(values).max(),
  });

  test.each([
    ["numbers of all sorts", [-Infinity, -1n, null, 0.5, true, new Date(2), 10, Infinity], [NaN, undefined]],
    ["texts", ["", "10", "9", "a"], [null, invalid, undefined]],
    ["arrays", [[], [1], [1, 2], [1, 9], [1, 10], [2, ["a"]], [2, ["b"]], [3, "x"]], [null]],
    ["typed arrays", [Uint8Array.of(9), Uint8Array.of(10), Uint8Array.of(10, 0)], []],
    ["objects with a value", [{ valueOf: () => 9 }, 10, { [Symbol.toPrimitive]: () => 11 }], []],
    ["numbers, and texts that spell them", ["", 2, "9", 10, new Date(12)], [undefined]],
    ["objects beside texts", ["http://a.test/", new URL("http://b.test"), "http://c.test/"], [null]],
    ["ids that only look like numbers", ["0123", "6712", "67a0", "67e1"].map(spelling), []],
    [
      "pairs with anything after the rank",
      [
        [1, "a"],
        [1, {}],
        [2, Object.create(null)],
        [10, new Map()],
      ],
      [],
    ],
    ["objects with a text", [new URL("http://a.test"), new URL("http://b.test")], []],
  ])("all agree on %s, in whatever order they come", async (_, ordered, rest) => {
    const all = [...ordered, ...rest];
    const property = fc.asyncProperty(fc.shuffledSubarray(all, { minLength: all.length }), async (values) => {
      const { min, max, ...sorts } = orderings(values);
      for (const sort of Object.values(sorts)) expect(await tier(sort)).toEqual(all);
      expect([await tier(min), await tier(max)]).toEqual([ordered[0], ordered.at(-1)]);
    });
    await check(property, 30);
  });

  test.each([
    [[30, "n/a", 10]],
    [[30, null, "n/a", NaN, -5]],
    [[new Date(0), "2026-03-01"]],
    [[[1, 2], 2, 3]],
    [["a", {}, "b"]],
    [
      [
        [1, "a"],
        [1, 2],
      ],
    ],
  ])("all refuse the mixed kinds of %j, in whatever order they come", async (mixed) => {
    const property = fc.asyncProperty(
      fc.shuffledSubarray(mixed, { minLength: mixed.length }),
      async (values) => {
        for (const run of Object.values(orderings(values)))
          await expect(async () => tier(run)).rejects.toThrow("of different kinds");
      },
    );
    await check(property, 30);
  });

  test("all refuse plain objects, but keep the order of those that follow equal ranks", async () => {
    for (const run of Object.values(orderings([{ n: 2 }, { n: 1 }])))
      await expect(async () => tier(run)).rejects.toThrow("no order of their own");
    const property = fc.asyncProperty(rows, async (all) => {
      const { sorted, merged, top } = orderings(all.slice(0, 99).map((row) => [row.key, row]));
      for (const run of [sorted, merged, top])
        expect((await tier(run)).map(([, row]) => row)).toEqual(all.slice(0, 99).toSorted(byKey));
    });
    await check(property, 20);
  });

  const comparedBy = (compare, values) => [
    () => start(values).sorted(compare).toArray(),
    () => start(values).sorted(compare).take(99).toArray(),
    () =>
      merge(
        values.map((value) => [value]),
        compare,
      ).toArray(),
  ];

  test.each([(n) => n, (n) => -n, (n) => n % 2, (n) => `n${n}`, (n) => [n], (n) => n.misspelt])(
    "the key %s is refused in the place of a comparison",
    async (key) => {
      for (const run of comparedBy(key, [3, 0, 2]))
        await expect(async () => tier(run)).rejects.toThrow("two elements");
    },
  );

  test.each([
    (a, b = 0) => a - b,
    (a, ...others) => (a > others[0] ? 1 : -1),
    (...pair) => pair[0] - pair[1],
  ])("%s is a comparison, whatever it declares", async (compare) => {
    for (const run of comparedBy(compare, [3, 1, 3, 0])) expect(await tier(run)).toEqual([0, 1, 3, 3]);
  });

  test.each([(n) => (n === 7 ? -1 : 1), (n) => (n === 7 ? -1 : 0)])(
    "%s puts one element first",
    async (pin) => {
      // Such a comparison says nothing consistent of the others, so their order is open.
      const [first, ...others] = await tier(() => start([3, 7, 1]).sorted(pin).toArray());
      expect([first, new Set(others)]).toEqual([7, new Set([1, 3])]);
    },
  );

  test("mergeSorted refuses a string of sources", () => {
    expect(() => merge("ab")).toThrow("an array of sources");
  });

  test("takeThrough reads nothing after its hit", async () => {
    const source = probe();
    expect(
      await tier(() =>
        start(source)
          .takeThrough((n) => n === 3)
          .filter((n) => n < 3)
          .toArray(),
      ),
    ).toEqual([0, 1, 2]);
    expect([source.pulls, source.closes]).toEqual([4, 1]);
  });

  test("countBy counts values as a Map tells them apart", async () => {
    expect([...(await tier(() => start(["a", NaN, "a", NaN, 1]).countBy()))]).toEqual([
      ["a", 2],
      [NaN, 2],
      [1, 1],
    ]);
  });
});

test("an async key is refused too, and an async comparison is not", async () => {
  const sorted = (compare) => exploreAsync([3, 1, 2]).sorted(compare).toArray();
  await expect(sorted(async (n) => n)).rejects.toThrow("two elements");
  expect(await sorted(async (a, b = 0) => b - a)).toEqual([3, 2, 1]);
});

test("a comparison gets the calls that an array's sort would make, and no others", () => {
  const [ours, theirs] = [vi.fn((a, b) => a - b), vi.fn((a, b) => a - b)];
  expect(explore([3, 1, 2, 0]).sorted(ours).toArray()).toEqual([3, 1, 2, 0].sort(theirs));
  expect(ours.mock.calls).toEqual(theirs.mock.calls);
});

test("the top of a long source takes about one comparison, or one key, for each element", () => {
  const scattered = () => range(20_000).map((n) => (n * 7919) % 20_000);
  const [compare, key] = [vi.fn((a, b) => a - b), vi.fn((n) => n)];
  expect(scattered().sorted(compare).take(3).toArray()).toEqual(scattered().sortedBy(key).take(3).toArray());
  expect([compare.mock.calls.length < 22_000, key.mock.calls.length]).toEqual([true, 20_000]);
});

testInTwoSizes(
  ({ length, heap }) => `the top 10 of ${length} rows fit a heap of ${heap} MB`,
  { small: { length: 400_000, heap: 12 }, full: { length: 3e6, heap: 48 } },
  async ({ length, heap }) => {
    const code = `
      import { explore } from "iter-explorer";
      import { exploreAsync } from "iter-explorer/async";
      function* rows() { for (let id = 1; id <= ${length}; id++) yield { id, name: "row " + id }; }
      for (const start of [explore, exploreAsync]) {
        console.log((await start(rows()).sorted((a, b) => b.id - a.id).take(10).last()).id);
        console.log(await start(rows()).sortedBy(({ id }) => id, { descending: true }).map(({ id }) => id).first());
      }`;
    const output = await runModule(code, [`--max-old-space-size=${heap}`]);
    expect(output.split("\n").map(Number)).toEqual([length - 9, length, length - 9, length]);
  },
);
