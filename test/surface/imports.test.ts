import { ESLint } from "eslint";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT } from "../support/child";
import { canGenerateCode } from "../support/tiers";

const SOURCE = join(ROOT, "src");

function importsOf(file) {
  return ts
    .preProcessFile(readFileSync(file, "utf8"))
    .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
    .map(({ fileName }) => join(dirname(file), `${fileName}.ts`));
}

test("no imports go round in a circle", () => {
  const sound = new Set();
  function follow(file, path) {
    expect(path.map((each) => relative(SOURCE, each))).not.toContain(relative(SOURCE, file));
    if (!sound.has(file)) for (const next of importsOf(file)) follow(next, [...path, file]);
    sound.add(file);
  }
  const files = readdirSync(SOURCE, { recursive: true }).filter((name) => name.endsWith(".ts"));
  for (const name of files) follow(join(SOURCE, name), []);
  expect(sound.size).toBe(files.length);
});

// ESLint itself generates code.
test.runIf(canGenerateCode).each([
  ["layers/x.ts", "../sources/array-source", 0],
  ["layers/x.ts", "../fusion/run", 1],
  ["core/x.ts", "node:fs", 1],
  ["index.ts", "./event-log/entry", 1],
  ["event-log/x.ts", "../async/merge", 1],
  ["node/x.ts", "node:fs", 0],
])("the lint rule on %s importing %s finds %i faults", async (file, target, faults) => {
  const [{ messages }] = await new ESLint({ cwd: ROOT }).lintText(`export * from "${target}";`, {
    filePath: join(SOURCE, file),
  });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(Array(faults).fill("local/import-direction"));
});
