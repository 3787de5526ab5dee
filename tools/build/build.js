// Builds dist/, unless it was built from the very files that are there now.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const INPUTS = ["src", "tools/build", "package.json", "package-lock.json", "tsconfig.json", "tsup.config.js"];
const STAMP = join(ROOT, "dist/built-from.json");

function filesAt(path) {
  if (!statSync(join(ROOT, path)).isDirectory()) return [path];
  return readdirSync(join(ROOT, path)).flatMap((name) => filesAt(`${path}/${name}`));
}

/** Goes by content, since the times of files say little after a checkout or a copy. */
function hashOfInputs() {
  const hash = createHash("sha256");
  const present = INPUTS.filter((path) => existsSync(join(ROOT, path)));
  for (const path of present.flatMap(filesAt).sort()) {
    hash.update(`${path}\0`).update(readFileSync(join(ROOT, path)));
  }
  return hash.digest("hex");
}

const runNode = (...args) => execFileSync(process.execPath, args, { cwd: ROOT, stdio: "inherit" });

/** The declarations take three quarters of the time, and so can be left out. */
export function build({ declarations }) {
  const inputs = hashOfInputs();
  const built = existsSync(STAMP) ? JSON.parse(readFileSync(STAMP, "utf8")) : {};
  if (built.inputs === inputs && (built.declarations || !declarations)) return;

  rmSync(join(ROOT, "dist"), { recursive: true, force: true });
  runNode("node_modules/tsup/dist/cli-default.js", "--silent", ...(declarations ? [] : ["--no-dts"]));
  runNode("tools/build/finish.js");
  writeFileSync(STAMP, JSON.stringify({ inputs, declarations }));
}
