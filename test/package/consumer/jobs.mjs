// All three jobs, for any runtime. `library` holds the exports of every entry point that the runtime can load.

function check(what, actual, expected) {
  const [got, wanted] = [actual, expected].map((value) => JSON.stringify(value));
  if (got !== wanted) throw new Error(`${what}: got ${got}, expected ${wanted}`);
}

export async function runJobs(library) {
  const { explore, range, walk, chainSearch, exploreAsync, EventLog, call, eventLogMatchers } = library;

  // Long enough to be compiled, where the runtime allows that.
  const odd = range(100_000).filter((n) => n % 2 === 1);
  check("pipeline", odd.sum(), 50_000 ** 2);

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

  if (library.readLog) library.readLog("app.log").verify("café").before("stopped");
  return "ok";
}
