import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { topologicalRunSettled } from "../../src/async";
import { forbidUnhandledRejections } from "../support/leaks";
import { fail, never, sleep, withCode } from "../support/probes";
import { check } from "../support/seeded";

forbidUnhandledRejections();

/** Node `n` needs only smaller nodes, some perhaps twice. */
const graphs = fc
  .array(
    fc.record({
      needs: fc.array(fc.nat(9), { maxLength: 3 }),
      ending: fc.constantFrom("ok", "ok", "ok", "throws", "rejects"),
    }),
    { minLength: 1, maxLength: 10 },
  )
  .map((nodes) =>
    nodes.map(({ needs, ending }, n) => ({ needs: n === 0 ? [] : needs.map((m) => m % n), ending })),
  );

test("agrees with brute force, in whatever order the tasks end", async () => {
  const limits = fc.constantFrom(1, 2, Infinity);
  const property = fc.asyncProperty(
    fc.scheduler(),
    graphs,
    fc.array(fc.nat(9)),
    limits,
    async (scheduler, graph, picks, concurrency) => {
      const roots = picks.map((n) => n % graph.length);
      const allBelow = (n) => graph[n].needs.flatMap((m) => [m, ...allBelow(m)]);
      const resultOf = (n) => `${n}(${graph[n].needs.map(resultOf)})`;
      function outcomeOf(n) {
        if (allBelow(n).some((m) => graph[m].ending !== "ok")) return { status: "skipped" };
        return graph[n].ending === "ok"
          ? { status: "fulfilled", value: resultOf(n) }
          : { status: "rejected", reason: n };
      }
      const expected = new Map(roots.flatMap((n) => [n, ...allBelow(n)]).map((n) => [n, outcomeOf(n)]));

      const calls = [];
      let [running, most] = [0, 0];
      function run(n, results) {
        calls.push(n);
        if (graph[n].ending === "throws") throw n;
        most = Math.max(most, ++running);
        return scheduler.schedule(Promise.resolve()).then(() => {
          running--;
          return graph[n].ending === "ok" ? `${n}(${results})` : Promise.reject(n);
        });
      }
      const outcomes = await scheduler.waitFor(
        topologicalRunSettled(roots, (n) => graph[n].needs, run, { concurrency }),
      );

      expect(outcomes).toEqual(expected);
      expect(calls.sort()).toEqual(
        [...expected.keys()].filter((n) => expected.get(n).status !== "skipped").sort(),
      );
      expect(most).toBeLessThanOrEqual(concurrency);
      const order = [...outcomes.keys()];
      expect(order.every((n, at) => graph[n].needs.every((m) => order.indexOf(m) < at))).toBe(true);
    },
  );
  await check(property, 500);
});

test("skips a long chain", async () => {
  const outcomes = await topologicalRunSettled([25_000], (n) => (n > 0 ? [n - 1] : []), fail("broken"));
  expect([outcomes.size, outcomes.get(25_000)]).toEqual([25_001, { status: "skipped" }]);
});

test("a cycle, a failure of needs and a bad argument are no outcomes", async () => {
  const run = vi.fn();
  await expect(topologicalRunSettled([1], (n) => [n], run)).rejects.toEqual(withCode("ITER_CYCLE"));
  await expect(topologicalRunSettled([1], fail("broken"), run)).rejects.toBe("broken");
  expect(() => topologicalRunSettled([1], () => [])).toThrow(/^topologicalRunSettled.*run must be/);
  expect(run).not.toHaveBeenCalled();
});

test("the signal aborts the tasks under way, and a failure does not", async () => {
  const controller = new AbortController();
  let given;
  const run = (n, _, signal) => (n === 1 ? fail("broken")() : ((given = signal), never()));
  const result = topologicalRunSettled([2, 1], () => [], run, {
    abortRunning: true,
    signal: controller.signal,
  });
  await sleep();
  expect(given.aborted).toBe(false);
  controller.abort("enough");
  await expect(result).rejects.toBe("enough");
  expect(given.reason).toBe("enough");
});
