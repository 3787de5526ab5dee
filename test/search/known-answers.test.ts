import { expect, test, vi } from "vitest";
import { backtrack, range, walk } from "../../src";

const placeQueen = (queens) =>
  range(8)
    .filter((column) =>
      queens.every((other, row) => other !== column && Math.abs(other - column) !== queens.length - row),
    )
    .map((column) => [...queens, column]);

test("8 queens has 92 solutions, and the first takes a small part of the work", () => {
  const [all, one] = [vi.fn(placeQueen), vi.fn(placeQueen)];
  expect(backtrack([], all, (queens) => queens.length === 8).count()).toBe(92);
  expect(backtrack([], one, (queens) => queens.length === 8).first()).toEqual([0, 4, 7, 5, 2, 6, 1, 3]);
  expect(one.mock.calls.length).toBeLessThan(all.mock.calls.length / 10);
});

test("backtrack does not search below a solution, and takes the options of walk", () => {
  const grow = (text) => [`${text}a`, `${text}b`];
  expect(backtrack("", grow, (text) => text.endsWith("b"), { maxDepth: 3 }).toArray()).toEqual([
    "aab",
    "ab",
    "b",
  ]);
  expect(
    backtrack("", grow, (_, { depth }) => depth === 2, { key: (text) => [...text].sort().join() }).join(),
  ).toBe("aa,ab,bb");
});

test("a hard Sudoku has exactly one solution", () => {
  const puzzle = "800000000003600000070090200050007000000045700000100030001000068008500010090000400";
  const box = (i) => Math.floor(i / 27) * 3 + Math.floor((i % 9) / 3);
  const cells = [...range(81)];
  const peers = cells.map((i) =>
    cells.filter(
      (j) => j !== i && (j % 9 === i % 9 || Math.floor(j / 9) === Math.floor(i / 9) || box(j) === box(i)),
    ),
  );
  const fill = (grid) => {
    const [cell, digits] = range(81)
      .filter((i) => grid[i] === "0")
      .map((i) => [i, [..."123456789"].filter((digit) => peers[i].every((j) => grid[j] !== digit))])
      .min(([, options]) => options.length);
    return digits.map((digit) => grid.slice(0, cell) + digit + grid.slice(cell + 1));
  };
  const solutions = backtrack(puzzle, fill, (grid) => !grid.includes("0")).toArray();
  expect(solutions).toHaveLength(1);
  const [grid] = solutions;
  expect(
    cells.every((i) => ["0", grid[i]].includes(puzzle[i]) && peers[i].every((j) => grid[j] !== grid[i])),
  ).toBe(true);
}, 120_000);

test("the hardest 8-puzzle takes 31 moves by A*", () => {
  const distance = (i, j) => Math.abs((i % 3) - (j % 3)) + Math.abs(Math.floor(i / 3) - Math.floor(j / 3));
  const slide = (board) =>
    [...board]
      .filter((_, i) => distance(i, board.indexOf("0")) === 1)
      .map((tile) => [...board].map((t) => (t === tile ? "0" : t === "0" ? tile : t)).join(""));
  const heuristic = (board) =>
    [...board].reduce((sum, tile, i) => sum + (tile === "0" ? 0 : distance(i, tile - 1)), 0);
  const solved = walk("867254301", slide, { order: "best", key: (board) => board, heuristic }).find(
    (v) => v.value === "123456780",
  );
  expect([solved.cost, solved.path().length]).toEqual([31, 32]);
});
