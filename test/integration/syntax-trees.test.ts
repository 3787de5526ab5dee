import { parse } from "acorn";
import { walk as estreeWalk } from "estree-walker";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect } from "vitest";
import { walk } from "../../src";
import { testInTwoSizes } from "../support/sizes";

testInTwoSizes(
  ({ name }) => `the syntax tree of ${name} has the nodes that estree-walker finds`,
  { small: { name: "acorn", nodes: 20_000 }, full: { name: "typescript", nodes: 500_000 } },
  ({ name, nodes }) => {
    const tree = parse(readFileSync(createRequire(import.meta.url).resolve(name), "utf8"), {
      ecmaVersion: "latest",
    });
    const expected = [];
    estreeWalk(tree, { enter: (node) => void expected.push(node) });
    const visits = walk(tree, (node) =>
      Object.values(node)
        .flat()
        .filter((child) => typeof child?.type === "string"),
    );
    expect(expected.length).toBeGreaterThan(nodes);
    expect(
      visits
        .zip(expected.concat(null))
        .map(([visit, node]) => visit.value === node)
        .partition(Boolean)
        .map((side) => side.length),
    ).toEqual([expected.length, 0]);
  },
);
