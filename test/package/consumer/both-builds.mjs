import assert from "node:assert/strict";
import { createRequire } from "node:module";

const paths = ["", "/async", "/event-log", "/expect", "/node"].map((path) => `iter-explorer${path}`);
const esm = Object.assign({}, ...(await Promise.all(paths.map((path) => import(path)))));
const cjs = Object.assign({}, ...paths.map(createRequire(import.meta.url)));
assert.notEqual(esm.Explorer, cjs.Explorer);

for (const [one, other] of [
  [esm, cjs],
  [cjs, esm],
]) {
  // The entry points of one build share one core.
  assert.ok(one.lines("app.log") instanceof one.Explorer);
  assert.ok(one.readLog("app.log") instanceof one.EventLog);
  assert.throws(() => one.exploreAsync([]).yield(), one.ExplorerError);

  // The other build takes an explorer over, expands it and closes it.
  const log = new one.EventLog();
  const roots = { next: () => ({ value: 1, done: false }), return: log.fn("return", () => ({})) };
  const tree = one.explore(roots).expand((n) => (n < 3 ? [n + 1] : null));
  assert.equal(other.explore(tree).expandAll().withDepth().take(4).join(" "), "0,1 1,2 2,3 0,1");
  assert.throws(() => tree.count(), { code: "ITER_MOVED" });
  assert.equal(log.count(other.call("return")), 1);
  assert.ok(other.eventLogMatchers.toMatchEvents(log, one.call("return")).pass);

  assert.equal(await other.exploreAsync(one.range(4)).sum(), 6);
  assert.equal(await other.exploreAsync(one.exploreAsync([1, 2]).map(async (n) => n * 2)).sum(), 6);
}
console.log("ok");
