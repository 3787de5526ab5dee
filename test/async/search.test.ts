import fc from "fast-check";
import { once } from "node:events";
import { createServer } from "node:http";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { foldTree, walkAll } from "../../src";
import { foldTreeAsync, walkAllAsync, walkAsync } from "../../src/async";
import { dags, graphs, reachable, showVisit } from "../support/graphs";
import { deferred, forbidUnhandledRejections } from "../support/leaks";
import { asyncProbe, sleep, withCode } from "../support/probes";
import { check } from "../support/seeded";
import { testInTwoSizes } from "../support/sizes";

forbidUnhandledRejections();

const itself = (value) => value;

/** Makes callbacks wait for the scheduler, and counts those under way. Children come in three kinds of source. */
function scheduled(scheduler, graph) {
  const world = { running: 0, most: 0, opened: [], sources: [] };
  world.later =
    (fn) =>
    async (...args) => {
      world.most = Math.max(world.most, ++world.running);
      await scheduler.schedule(Promise.resolve());
      world.running--;
      return fn(...args);
    };
  const stream = (n) => world.sources[world.sources.push(asyncProbe(graph[n])) - 1].source;
  const kinds = [world.later((n) => graph[n]), world.later(stream), (n) => graph[n]];
  world.children = (n) => (world.opened.push(n), kinds[n % 3](n));
  world.key = (n) => scheduler.schedule(Promise.resolve(n));
  world.expectTidy = async (concurrency) => {
    await scheduler.waitIdle();
    await sleep();
    expect(world.most).toBeLessThanOrEqual(concurrency);
    for (const { counts } of world.sources) expect(counts.closes).toBeOneOf(counts.ended ? [0, 1] : [1]);
  };
  return world;
}
const concurrencies = fc.integer({ min: 1, max: 4 });

test("a concurrent walk gives the visits of a breadth-first one, and opens no skipped node", async () => {
  const settings = fc.record({ revisit: fc.boolean(), maxDepth: fc.nat(4) });
  const property = fc.asyncProperty(
    fc.scheduler(),
    graphs,
    concurrencies,
    settings,
    fc.nat(8),
    fc.nat(30),
    async (scheduler, graph, concurrency, options, skipped, most) => {
      const world = scheduled(scheduler, graph);
      const roots = [0, graph.length - 1];
      const read = (visits) =>
        visits
          .tap((v) => v.value === skipped && v.skipChildren())
          .take(most)
          .map(showVisit)
          .toArray();
      const visits = walkAllAsync(Promise.resolve(roots), world.children, {
        ...options,
        key: world.key,
        concurrency,
      });
      expect(await scheduler.waitFor(read(visits))).toEqual(
        read(walkAll(roots, (n) => graph[n], { ...options, key: itself, order: "breadth" })),
      );
      expect(world.opened).not.toContain(skipped);
      await world.expectTidy(concurrency);
    },
  );
  await check(property);
});

test("out of order, each node within reach still comes once", async () => {
  const depths = fc.option(fc.nat(3), { nil: Infinity });
  const property = fc.asyncProperty(
    fc.scheduler(),
    graphs,
    concurrencies,
    depths,
    async (scheduler, graph, concurrency, maxDepth) => {
      const world = scheduled(scheduler, graph);
      const values = (visits) =>
        visits
          .map(({ value }) => value)
          .sorted()
          .toArray();
      const visits = walkAsync(0, world.children, { key: itself, maxDepth, concurrency, ordered: false });
      expect(await scheduler.waitFor(values(visits))).toEqual(
        values(walkAll([0], (n) => graph[n], { key: itself, maxDepth, order: "breadth" })),
      );
      await world.expectTidy(concurrency);
    },
  );
  await check(property);
});

test("foldTreeAsync gives what foldTree gives, or names a real cycle", async () => {
  const property = fc.asyncProperty(
    fc.scheduler(),
    fc.oneof(graphs, dags),
    concurrencies,
    fc.boolean(),
    async (scheduler, graph, concurrency, isKeyed) => {
      const world = scheduled(scheduler, graph);
      const show = (n, results, { leaving }) => `${n}${leaving}(${results})`;
      const options = isKeyed ? { key: world.key } : { maxDepth: 2 };
      const folded = foldTreeAsync(0, world.children, world.later(show), { ...options, concurrency });
      const result = await scheduler.waitFor(folded.catch(itself));
      if (isKeyed && reachable(graph, [0]).some((n) => reachable(graph, graph[n]).includes(n))) {
        expect([result.code, result.cycle.at(-1)]).toEqual(["ITER_CYCLE", result.cycle[0]]);
        expect(result.cycle.slice(1).filter((to, i) => !graph[result.cycle[i]].includes(to))).toEqual([]);
      } else {
        expect(result).toBe(foldTree(0, (n) => graph[n], show, isKeyed ? {} : options));
        if (isKeyed) expect(world.opened.sort()).toEqual(reachable(graph, [0]));
      }
      await world.expectTidy(concurrency);
    },
  );
  await check(property);
});

describe("a crawl of a service", () => {
  /** It answers the oldest request only when 8 are under way, or no more can come. */
  async function serve(onRequest = () => {}) {
    const site = { requested: [], held: [], most: 0 };
    const server = createServer(({ url }, response) => {
      const page = Number(url.slice(1));
      const links = page === 0 ? [...Array(100).keys()] : [0, (7 * page) % 100];
      site.requested.push(page);
      site.most = Math.max(
        site.most,
        site.held.push(() => response.end(JSON.stringify(links))),
      );
      onRequest(site);
      if (page === 0 || site.requested.length === 100) site.held.splice(0).forEach((answer) => answer());
      else if (site.held.length === 8) setTimeout(() => site.held.shift()(), 1);
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close().closeAllConnections());
    site.linksOf = vi.fn(async (page) =>
      (await fetch(`http://127.0.0.1:${server.address().port}/${page}`)).json(),
    );
    return site;
  }

  test.each([true, false])(
    "keeps exactly 8 requests under way, one for each page (ordered: %s)",
    async (ordered) => {
      const site = await serve();
      expect(await walkAsync(0, site.linksOf, { key: itself, concurrency: 8, ordered }).count()).toBe(100);
      expect([site.most, site.requested.length, new Set(site.requested).size]).toEqual([8, 100, 100]);
    },
  );

  test("stops at an abort", async () => {
    const controller = new AbortController();
    const site = await serve(({ requested }) => requested.length === 20 && controller.abort("enough"));
    const visits = walkAsync(0, site.linksOf, { key: itself, concurrency: 8, signal: controller.signal });
    await expect(visits.count()).rejects.toBe("enough");
    await sleep(30);
    expect(site.linksOf).toHaveBeenCalledTimes(20);
  });
});

test("a slow node does not keep the others from being opened", async () => {
  const slow = deferred();
  const children = vi.fn(async (n) => (n === 0 ? [1, 2, 3, 4, 5, 6] : n === 1 ? slow.promise : []));
  const count = walkAsync(0, children, { concurrency: 2 }).count();
  await sleep();
  expect(children).toHaveBeenCalledTimes(7);
  slow.resolve([]);
  expect(await count).toBe(7);
});

test("a parent can drop the rest of an endless source of children", async () => {
  const { source, counts } = asyncProbe();
  const visits = walkAsync(-1, (n) => (n < 0 ? source : null), { concurrency: 2 });
  expect(await visits.tap(({ value, parent }) => value === 2 && parent.skipChildren()).count()).toBe(4);
  expect(counts.closes).toBe(1);
});

describe.each([
  ["walkAsync", (children, options) => walkAsync(0, children, options).count()],
  [
    "foldTreeAsync",
    (children, options) => foldTreeAsync(0, children, async (_, [below = 0]) => below + 1, options),
  ],
])("%s", (_, run) => {
  testInTwoSizes(
    (depth) => `works ${depth} deep`,
    { small: 25_000, full: 1_000_000, codegenMatters: false },
    async (depth) => {
      for (const concurrency of [undefined, 4])
        expect(await run(async (n) => (n < depth ? [n + 1] : null), { concurrency })).toBe(depth + 1);
    },
  );

  test("keeps the limits with concurrency, and passes errors on", async () => {
    const endless = async (n) => [n + 1];
    await expect(run(endless, { concurrency: 2, depthLimit: 5 })).rejects.toEqual(withCode("ITER_LIMIT"));
    await expect(run(endless, { concurrency: 2, maxSteps: 5 })).rejects.toEqual(withCode("ITER_LIMIT"));
    await expect(run(() => Promise.reject("broken"), { concurrency: 2 })).rejects.toBe("broken");
    await expect(run(async () => "text", { concurrency: 2 })).rejects.toThrow("other than a string");
  });
});

test("options without meaning are refused", () => {
  expect(() => walkAsync(0, () => null, { concurrency: 2, order: "pre" })).toThrow('the order is "breadth"');
  expect(() => walkAsync(0, () => null, { ordered: false })).toThrow("without concurrency");
  expect(() => walkAsync(0, () => null, { concurrency: 0 })).toThrow(RangeError);
  expect(() => foldTreeAsync(0, () => null, itself, { ordered: false })).toThrow('no option "ordered"');
});

test("a concurrent fold names an edge back to an ancestor at once", async () => {
  const children = vi.fn((n) => [0, n + 1]);
  await expect(foldTreeAsync(0, children, itself, { key: itself, concurrency: 2 })).rejects.toThrow("0 → 0");
  expect(children).toHaveBeenCalledTimes(1);
});

test.each(["sync", "async"])(
  "%s children of a skipped node are closed before the next are opened",
  async (kind) => {
    let [open, most] = [0, 0];
    function* leaves() {
      most = Math.max(most, ++open);
      try {
        yield* ["leaf", "leaf"];
      } finally {
        open--;
      }
    }
    async function* slowLeaves() {
      yield* leaves();
    }
    const children = (_, { depth }) =>
      depth === 0 ? Array(500).fill("inner") : kind === "sync" ? leaves() : slowLeaves();
    await walkAsync("root", children, { maxDepth: 2 }).forEach(
      ({ depth, parent }) => depth === 2 && parent.skipChildren(),
    );
    expect([most, open]).toEqual([1, 0]);
  },
);
