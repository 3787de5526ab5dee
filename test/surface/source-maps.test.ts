import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, runModule } from "../support/child";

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

test("a stack trace has the names of the classes", async () => {
  const stacks = await runModule(`
    import { explore } from "iter-explorer";
    import { exploreAsync } from "iter-explorer/async";
    import { EventLog } from "iter-explorer/event-log";
    const faults = [() => explore(["text"]).sum(), () => exploreAsync([]).take(-1), () => new EventLog().clear(7)];
    for (const fault of faults) try { fault(); } catch (error) { console.log(error.stack); }`);
  for (const name of ["Explorer.sum", "AsyncExplorer.take", "EventLog.clear"])
    expect(stacks).toContain(`at ${name} `);
});

test("the maps lead to the files of src/, and do not repeat them", () => {
  const dist = join(ROOT, "dist");
  const maps = readdirSync(dist)
    .filter((name) => name.endsWith(".map"))
    .map((name) => JSON.parse(readFileSync(join(dist, name), "utf8")));
  expect(maps.filter((map) => map.sourcesContent)).toEqual([]);
  const sources = maps.flatMap((map) => map.sources);
  expect(sources).toContain("../src/builder/explorer.ts");
  expect(sources.filter((path) => !path.startsWith("../src/") || !existsSync(join(dist, path)))).toEqual([]);
});
