// npm run bench [-- <parts of suites' names>]
// A suite gets a process of its own, so that its figures do not depend on which others ran before.
import { fork } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { drawChart } from "./chart.js";
import { suites } from "./suites.js";

const filters = process.argv.slice(2);
const chosen = suites.filter(
  ({ name }) => filters.length === 0 || filters.some((part) => name.includes(part)),
);
if (chosen.length === 0) {
  console.error(`No suite has that in its name. There are:\n${suites.map((suite) => suite.name).join("\n")}`);
  process.exit(1);
}

console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}. Medians, in nanoseconds per element.`,
);
const processes = new Map();
for (const { name, process: group = name } of chosen)
  processes.set(group, [...(processes.get(group) ?? []), name]);
const results = new Map();
for (const names of processes.values()) {
  const child = fork(new URL("measure.js", import.meta.url), names, { execArgv: ["--expose-gc"] });
  child.on("message", ({ name, times }) => results.set(name, times));
  const [status] = await once(child, "close");
  if (status === 0) continue;
  console.error(`\n${names.join(", ")}: the process failed.`);
  process.exitCode = 1;
}

const charted = suites.filter(({ chart }) => chart);
if (charted.every(({ name }) => results.has(name))) {
  const rows = charted.map(({ name, chart }) => ({ label: chart, times: results.get(name) }));
  writeFileSync(new URL("../docs/performance.svg", import.meta.url), drawChart(rows));
}
