import fc from "fast-check";
import { expect, test } from "vitest";
import { treeLines } from "../../src";
import { check } from "../support/seeded";

const options = { key: (node) => node, repeated: (node) => `${node}*` };
const graphs = fc.array(fc.array(fc.nat(7), { maxLength: 3 }), { minLength: 8, maxLength: 8 });

test("a node that was drawn before gets one line, as by plain recursion", () => {
  function draw(graph, node, seen) {
    if (seen.has(node)) return [`${node}*`];
    seen.add(node);
    const below = graph[node].flatMap((child, i, all) => {
      const [first, rest] = i === all.length - 1 ? ["└─ ", "   "] : ["├─ ", "│  "];
      return draw(graph, child, seen).map((line, at) => (at === 0 ? first : rest) + line);
    });
    return [String(node), ...below];
  }
  check(
    fc.property(graphs, (graph) => {
      expect(treeLines(0, (node) => graph[node], String, options).toArray()).toEqual(
        draw(graph, 0, new Set()),
      );
    }),
  );
});

test("under maxDepth a node is still drawn where it is shallowest, and with revisit only a cycle is marked", () => {
  const needs = { app: ["ui", "log"], ui: ["log"], log: ["app"] };
  const draw = (more) =>
    treeLines("app", (name) => needs[name], undefined, { ...options, ...more }).toArray();
  expect(draw({ maxDepth: 2 })).toEqual(["app", "├─ ui", "│  └─ log*", "└─ log", "   └─ app*"]);
  expect(draw({ revisit: true })).toEqual([
    "app",
    "├─ ui",
    "│  └─ log",
    "│     └─ app*",
    "└─ log",
    "   └─ app*",
  ]);
});

test("repeated needs a key, and must be a function", () => {
  expect(() => treeLines(0, () => [], String, { repeated: String })).toThrow("repeated needs key");
  expect(() => treeLines(0, () => [], String, { key: String, repeated: "*" })).toThrow(
    "repeated must be a function",
  );
});
