import { join } from "node:path";
import { expect, test } from "vitest";
import { runNode, scratchFolder } from "../support/child";
import { INTEGRATION, JEST } from "./project";

const scratch = scratchFolder();

function runJest(file, testEnvironment, ...flags) {
  const config = JSON.stringify({
    rootDir: join(INTEGRATION, "jest"),
    testRegex: `/${file}$`,
    transform: {},
    testEnvironment,
  });
  const env = { ...process.env, SCRATCH: scratch, FORCE_COLOR: "0" };
  return runNode([JEST, "--config", config, "--no-watchman", ...flags], { env });
}

test.each(["node", "jsdom"])("under Jest's %s environment", async (environment) => {
  const { stdout, stderr } = await runJest("jest.cjs", environment, "--json");
  expect(JSON.parse(stdout), stderr).toMatchObject({ success: true, numPassedTests: 10 });
});

test("Jest prints the report, and no diff of its own", async () => {
  const { stderr } = await runJest("jest-failure.cjs", "node");
  const printed = stderr.slice(stderr.indexOf("  ●"), stderr.indexOf("Test Suites:"));
  await expect(printed).toMatchFileSnapshot("reports/as-jest-prints-it.txt");
});
