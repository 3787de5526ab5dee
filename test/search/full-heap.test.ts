import { describe, expect, test, vi } from "vitest";
import { topologicalSort, walk } from "../../src";
import { runModule } from "../support/child";
import { FITTING, programFor, RUNAWAYS } from "../support/heap-cases.js";
import { testInTwoSizes } from "../support/sizes";

const SIZES = { small: 96, full: 512, codegenMatters: false, timeout: 120_000 };
const outcomeOf = (heap, search) => runModule(programFor(search, heap), [`--max-old-space-size=${heap}`]);

describe.each(Object.entries(RUNAWAYS))("%s", (name, search) => {
  testInTwoSizes(
    (heap) => `ends before it fills a heap of ${heap} MB`,
    { ...SIZES, quick: name === "an endless grid with string keys" },
    async (heap) => expect(await outcomeOf(heap, search)).toMatch(/^ITER_LIMIT .*(give a|add the) key/),
  );
});

describe.each(Object.entries(FITTING))("%s", (name, search) => {
  testInTwoSizes(
    (heap) => `is searched to its end in a heap of ${heap} MB`,
    { ...SIZES, quick: name === "nodes that look alike" },
    async (heap) => expect(await outcomeOf(heap, search)).toBe("true"),
  );
});

test("Bun is not asked about its heap, and Node is", ({ onTestFinished }) => {
  const asked = vi.spyOn(process, "getBuiltinModule");
  onTestFinished(() => void (asked.mockRestore(), vi.unstubAllGlobals()));
  const below = (n) => (n < 10_000 ? [n + 1] : []);
  const search = () => walk(0, below, { key: String }).count() + topologicalSort([0], below).count();

  vi.stubGlobal("Bun", {});
  expect([search(), asked.mock.calls.length]).toEqual([20_002, 0]);
  vi.unstubAllGlobals();
  search();
  expect(asked).toHaveBeenCalledWith("node:v8");
});
