import { execFile } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";
import { canGenerateCode } from "./tiers";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export function runNode(args, options = {}) {
  return new Promise((resolve) => {
    const settings = { cwd: ROOT, maxBuffer: 1 << 26, ...options };
    execFile(process.execPath, args, settings, (error, stdout, stderr) => {
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr });
    });
  });
}

/** Runs an ES module that imports the built package, and returns what it prints. */
export async function runModule(code, flags = [], cwd = ROOT) {
  const ban = canGenerateCode ? [] : ["--disallow-code-generation-from-strings"];
  const { status, stdout, stderr } = await runNode(
    [...ban, ...flags, "--input-type=module", "--eval", code],
    { cwd },
  );
  if (status !== 0) throw new Error(`exit ${status}\n${stderr}`);
  return stdout.trimEnd();
}

/** What `npm run example -- …` does for a user who stands in `folder`. */
export function runExample(args, folder = ROOT) {
  return runNode(["--import", "tsx", "docs/examples/run.js", ...args], {
    env: { ...process.env, INIT_CWD: folder },
  });
}

/** A folder that is removed after the tests of the file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "iter-explorer-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** How many regular files Node finds in and below `folder`. */
export function countFiles(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile())
    .length;
}
