import { expect, test } from "vitest";
import { explore, range } from "../../src";
import { runModule } from "../support/child";
import { probe } from "../support/probes";
import { testInTwoSizes } from "../support/sizes";

test("drop(2).take(2) pulls exactly four elements, and take(0) none", () => {
  const [four, none] = [probe(), probe()];
  expect([explore(four).drop(2).take(2).toArray(), explore(none).take(0).toArray()]).toEqual([[2, 3], []]);
  expect([four.pulls, none.pulls, none.closes]).toEqual([4, 0, 1]);
});

test("a take before a flatMap lets the last element be flattened", () => {
  expect(
    explore(["ab", "cd", "ef"])
      .take(2)
      .flatMap((word) => [...word])
      .join(""),
  ).toBe("abcd");
});

test("keys compare as in Map", () => {
  const groups = explore(["valueOf", "__proto__", "valueOf", 1, "1"]).groupBy((key) => key);
  expect([...groups.values()].map((group) => group.length)).toEqual([2, 1, 1, 1]);
  const values = [undefined, NaN, NaN, 0, -0, "0"];
  expect(explore(values).unique().toArray()).toEqual([undefined, NaN, 0, "0"]);
  expect(explore(values).dropRepeats().toArray()).toEqual([undefined, NaN, 0, "0"]);
  expect(
    explore(values)
      .groupAdjacent((x) => x)
      .count(),
  ).toBe(4);
  expect(explore(values).includes(NaN)).toBe(true);
});

test("too short a source gives no window, and windows share no array", () => {
  expect([range(0).windows(3).count(), range(2).windows(3).count()]).toEqual([0, 0]);
  expect(
    range(3)
      .windows(2)
      .map((window) => window.splice(0))
      .toArray(),
  ).toEqual([
    [0, 1],
    [1, 2],
  ]);
});

test("sorted is stable, orders by <, and leaves its input alone", () => {
  expect(
    explore(Object.freeze([10, 9, 1]))
      .sorted()
      .toArray(),
  ).toEqual([1, 9, 10]);
  expect(
    explore(["bb", "c", "aa", "a"])
      .sorted((a, b) => a.length - b.length)
      .join(),
  ).toBe("c,a,bb,aa");
});

test("min and max pass over NaN wherever it stands", () => {
  expect([explore([NaN, 2, 1]).min(), explore([1, NaN, 2]).max(), explore([NaN]).min()]).toEqual([1, 2, NaN]);
  expect([explore(["b", "a"]).min(), explore([]).max()]).toEqual(["a", undefined]);
});

test("an undefined element is found, and joins as in an array", () => {
  expect([explore([undefined]).includes(undefined), explore([undefined]).findIndex(() => true)]).toEqual([
    true,
    0,
  ]);
  expect(explore([1, null, undefined, [2, 3]]).join()).toBe("1,,,2,3");
});

testInTwoSizes(
  ({ length, heap }) => `streaming operators and tee run ${length} elements under a ${heap} MB heap`,
  { small: { length: 2e6, heap: 12 }, full: { length: 50e6, heap: 64 }, timeout: 300_000 },
  async ({ length, heap }) => {
    const output = await runModule(
      `import { concat, range, zip } from "iter-explorer";
     const [left, right] = concat(range(${length})).tee();
     console.log(zip(left, right.drop(100)).map(([n]) => n).filter(() => true).scan((_, n) => n, 0).tap(() => {})
       .dropRepeats().dropWhile((n) => n < 0).takeWhile(() => true).flatMap((n) => [n]).expandAll(() => null)
       .groupAdjacent((n) => n >> 2).windows(2).chunks(5).withIndex().count());`,
      [`--max-old-space-size=${heap}`],
    );
    expect(Number(output)).toBe(Math.ceil(((length - 100) / 4 - 1) / 5));
  },
);
