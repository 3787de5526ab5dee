import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { runModule } from "../support/child";

test.each([
  ["import", 'import { explore } from "iter-explorer";'],
  [
    "require",
    `import { createRequire } from "node:module";
     const { explore } = createRequire(process.cwd() + "/")("iter-explorer");`,
  ],
])("with %s, a stack trace names the line of the TypeScript source", async (_, load) => {
  const code = `${load} try { explore(["text"]).sum(); } catch (error) { console.log(error.stack); }`;
  const stack = await runModule(code, ["--enable-source-maps"]);
  const [, path, line] = stack.match(/\((.*\.ts):(\d+):\d+\)/);
  expect(readFileSync(path, "utf8").split("\n")[line - 1]).toContain("throw new TypeError");
});

test("the maps hold the source, which is not in the package otherwise", () => {
  const map = JSON.parse(readFileSync(new URL("../../dist/expect.js.map", import.meta.url), "utf8"));
  expect(map.sourcesContent.join()).toContain("export interface EventLogMatchers");
});
