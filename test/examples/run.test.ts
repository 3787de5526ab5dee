import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runExample, scratchFolder } from "../support/child";
import { SLOW } from "../support/sizes";

// The output without arguments stands in each example's README, which the docs test compares.
const scratch = scratchFolder();
writeFileSync(join(scratch, "old.json"), '\uFEFF{\r\n"a": 1\r\n}');
writeFileSync(join(scratch, "new.json"), Buffer.from('\uFEFF{"a": "ü"}', "utf16le"));
writeFileSync(join(scratch, "cut.json"), '{"a":');

test.concurrent.each([
  [["tree-diff", "old.json", "new.json"], 'set(a, "ü")'],
  [["path-resolver", "new.json/x"], "1 of 2: new.json"],
  [["spec-parser", "1/4"], "= 0.25"],
  [["render-plan", "5"], "frame 4 has checksum"],
])("%j works from the user's folder", SLOW, async (args, output) => {
  expect(await runExample(args, scratch)).toEqual({
    status: 0,
    stdout: expect.stringContaining(output),
    stderr: "",
  });
});

test.concurrent.each([
  [[], "usage: npm run example"],
  [["tree-diff", "old.json"], "usage:"],
  [["tree-diff", "old.json", "gone.json"], "cannot read gone.json"],
  [["tree-diff", "old.json", "cut.json"], "cut.json is not JSON"],
  [["path-resolver", "a", "gone"], "no such file or directory"],
  [["render-plan", "many"], 'got "many"'],
])("%j fails with one line", SLOW, async (args, problem) => {
  const { status, stderr } = await runExample(args, scratch);
  expect([status, stderr.split("\n")]).toEqual([1, [expect.stringContaining(problem), ""]]);
});
