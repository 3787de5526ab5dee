import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, runNode, scratchFolder } from "../support/child";
import { checkoutTest, FAULTS } from "../support/checkout";

const scratch = scratchFolder();

const RUNNERS = [
  {
    name: "Vitest",
    file: "checkout.test.mjs",
    header: 'import { expect, test } from "vitest"; import { EventLog } from "iter-explorer/event-log";',
    args: [join(ROOT, "node_modules/vitest/vitest.mjs"), "run"],
    update: "--update",
  },
  {
    name: "Jest",
    file: "checkout.test.js",
    header: 'const { EventLog } = require("iter-explorer/event-log");',
    args: [join(ROOT, "node_modules/jest/bin/jest.js"), "--no-watchman"],
    update: "--updateSnapshot",
  },
];

test.concurrent.each(RUNNERS)(
  "$name writes the snapshot with no set-up, and its diff shows each fault",
  async (runner) => {
    const project = join(scratch, runner.name);
    mkdirSync(join(project, "node_modules"), { recursive: true });
    symlinkSync(ROOT, join(project, "node_modules/iter-explorer"));
    symlinkSync(join(ROOT, "node_modules/vitest"), join(project, "node_modules/vitest"));
    writeFileSync(join(project, "package.json"), "{}");
    const file = join(project, runner.file);
    writeFileSync(file, checkoutTest(runner.header, "expect(log).toMatchInlineSnapshot()"));
    const run = (env, ...flags) =>
      runNode([...runner.args, ...flags], {
        cwd: project,
        env: { ...process.env, NO_COLOR: "1", FORCE_COLOR: "0", ...env },
      });

    const written = await run({}, runner.update);
    expect(written.status, written.stdout + written.stderr).toBe(0);
    expect(readFileSync(file, "utf8")).toContain('"db.save({id: 7}) → "ok"",');
    const { status, stdout, stderr } = await run({ FAULTY: "yes" });
    expect([status, stdout + stderr]).toEqual([1, expect.stringMatching(/3 failed(,| \|) 1 passed/)]);
    const changedLines = (stdout + stderr).match(/^ *[+-] .*/gm).join("\n");
    for (const shown of Object.values(FAULTS)) expect(changedLines).toMatch(shown);
  },
);
