// Builds dist/, unless it is whole, and was built from the very files that are there now.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const INPUTS = ["src", "tools/build", "package.json", "package-lock.json", "tsconfig.json", "tsup.config.js"];
const STAMP = "dist/built-from.json";

function filesAt(path) {
  const stats = statSync(join(ROOT, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats && path !== STAMP ? [path] : [];
  return readdirSync(join(ROOT, path)).flatMap((name) => filesAt(`${path}/${name}`));
}

/** Goes by content, since the times of files say little after a checkout or a copy. */
function hashOf(paths) {
  const hash = createHash("sha256");
  for (const path of paths.flatMap(filesAt).sort())
    hash.update(`${path}\0`).update(readFileSync(join(ROOT, path)));
  return hash.digest("hex");
}

const runNode = (...args) => execFileSync(process.execPath, args, { cwd: ROOT, stdio: "inherit" });

/** The declarations take three quarters of the time, and so can be left out. */
export function build({ declarations }) {
  const inputs = hashOf(INPUTS);
  const stampFor = (declarations) => JSON.stringify({ inputs, outputs: hashOf(["dist"]), declarations });
  const stamp = existsSync(join(ROOT, STAMP)) && readFileSync(join(ROOT, STAMP), "utf8");
  if (stamp === stampFor(true) || stamp === stampFor(declarations)) return;

  rmSync(join(ROOT, "dist"), { recursive: true, force: true });
  runNode("node_modules/tsup/dist/cli-default.js", "--silent", ...(declarations ? [] : ["--no-dts"]));
  runNode("tools/build/finish.js");
  writeFileSync(join(ROOT, STAMP), stampFor(declarations));
}

/** For a watcher, which must outlive a slip in the source. The tests that need `dist/` then fail. */
export function tryToBuild(options) {
  try {
    build(options);
  } catch {
    console.error("The build has failed.");
  }
}
