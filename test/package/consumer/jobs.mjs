// All three jobs, for any runtime. `library` holds the exports of every entry point that the runtime can load.

import { logOfEveryLine } from "./every-line.mjs";
import PRINTED from "./every-line.text.mjs";

function check(what, actual, expected) {
  const [got, wanted] = [actual, expected].map((value) => JSON.stringify(value));
  if (got !== wanted) throw new Error(`${what}: got ${got}, expected ${wanted}`);
}

export async function runJobs(library) {
  const { explore, range, walk, chainSearch, exploreAsync, EventLog, call, eventLogMatchers } = library;

  // Long enough to be compiled, where the runtime allows that.
  const odd = range(1_000_000).filter((n) => n % 2 === 1);
  check("pipeline", odd.sum(), 500_000 ** 2);

  const halves = (n) => (n < 8 ? [2 * n, 2 * n + 1] : null);
  check("expansion", explore([2]).expandAll(halves).join(), "2,4,8,9,5,10,11");
  const eleven = walk(1, halves, { order: "best" }).find(({ value }) => value === 11);
  check("walk", eleven.path(), [1, 2, 5, 11]);
  check("chainSearch", chainSearch("axba").search("b").backward("a").solutions().toArray(), [[2, 0]]);

  const log = new EventLog();
  const stream = new ReadableStream({ pull: (out) => out.enqueue(3), cancel: log.fn("cancel") });
  const double = log.fn("double", async (n) => 2 * n);
  check("async", await exploreAsync(stream).take(2).map(double, { concurrency: 2 }).toArray(), [6, 6]);
  log.verifyCall("double").argPos(0, 3).beforeCall("cancel");
  const { pass, message } = eventLogMatchers.toMatchEvents(log, call("cancel").beforeCall("never"));
  check("report", [pass, message().includes("never happened")], [false, true]);

  const lines = (await logOfEveryLine(EventLog)).toJSON();
  PRINTED.trimEnd()
    .split("\n")
    .forEach((line, i) => check("printed log", lines[i], line));

  checkOrders(library);
  await checkStreams(library);
  if (library.readLog) checkFiles(library);
  return "ok";
}

function checkOrders(library) {
  const { range, walkAll, foldTree, treeLines, topologicalSort, topologicalLevels, stronglyConnected } =
    library;
  const { unfold, mergeSorted, product, combinations, permutations } = library;
  const below = (n) => (n < 2 ? [n + 1, 2] : null);
  check("walkAll", walkAll([0, 1], below).count(), 8);
  check(
    "foldTree",
    foldTree(0, below, (n, sums) => sums.reduce((a, b) => a + b, n)),
    7,
  );
  check("treeLines", treeLines(1, below).toArray(), ["1", "├─ 2", "└─ 2"]);
  check("topologicalSort", topologicalSort([0], below).toArray(), [2, 1, 0]);
  check("topologicalLevels", topologicalLevels([0], below).toArray(), [[2], [1], [0]]);
  check("stronglyConnected", stronglyConnected([0], (n) => [1 - n]).toArray(), [[0, 1]]);
  check(
    "top",
    range(10_000)
      .sortedBy((n) => -n)
      .take(2)
      .toArray(),
    [9999, 9998],
  );
  const evens = unfold(0, (n) => [n, n + 2]);
  check(
    "merge",
    [
      ...mergeSorted([evens, [2]])
        .takeThrough((n) => n > 2)
        .countBy(),
    ],
    [
      [0, 1],
      [2, 2],
      [4, 1],
    ],
  );
  check(
    "tuples",
    [product("ab", "cde"), combinations("abc", 2), permutations("ab")].map((all) => all.count()),
    [6, 3, 2],
  );
}

async function checkStreams(library) {
  const { EventLog, emitted, foldTreeAsync, linesOf, mergeSortedAsync, unfoldAsync, walkAllAsync } = library;
  const chunks = () => unfoldAsync(0, async (n) => (n < 2 ? [`a\nn=${n}\n`, n + 1] : null));
  check("linesOf", await mergeSortedAsync([linesOf(chunks()).buffer(2).take(2), ["b"]]).join(), "a,b,n=0");
  const halves = async (n) => (n < 4 ? [2 * n, 2 * n + 1] : null);
  check("walkAllAsync", await walkAllAsync([2, 3], halves, { concurrency: 2 }).count(), 6);
  check(
    "foldTreeAsync",
    await foldTreeAsync(1, halves, async (_, below) => below.length, { concurrency: 2 }),
    2,
  );
  const log = new EventLog();
  log.attach(chunks());
  await log.ended();
  log.event("done");
  log.verifyExactly("a", { n: "0" }, "a", "n=1", emitted("done"));
}

function checkFiles({ readLog, followLog, logStream }) {
  readLog("app.log").verify("café").before("stopped");
  const log = followLog("app.log");
  logStream(log).write("written\n");
  log.close();
  log.verify("stopped").before("written");
}
