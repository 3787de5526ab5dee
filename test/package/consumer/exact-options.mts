// Compiled under exactOptionalPropertyTypes: every optional option takes undefined.
import { configure, explore, shortestPaths, walk } from "iter-explorer";
import { exploreAsync, linesOf, topologicalRun, walkAsync } from "iter-explorer/async";
import { EventLog } from "iter-explorer/event-log";

const no = undefined;
const leaf = () => null;
const limits = { key: no, depthLimit: no, maxSteps: no, signal: no };
const pool = { concurrency: no, awaitRunning: no };
const groups = { group: no, groupConcurrency: no };
const best = { cost: no, heuristic: no, frontierLimit: no };

configure({ codegen: no });
explore([1]).expand(leaf, { maxDepth: no, depthLimit: no }).sortedBy(String, { descending: no }).count();
walk(0, leaf, { ...limits, ...best, order: no, ties: no, revisit: no, maxDepth: no }).count();
shortestPaths(0, leaf, () => true, { ...limits, ...best }).count();
await walkAsync(0, leaf, { ...limits, ...best, ...pool, ordered: no }).count();
await topologicalRun([0], leaf, () => 1, {
  ...limits,
  ...pool,
  ...groups,
  abortRunning: no,
  priority: no,
  onProgress: no,
});
await exploreAsync([1], { signal: no })
  .map(String, { ...pool, ...groups, ordered: no, abortRunning: no, maxWaiting: no })
  .batches({ size: 1, maxWaitMs: no })
  .tee(1, { maxLag: no })[0]!
  .count();
await linesOf(["a"], { encoding: no }).count();

const log = EventLog.fromText("a\nb", { parse: no, continues: no, time: no, mask: no });
new EventLog({ clock: no, values: no, mask: no }).toString({ times: no });
log.verifyCount("a", { min: 1, max: no });
log.verifyPairs("a", "b", { same: no, maxOpen: no });
await log.waitFor("a", { timeout: no, signal: no, fromNow: no });
console.log("ok");
