import fc from "fast-check";
import { expect, test } from "vitest";
import { explore, walk } from "../../src";
import { exploreAsync, walkAsync } from "../../src/async";
import { edgeCost, showVisit, walks } from "../support/graphs";
import { forbidUnhandledRejections } from "../support/leaks";
import { probe } from "../support/probes";
import { check } from "../support/seeded";

forbidUnhandledRejections();

/** The sync side of a twin. Sources are kept, to see whether each was closed. */
function plain(opened) {
  const source = (values) => opened[opened.push(probe(values)) - 1];
  return { start: explore, later: (fn) => fn, source, concurrent: () => undefined };
}

/** The async side, on which the scheduler decides when each read and each answer comes. */
function scheduled(opened, scheduler) {
  const delay = (value) => scheduler.schedule(Promise.resolve()).then(() => value);
  let calls = 0;
  return {
    start: exploreAsync,
    later:
      (fn) =>
      (...args) =>
        calls++ % 3 === 2 ? fn(...args) : delay().then(() => fn(...args)),
    source(values) {
      const counts = plain(opened).source(values);
      const iterator = { next: () => delay(counts.next()), return: () => delay(counts.return()) };
      return { [Symbol.asyncIterator]: () => iterator };
    },
    concurrent: (concurrency) => ({ concurrency }),
  };
}

const total = (numbers) => numbers.reduce((a, b) => a + b, 0) % 17;
const children = (way) => way.later((n) => (n < 2 || n % 4 === 1 ? null : way.source([n >> 1, n >> 2])));
const stages = {
  map: (e, k, way) => e.map(way.later((n, i) => (n * 3 + i + k) % 17)),
  concurrent: (e, k, way) =>
    e.transform(
      way.later((n, i) => (n + i) % 17),
      way.concurrent((k % 4) + 2),
    ),
  filter: (e, k, way) => e.filter(way.later((n) => (n + k) % 3)),
  flatMap: (e, k, way) => e.flatMap(way.later((n) => way.source([n, k, 1].slice(n % 4)))),
  scan: (e, k, way) =>
    e.scan(
      way.later((sum, n) => (sum + n) % 17),
      k,
    ),
  take: (e, k) => e.take(k),
  drop: (e, k) => e.drop(k % 3),
  takeWhile: (e, k, way) => e.takeWhile(way.later((n) => n !== k)),
  dropWhile: (e, k, way) => e.dropWhile(way.later((n) => n < k)),
  unique: (e, k, way) => e.unique(way.later((n) => n % (k + 3))),
  dropRepeats: (e) => e.dropRepeats(),
  chunks: (e, k) => e.chunks((k % 3) + 1).map(total),
  windows: (e, k) => e.windows((k % 3) + 1).map(total),
  groupAdjacent: (e, _, way) => e.groupAdjacent(way.later((n) => n % 2)).map(([, group]) => total(group)),
  sorted: (e, _, way) => e.sorted(way.later((a, b) => (a % 3) - (b % 3))),
  reversed: (e) => e.reversed(),
  zip: (e, k, way) => e.zip(way.source([...Array(k).keys()])).map(total),
  concat: (e, k, way) => e.concat(way.source([k]), [k + 1]),
  withDepth: (e) => e.withDepth().map(total),
  expandAll: (e, k, way) => e.expandAll(children(way), { maxDepth: k % 3 }),
  pruned: (e, k, way) =>
    e
      .expand(children(way), { maxDepth: 2 })
      .filter(way.later((n) => n !== k))
      .expandAll(),
  expandWith: (e, _, way) =>
    e
      .expandWith(way.later((cursor) => (cursor.depth() < 2 ? way.source([cursor.yield() >> 1]) : null)))
      .expandAll(),
  filterWith: (e, k, way) =>
    e
      .expand(children(way))
      .filterWith(way.later((cursor) => cursor.yield() <= k || void cursor.expandChildren())),
};

async function expectTwins(scheduler, run) {
  const [syncSources, asyncSources] = [[], []];
  const expected = run(plain(syncSources));
  expect(await scheduler.waitFor(run(scheduled(asyncSources, scheduler)))).toEqual(expected);
  await scheduler.waitIdle();
  for (const source of asyncSources) expect(source.closes).toBeOneOf(source.ended ? [0, 1] : [1]);
  return [syncSources, asyncSources].map((sources) => sources.map((source) => source.pulls));
}

test("any pipeline gives what its sync twin gives, and reads as much", async () => {
  const chains = fc.array(fc.tuple(fc.constantFrom(...Object.keys(stages)), fc.nat(12)), { maxLength: 5 });
  const property = fc.asyncProperty(
    fc.scheduler(),
    fc.array(fc.nat(16)),
    chains,
    async (scheduler, data, chain) => {
      const [syncPulls, asyncPulls] = await expectTwins(scheduler, (way) =>
        chain.reduce((e, [name, k]) => stages[name](e, k, way), way.start(way.source(data))).toArray(),
      );
      if (chain.every(([name]) => name !== "concurrent")) expect(asyncPulls).toEqual(syncPulls);
    },
  );
  await check(property, 1000);
});

test("any walk gives what its sync twin gives, and reads as much", async () => {
  const property = fc.asyncProperty(
    fc.scheduler(),
    walks,
    async (scheduler, { graph, options, skipped, most }) => {
      const [syncPulls, asyncPulls] = await expectTwins(scheduler, (way) => {
        const best = options.order === "best" && {
          cost: way.later(edgeCost),
          heuristic: way.later((n) => n % 2),
        };
        const next = way.later((n) => (n % 2 ? graph[n] : way.source(graph[n])));
        return (way.start === explore ? walk : walkAsync)(0, next, {
          ...options,
          ...best,
          key: options.key && way.later(options.key),
        })
          .tap((visit) => skipped.includes(visit.value) && visit.skipChildren())
          .take(most)
          .map(showVisit)
          .toArray();
      });
      expect(asyncPulls).toEqual(syncPulls);
    },
  );
  await check(property, 1000);
});
