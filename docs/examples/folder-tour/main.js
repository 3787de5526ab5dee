import { lstatSync, readdirSync, statSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { explore, foldTree, treeLines, walk } from "iter-explorer";
import { call, EventLog, EventLogError } from "iter-explorer/event-log";

/** How many entries of a folder are drawn, for each level. */
const SHOWN_ENTRIES = [5, 2];
const LARGEST = 3;
const UNITS = ["B", "kB", "MB", "GB", "TB"];
const USAGE = "usage: npm start -- [FOLDER] [--failure]";
const PROBLEMS = {
  ENOENT: "there is no such folder",
  ENOTDIR: "it is not a folder",
  EACCES: "permission denied",
};

// Paths are bytes, because a file's name need not be valid UTF-8. A symbolic link is neither file nor folder.
function entriesOf({ path, stats }) {
  if (!stats.isDirectory()) return null;
  return explore(readdirSync(path, "buffer"))
    .sorted(Buffer.compare)
    .map((name) => ({ name: String(name), path: Buffer.concat([path, Buffer.from(sep), name]) }))
    .map((entry) => ({ ...entry, stats: lstatSync(entry.path, { throwIfNoEntry: false }) }))
    .filter((entry) => entry.stats);
}

/** The folder as a tree of names and sizes, largest first. */
function measure(root) {
  return foldTree(root, entriesOf, ({ name, stats }, entries) => ({
    name: name + (stats.isDirectory() && !name.endsWith(sep) ? sep : ""),
    size: stats.isFile() ? stats.size : sizeOf(entries),
    entries: explore(entries)
      .sortedBy(({ size }) => size, { descending: true })
      .toArray(),
  }));
}

function sizeOf(entries) {
  return explore(entries)
    .map(({ size }) => size)
    .sum();
}

function readable(bytes) {
  const rounded = Number(bytes.toPrecision(3));
  const power = UNITS.findLastIndex((_, i) => i === 0 || rounded >= 1000 ** i);
  return `${rounded / 1000 ** power} ${UNITS[power]}`;
}

function printTree(root) {
  function shown({ entries }, { depth }) {
    const rest = entries.slice(SHOWN_ENTRIES[depth]);
    if (rest.length <= 1) return entries;
    return [
      ...entries.slice(0, SHOWN_ENTRIES[depth]),
      { name: `… ${rest.length} more`, size: sizeOf(rest), entries: [] },
    ];
  }
  const label = ({ name, size }) => `${name}  ${readable(size)}`;
  console.log("1. Search: foldTree adds up the sizes, and treeLines draws them.\n");
  console.log(treeLines(measure(root), shown, label, { maxDepth: SHOWN_ENTRIES.length }).join("\n"));
}

/** Returns the regular files, and records each folder as it is entered and left. */
function survey(root, log) {
  const nameOf = (visit) =>
    explore(visit.path())
      .drop(1)
      .map(({ name }) => name)
      .join("/") || ".";
  return walk(root, entriesOf, { order: "enter-leave" })
    .tap((visit) => {
      if (visit.value.stats.isDirectory()) log.call("tour", visit.leaving ? "leave" : "enter", nameOf(visit));
    })
    .filter(({ leaving, value }) => !leaving && value.stats.isFile())
    .map((visit) => ({ name: nameOf(visit), size: visit.value.stats.size }))
    .toArray();
}

function printFiles(files) {
  console.log("\n2. Pipelines: a walk is filtered down to the files, and sorted for the largest.\n");
  console.log(`Regular files: ${files.length}`);
  explore(files)
    .sortedBy(({ size }) => size, { descending: true })
    .take(LARGEST)
    .forEach(({ name, size }) => console.log(`${readable(size).padStart(9)}  ${printable(name)}`));
}

function checkOrder(log) {
  log.verifyEach(call("enter"), (entered) => entered.beforeCall("leave"));
  log
    .verify(call("enter").arg(".").notAfter(call("enter")))
    .beforeCall("leave")
    .arg(".")
    .notBefore(call(/./));
  console.log("\n3. EventLog: the walk has recorded each folder that it entered and left.\n");
  console.log(`Order verified over ${log.size} entries: the root is entered first and left last.`);
}

function printFailure(log) {
  try {
    log.verifyCall("leave").arg(".").before(call("enter").arg("."));
  } catch (error) {
    if (!(error instanceof EventLogError)) throw error;
    console.log(`\nAn assertion that is wrong on purpose fails like this:\n\n${error.message}`);
  }
}

function printable(name) {
  return /\p{Cc}/u.test(name) ? JSON.stringify(name) : name;
}

function readArguments() {
  try {
    const { values, positionals } = parseArgs({
      options: { failure: { type: "boolean" } },
      allowPositionals: true,
    });
    if (positionals.length > 1) throw new Error("Give one folder at most.");
    return { given: positionals[0], failure: values.failure };
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    process.exit(1);
  }
}

const { given = fileURLToPath(new URL("../../../src", import.meta.url)), failure } = readArguments();
// npm runs scripts in the package's folder, and says in INIT_CWD where the user was.
const here = process.env.INIT_CWD ?? ".";
const folder = resolve(here, given);
try {
  readdirSync(folder);
  const path = relative(here, folder) || ".";
  const name = path.startsWith("..") ? folder : path;
  const root = { name, path: Buffer.from(folder), stats: statSync(folder) };
  const log = new EventLog("folder tour");
  const files = survey(root, log);
  printTree(root);
  printFiles(files);
  checkOrder(log);
  if (failure) printFailure(log);
} catch (error) {
  if (!error.syscall) throw error;
  console.error(`cannot read ${printable(error.path)}: ${PROBLEMS[error.code] ?? error.code}`);
  process.exitCode = 1;
}
