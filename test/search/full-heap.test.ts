import { expect } from "vitest";
import { runModule } from "../support/child";
import { testInTwoSizes } from "../support/sizes";

const SIZES = { small: 96, full: 512, codegenMatters: false, timeout: 120_000 };

const outcomeOf = (heap, search) =>
  runModule(
    `import { shortestPaths, topologicalLevels, walk } from "iter-explorer";
    const isInside = (at) => at.every((n) => n >= 0 && n < 20);
    const onwards = ([x, y]) => [[x + 1, y], [x, y + 1]].filter(isInside);
    const around = ([x, y]) => [...onwards([x, y]), ...[[x - 1, y], [x, y - 1]].filter(isInside)];
    try {
      console.log(${search});
    } catch (error) {
      console.log(error.code, error.message);
    }`,
    [`--max-old-space-size=${heap}`],
  );

for (const search of [
  "shortestPaths([0, 0], around, ([x, y]) => x + y === 38).first()",
  'walk({ at: [0, 0] }, ({ at }) => around(at).map((at) => ({ at })), { key: (node) => node, order: "breadth" }).count()',
  "topologicalLevels([[0, 0]], onwards).count()",
]) {
  testInTwoSizes(
    (heap) => `${search} ends before it fills a heap of ${heap} MB`,
    SIZES,
    async (heap) => expect(await outcomeOf(heap, search)).toMatch(/^ITER_LIMIT .*give a key/),
  );
}

testInTwoSizes(
  (heap) => `a graph that takes most of a heap of ${heap} MB is searched to its end`,
  { ...SIZES, quick: true },
  async (heap) => {
    const size = 5000 * heap;
    const next = `({ n }) => [2 * n + 1, 2 * n + 2].filter((m) => m < ${size}).map((n) => ({ n }))`;
    const search = `shortestPaths({ n: 0 }, ${next}, ({ n }) => n === ${size - 1}).first().cost`;
    expect(await outcomeOf(heap, search)).toBe(String(Math.floor(Math.log2(size))));
  },
);
