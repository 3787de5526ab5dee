import { expect, test } from "vitest";
import { explore } from "../../src";
import { below } from "../support/probes";

const tree = () => explore([3, 1]).expand(below);

test("transformWith can open its element; the children come next, at their own depth", () => {
  const opening = () =>
    tree().transformWith((cursor) => {
      const value = cursor.yield();
      cursor.expandChildren();
      return value;
    });
  expect(opening().withDepth().join(" ")).toBe("0,3 1,2 2,1 1,1 0,1");
  expect(opening().expandAll().join()).toBe("3,2,1,1,1");
});

test("a child that the callback has read counts as handled", () => {
  const firstLeaves = tree().transformWith((cursor) => {
    while (cursor.yield() > 1) cursor.expandChildren();
    return cursor.depth();
  });
  expect(firstLeaves.toArray()).toEqual([2, 1, 0]);
});

test("filterWith can replace inner nodes by their children", () => {
  const leaves = tree().filterWith((cursor) => cursor.yield() === 1 || void cursor.expandChildren());
  expect(leaves.withDepth().join(" ")).toBe("2,1 1,1 0,1");
});

test("filterWith accepts the element that it has steered to, if there is one", () => {
  const live = [];
  const steered = tree().filterWith((cursor) => (cursor.expandChildren(), live.push(cursor.checkPoint())));
  expect(steered.toArray()).toEqual([2, 1]);
  expect(live).toEqual([true, true]);
  expect(
    explore([1])
      .expand(below)
      .filterWith((cursor) => (cursor.expandChildren(), true))
      .toArray(),
  ).toEqual([]);
});

test("over expandOnIteration the callback marks and stays", () => {
  const marked = tree()
    .expandOnIteration()
    .filterWith((cursor) => (cursor.expandChildren(), true));
  expect(marked.expandAll().join()).toBe("3,2,1,1,1");
});

test("expandWith sees the depth", () => {
  const spread = explore(["a"]).expandWith((cursor) =>
    cursor.depth() < 2 ? [cursor.yield() + cursor.depth()] : null,
  );
  expect(spread.expandAll().toArray()).toEqual(["a", "a0", "a01"]);
});
