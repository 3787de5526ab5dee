import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { explore } from "../../src";
import { exploreAsync } from "../../src/async";
import { runModule, scratchFolder } from "../support/child";
import { testInTwoSizes } from "../support/sizes";

// What the shared laws leave open about the terminals that take more than one callback, or an optional one.

describe.each([
  ["sync", explore, (fn) => fn],
  [
    "async",
    exploreAsync,
    (fn) =>
      async (...args) =>
        fn(...args),
  ],
])("%s", (_, start, callback) => {
  test("reduceBy makes one seed for each key, whatever the results are", async () => {
    const makeSeed = vi.fn(() => undefined);
    const keys = [NaN, null, undefined, NaN, 0, -0, undefined];
    const results = await start(keys).reduceBy(
      callback((key) => key),
      callback(() => undefined),
      callback(makeSeed),
    );
    expect([...results.keys()]).toEqual([NaN, null, undefined, 0]);
    expect(makeSeed.mock.calls).toEqual([[NaN], [null], [undefined], [0]]);
  });

  test("every callback of reduceBy and toMap gets its arguments", async () => {
    const parity = callback((_, index) => index % 2);
    const append = callback((text, letter, index) => text + letter + index);
    expect([
      ...(await start("abc").reduceBy(
        parity,
        append,
        callback((key) => `${key}:`),
      )),
    ]).toEqual([
      [0, "0:a0c2"],
      [1, "1:b1"],
    ]);
    expect([
      ...(await start("abc").toMap(
        parity,
        callback((letter, index) => letter + index),
      )),
    ]).toEqual([
      [0, "c2"],
      [1, "b1"],
    ]);
  });

  test("first(predicate) looks past the first element of a sort", async () => {
    const many = Array.from({ length: 5000 }, (_, i) => 5000 - i);
    expect(
      await start(many)
        .sorted()
        .first(callback((n) => n > 4000)),
    ).toBe(4001);
  });

  test.each([0, 1, 1.9, 2, 9, NaN, Infinity, undefined])("includes from %d is an array's", async (from) => {
    expect(await start([1, NaN, 3]).includes(NaN, from)).toBe([1, NaN, 3].includes(NaN, from));
  });

  test("sum(fn) refuses a result that is no number", async () => {
    await expect(async () => start([{}]).sum(({ size }) => size)).rejects.toThrow(
      "sum(fn): each result of fn must be a number, got undefined",
    );
  });

  test.each([
    [(e) => e.reduceBy(String, String, 0), "makeSeed must be a function, got 0"],
    [(e) => e.toMap(undefined, String), "key must be a function"],
    [(e) => e.toMap(String, "name"), "value must be a function"],
    [(e) => e.first(3), "predicate must be a function, got 3"],
    [(e) => e.includes(1, -1), "fromIndex must be a number that is not negative"],
  ])("%s is refused, and the explorer stays usable", async (use, message) => {
    const explorer = start([1]);
    expect(() => use(explorer)).toThrow(message);
    expect(await explorer.toArray()).toEqual([1]);
  });
});

const folder = scratchFolder();

testInTwoSizes(
  (count) => `minimum, mean and maximum by name over a file of ${count} lines run in 64 MB`,
  { small: 2_000_000, full: 10_000_000, codegenMatters: false, timeout: 120_000 },
  async (count) => {
    const path = join(folder, "readings.txt");
    const block = Array.from({ length: 4000 }, (_, i) => `station ${i % 400};${Math.floor(i / 400)}\n`).join(
      "",
    );
    writeFileSync(path, Buffer.alloc((count / 4000) * block.length, block));
    const code = `
      import { lines } from "iter-explorer/node";
      const stats = lines(${JSON.stringify(path)})
        .map((line) => line.split(";"))
        .reduceBy(
          ([name]) => name,
          ({ min, max, sum, n }, [, text]) => ({ min: Math.min(min, text), max: Math.max(max, text), sum: sum + Number(text), n: n + 1 }),
          () => ({ min: Infinity, max: -Infinity, sum: 0, n: 0 }),
        );
      const { min, max, sum, n } = stats.get("station 7");
      console.log(stats.size, n, min, sum / n, max);`;
    expect(await runModule(code, ["--max-old-space-size=64"])).toBe(`400 ${count / 400} 0 4.5 9`);
  },
);
