// npm run bench [-- <part of a suite's name>]
// Each suite gets a process of its own, so that its figures do not depend on which others ran before.
import { spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { suites } from "./suites.js";

const filter = process.argv[2] ?? "";
const chosen = suites.filter((suite) => suite.name.includes(filter));
if (chosen.length === 0) {
  console.error(
    `No suite has "${filter}" in its name. There are:\n${suites.map((suite) => suite.name).join("\n")}`,
  );
  process.exit(1);
}

console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}. Medians, in nanoseconds per element.`,
);
const measure = fileURLToPath(new URL("measure.js", import.meta.url));
for (const { name } of chosen) {
  const { status } = spawnSync(process.execPath, ["--expose-gc", measure, name], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}
