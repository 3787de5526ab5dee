import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runNode, scratchFolder } from "../support/child";
import { linkPackages, VITEST } from "./project";

const project = linkPackages(scratchFolder());

async function leaksOf(name, body) {
  const header = 'import { test } from "vitest"; import { exploreAsync } from "iter-explorer/async";';
  writeFileSync(join(project, `${name}.test.mjs`), `${header} test("it", async () => { ${body} });`);
  const options = { cwd: project, env: { ...process.env, NO_COLOR: "1" } };
  const { status, stdout, stderr } = await runNode([VITEST, "run", "--detectAsyncLeaks", name], options);
  expect(status, stdout + stderr).toBe(0);
  return (stdout + stderr).match(/\S+ leaking/g) ?? [];
}

test("Vitest finds no async leak in a pipeline, and finds one that is planted", async () => {
  const pipelines = `
    const steps = () => exploreAsync([1, 2, 3]).map(async (n) => n);
    await steps().toArray();
    for await (const _ of steps()) break;
    await steps().forEach(async () => {}, { concurrency: 2, group: String });
    for await (const _ of steps().toReadableStream());
    await steps().toReadableStream().cancel();`;
  expect(await leaksOf("sound", pipelines)).toEqual([]);
  expect(await leaksOf("planted", "globalThis.kept = new Promise(() => {});")).toEqual(["PROMISE leaking"]);
});
