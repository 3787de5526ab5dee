// Runs the examples in ./jobs.json, each in an empty folder, and writes ./failures.json. See doc-examples.ts.
import { deepStrictEqual } from "node:assert";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const PATIENCE_MS = 10_000;
const folder = process.cwd();
const failures = [];

for (const { name, file, marks } of JSON.parse(readFileSync("jobs.json", "utf8"))) {
  const fail = (error) => failures.push(`${name}: ${error?.message ?? error}`);
  const unreached = new Set(marks.keys());
  globalThis.$marks = {
    reach: (i) => unreached.delete(i),
    equal(i, actual, expected) {
      unreached.delete(i);
      try {
        deepStrictEqual(actual, expected);
      } catch (error) {
        fail(`"${marks[i]}" is wrong. ${error.message}`);
      }
    },
    threw(i, threw) {
      unreached.delete(i);
      if (!threw) fail(`"${marks[i]}" is wrong. Nothing was thrown.`);
    },
  };
  process.chdir(mkdtempSync(join(folder, "cwd-")));
  process.on("uncaughtException", fail);
  let timer;
  const deadline = new Promise((_, reject) => (timer = setTimeout(reject, PATIENCE_MS, "does not end")));
  try {
    await Promise.race([import(pathToFileURL(file)), deadline]);
    for (const i of unreached) fail(`"${marks[i]}" is never reached`);
  } catch (error) {
    fail(error);
  }
  clearTimeout(timer);
  // Node reports an unhandled rejection only at the end of a turn.
  await new Promise(setImmediate);
  process.off("uncaughtException", fail);
}

writeFileSync(join(folder, "failures.json"), JSON.stringify(failures));
setTimeout(() => {
  if (failures.length === 0)
    console.error(`An example left something open: ${process.getActiveResourcesInfo()}`);
  process.exit(failures.length === 0 ? 1 : 0);
}, 2000).unref();
