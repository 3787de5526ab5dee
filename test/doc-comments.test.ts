import { expect, test } from "vitest";
import { readDocComments } from "./support/doc-comments";

const { hovers } = readDocComments();
const names = (list) => list.map(({ name }) => name);

test("functions, inherited methods and the methods of returned types are found, and nothing hidden", () => {
  const found = names(hovers).map((name) => name.replace(/^\S+ /, ""));
  expect(found).toEqual(
    expect.arrayContaining([
      "explore",
      "followLog",
      "Terminals.toArray",
      "AsyncExplorer.map",
      "Recorder.spy",
      "Chain.within",
      "CallConditions.arg",
      "Visit.path",
    ]),
  );
  expect(found.filter((name) => /\.(pull|judge|refine)$|Options\./.test(name))).toEqual([]);
});

test("every public name has a description", () => {
  expect(names(hovers.filter(({ lacksDescription }) => lacksDescription)).join("\n")).toBe("");
});

test("every public function and method has an example", () => {
  expect(names(hovers.filter(({ lacksExample }) => lacksExample)).join("\n")).toBe("");
});
