// Runs one contender on a file, and prints by how many megabytes the resident memory has grown at its peak.
import { existsSync, readFileSync } from "node:fs";
import { fileSuites } from "./files.js";

const [suite, contender, path] = process.argv.slice(2);
const before = process.memoryUsage.rss();
fileSuites.find(({ name }) => name === suite).contenders[contender](path);
const [, kilobytes] = /VmHWM:\s*(\d+)/.exec(status()) ?? [0, process.resourceUsage().maxRSS];
process.stdout.write(((kilobytes * 1024 - before) / 1e6).toFixed());

/** On Linux, `maxRSS` counts the peak of the parent process too. */
function status() {
  return existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
}
