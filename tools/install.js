// node tools/install.js <folder>: installs the packages of a folder that has its own lock file, unless they are there.
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { npmCommand } from "./npm.js";

const folder = process.argv[2];
const lock = join(folder, "package-lock.json");
const installedLock = join(folder, "node_modules/.installed-lock.json");

if (!existsSync(installedLock) || !readFileSync(installedLock).equals(readFileSync(lock))) {
  console.log(`Installing the packages of ${folder}`);
  const [program, ...args] = npmCommand();
  const flags = ["--ignore-scripts", "--no-audit", "--no-fund"];
  const { status, error } = spawnSync(program, [...args, "ci", ...flags], { cwd: folder, stdio: "inherit" });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
  copyFileSync(lock, installedLock);
}
