import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";

/**
 * The program and the first arguments that start npm. On Windows `npm` is a batch file, which only a shell can run,
 * so this prefers npm's own script: the one that started us, or else the one beside Node.
 */
export function npmCommand() {
  const scripts = [
    process.env.npm_execpath,
    join(dirname(process.execPath), "node_modules/npm/bin/npm-cli.js"),
  ];
  const script = scripts.find((path) => path && basename(path) === "npm-cli.js" && existsSync(path));
  return script ? [process.execPath, script] : ["npm"];
}
