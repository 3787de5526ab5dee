import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { npmCommand } from "../../tools/npm.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Returns what the command prints. If it fails, the error has all its output. */
export function run(folder, command, ...args) {
  try {
    return execFileSync(command, args, { cwd: folder, encoding: "utf8", stdio: "pipe" }).trim();
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

const npm = (folder, ...args) => run(folder, ...npmCommand(), ...args);

/** Builds and packs the checkout into `folder`, and returns the tarball's path. */
export function pack(folder) {
  return join(folder, npm(ROOT, "pack", "--silent", "--pack-destination", folder).split("\n").at(-1));
}

/** An empty project in `folder` with `packages` installed, and with the programs of consumer/. */
export function newProject(folder, ...packages) {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  npm(folder, "install", "--no-audit", "--no-fund", "--prefer-offline", ...packages);
  cpSync(new URL("consumer", import.meta.url), folder, { recursive: true });
  // As a module, since not every runtime can read a file.
  const printed = readFileSync(join(folder, "every-line.txt"), "utf8");
  writeFileSync(join(folder, "every-line.text.mjs"), `export default ${JSON.stringify(printed)};`);
  return folder;
}
