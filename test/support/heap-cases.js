// Searches that try the heap guard, as code for a process of its own. The smoke test runs them on other runtimes.

/** Each would fill any heap. */
export const RUNAWAYS = {
  "an endless grid with string keys": "shortestPaths([0, 0], around, () => false, { key: String }).first()",
  "cells that are new arrays each time":
    "shortestPaths([0, 0], (at) => around(at).filter(isInside), () => false).first()",
  "keys that are new objects each time":
    'walk({ at: [0, 0] }, ({ at }) => around(at).filter(isInside).map((at) => ({ at })), { key: (node) => node, order: "breadth" }).count()',
  "the levels of cells that are new arrays":
    "topologicalLevels([[0, 0]], (at) => around(at).slice(0, 2).filter(isInside)).count()",
  "boards of 225 cells": "shortestPaths(BOARD, moves, () => false).first()",
  "boards in a breadth-first walk without a key": 'walk(BOARD, moves, { order: "breadth" }).count()',
  "boards in a depth-first walk without a key": "walk(BOARD, moves).count()",
  "an endless graph of tasks":
    'await topologicalRun([""], (id) => (id.length < 40 ? [`${id}a`, `${id}b`] : []), () => 1)',
};

/** Each takes most of the heap, and gives `true`. */
export const FITTING = {
  "nodes that look alike":
    "topologicalSort(many(4687, () => ({ done: false })), () => []).count() === 4687 * HEAP",
  "instances with private links": "reachesLast(Linked.tree(many(2539, () => new Linked())))",
  "a tree that is made as it is searched": `shortestPaths(
    { n: 0 },
    ({ n }) => [2 * n + 1, 2 * n + 2].filter((m) => m < 5000 * HEAP).map((n) => ({ n })),
    ({ n }) => n === 5000 * HEAP - 1,
  ).first().cost === Math.floor(Math.log2(5000 * HEAP))`,
};

/** A module that prints the result or the error of `search`, which it sizes for a heap of so many megabytes. */
export function programFor(search, heap) {
  return `
    import { shortestPaths, topologicalLevels, topologicalSort, walk } from "iter-explorer";
    import { topologicalRun } from "iter-explorer/async";
    const HEAP = ${heap};
    const many = (perMegabyte, make) => Array.from({ length: perMegabyte * HEAP }, make);
    const isInside = (at) => at.every((n) => n >= 0 && n < 20);
    const around = ([x, y]) => [[x + 1, y], [x, y + 1], [x - 1, y], [x, y - 1]];
    const BOARD = Array(225).fill(0);
    const moves = (board) => [0, 1, 2, 3].map((i) => board.with(i, 1 - board[i]));
    class Linked {
      #links = [];
      links() { return this.#links; }
      static tree(all) {
        for (let i = 1; i < all.length; i++) all[(i - 1) >> 1].#links.push(all[i]);
        return all;
      }
    }
    const reachesLast = (all) => shortestPaths(all[0], (node) => node.links(), (node) => node === all.at(-1)).first().cost > 0;
    try {
      console.log(${search});
    } catch (error) {
      console.log(error.code, error.message);
    }`;
}
