import { build } from "esbuild";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { ROOT } from "../support/child";

async function bundle(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    logLevel: "error",
  });
  return outputFiles[0].text;
}

// Text that minifying keeps, one piece for each part.
const MARKS = ["frontierLimit", "chainSearch", "maxWaitMs", "EVENT_LOG_MISMATCH"];
const marksIn = (code) => MARKS.filter((mark) => code.includes(mark));

test("a bundle of explore alone has nothing of search, async or EventLog", async () => {
  const code = await bundle('export { explore } from "iter-explorer";');
  // No budget, but an alarm: something that does not belong has come in.
  expect(gzipSync(code, { level: 9 }).length).toBeLessThanOrEqual(20_000);
  expect(marksIn(code)).toEqual([]);
});

test("the main entry has nothing of async or EventLog, and the portable entries need nothing of Node", async () => {
  const everything = (...paths) =>
    bundle(paths.map((path) => `export * from "iter-explorer${path}";`).join(""));
  expect(marksIn(await everything(""))).toEqual(["frontierLimit", "chainSearch"]);
  expect(marksIn(await everything("", "/async", "/event-log", "/expect"))).toEqual(MARKS);
});
