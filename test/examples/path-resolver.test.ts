import fc from "fast-check";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { folderTree } from "../../docs/examples/path-resolver/folder";
import { resolvePath } from "../../docs/examples/path-resolver/resolve";
import { widget, WidgetCursor } from "../../docs/examples/path-resolver/widgets";
import { scratchFolder } from "../support/child";
import { check } from "../support/seeded";

const scratch = scratchFolder();

const forests = (depth) =>
  fc.subarray(["a", "b", "c"]).chain((names) => {
    const below = depth === 0 ? fc.constant([]) : forests(depth - 1);
    return fc.tuple(...names.map((name) => below.map((children) => widget(name, ...children))));
  });
const patterns = fc.array(fc.constantFrom("a", "b", "c", "*", "*"), { minLength: 1, maxLength: 5 });

const allPaths = (forest) =>
  forest.flatMap(({ name, children }) => [[name], ...allPaths(children).map((path) => [name, ...path])]);

function bruteForce(steps, forest) {
  const path = allPaths(forest)
    .filter((path) => path.every((name, i) => steps[i] === name || (steps[i] === "*" && i < path.length - 1)))
    .reduce((best, path) => (path.length > best.length ? path : best), []);
  return { anchored: path.length > 0, covered: path.length, path, rest: steps.slice(path.length) };
}

test("a widget tree resolves as brute force over all its paths does", () => {
  check(
    fc.property(patterns, forests(3), (steps, forest) => {
      expect(resolvePath(steps.join("/"), new WidgetCursor(forest))).toEqual(bruteForce(steps, forest));
    }),
  );
});

test("so does a real folder", () => {
  for (const [index, forest] of fc.sample(forests(3), { seed: 1, numRuns: 10 }).entries()) {
    const root = join(scratch, `${index}`);
    for (const path of [[], ...allPaths(forest)]) mkdirSync(join(root, ...path));
    for (const steps of fc.sample(patterns, { seed: index, numRuns: 30 })) {
      expect(resolvePath(steps.join("/"), folderTree(root))).toEqual(bruteForce(steps, forest));
    }
  }
});

test("files and links are leaves", () => {
  const root = join(scratch, "leaves");
  mkdirSync(root);
  writeFileSync(join(root, "file"), "");
  symlinkSync(root, join(root, "link"), "junction");
  expect(resolvePath("file/file", folderTree(root)).path).toEqual(["file"]);
  expect(resolvePath("link/file", folderTree(root)).path).toEqual(["link"]);
});

test("opens only what fits the pattern, and stops at the first full match", () => {
  const branch = (name, leaf) => widget(name, widget("other", widget(leaf)), widget("edit", widget(leaf)));
  const tree = new WidgetCursor([branch("w1", "mixer"), branch("w2", "timeline"), branch("w3", "timeline")]);
  const opened = [];
  const { expandChildren } = tree;
  tree.expandChildren = () => (opened.push(tree.yield()), expandChildren.call(tree));
  tree.close = vi.fn();
  expect(resolvePath("*/edit/timeline/*", tree).path).toEqual(["w2", "edit", "timeline"]);
  expect(opened).toEqual(["w1", "edit", "w2", "edit"]);
  expect(tree.close).toHaveBeenCalledOnce();
});

test.each(["", "a//b", "/a", "src/*.ts"])("refuses the pattern %j", (pattern) => {
  expect(() => resolvePath(pattern, new WidgetCursor([]))).toThrow(
    /step \d of .* must be a name or a lone \*/,
  );
});
