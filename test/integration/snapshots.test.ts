import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runNode, scratchFolder } from "../support/child";
import { checkoutTest, FAULTS } from "../support/checkout";
import { SOUND, trySnapshots } from "../support/snapshot-trial.js";
import { JEST, linkPackages, VITEST } from "./project";

const scratch = scratchFolder();

const RUNNERS = [
  {
    name: "Vitest",
    file: "checkout.test.mjs",
    header: 'import { expect, test } from "vitest"; import { EventLog } from "iter-explorer/event-log";',
    args: [VITEST, "run"],
    update: "--update=all",
  },
  {
    name: "Jest",
    file: "checkout.test.js",
    header: 'const { EventLog } = require("iter-explorer/event-log");',
    args: [JEST, "--no-watchman"],
    update: "--updateSnapshot",
  },
];

function newProject(name) {
  const project = linkPackages(join(scratch, name));
  writeFileSync(join(project, "package.json"), "{}");
  return project;
}

test.concurrent.each(RUNNERS)(
  "$name writes the snapshot with no set-up, and its diff shows each fault",
  async (runner) => {
    const project = newProject(runner.name);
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

test.concurrent.each(RUNNERS)(
  "$name's snapshot is stable and complete, also with property matchers",
  async (runner) => {
    const trial = { ...runner, program: process.execPath, filter: "--testNamePattern" };
    for (const [i, matchers] of ["", "{ id: expect.any(String) }"].entries()) {
      const assertion = `expect(log).toMatchSnapshot(${matchers})`;
      expect(await trySnapshots(newProject(`${runner.name}-${i}`), { ...trial, assertion })).toBe(SOUND);
    }
  },
  120_000,
);
