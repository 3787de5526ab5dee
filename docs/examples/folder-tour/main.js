import { lstatSync, readdirSync, statSync } from "node:fs";
import { resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { explore, foldTree, treeLines, walk } from "iter-explorer";
import { call, EventLog, EventLogError } from "iter-explorer/event-log";

const SHOWN_DEPTH = 2;
const SHOWN_SIBLINGS = 8;
const LARGEST = 5;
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

function printTree(root) {
  function shown({ entries }) {
    const rest = entries.slice(SHOWN_SIBLINGS);
    if (rest.length <= 1) return entries;
    return [
      ...entries.slice(0, SHOWN_SIBLINGS),
      { name: `… ${rest.length} more`, size: sizeOf(rest), entries: [] },
    ];
  }
  const label = ({ name, size }) => `${name}  ${size.toLocaleString("en")} B`;
  console.log(treeLines(measure(root), shown, label, { maxDepth: SHOWN_DEPTH }).join("\n"));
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
  console.log(`\nRegular files: ${files.length}`);
  explore(files)
    .sortedBy(({ size }) => size, { descending: true })
    .take(LARGEST)
    .forEach(({ name, size }) =>
      console.log(`${size.toLocaleString("en").padStart(15)} B  ${printable(name)}`),
    );
}

function checkOrder(log) {
  log.verifyEach(call("enter"), (entered) => entered.beforeCall("leave"));
  log
    .verify(call("enter").arg(".").notAfter(call("enter")))
    .beforeCall("leave")
    .arg(".")
    .notBefore(call(/./));
  console.log(`\nOrder verified over ${log.size} entries: the root is entered first and left last.`);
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

// npm runs scripts in the package's folder, and says in INIT_CWD where the user was.
const given = process.argv[2] ?? fileURLToPath(new URL("../../..", import.meta.url));
const folder = resolve(process.env.INIT_CWD ?? ".", given);
try {
  readdirSync(folder);
  const root = { name: folder, path: Buffer.from(folder), stats: statSync(folder) };
  const log = new EventLog("folder tour");
  const files = survey(root, log);
  printTree(root);
  printFiles(files);
  checkOrder(log);
} catch (error) {
  if (!error.syscall) throw error;
  console.error(`cannot read ${printable(error.path)}: ${PROBLEMS[error.code] ?? error.code}`);
  process.exitCode = 1;
}
