import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { topologicalRun } from "../../src/async";
import { dags, reachable } from "../support/graphs";
import { forbidUnhandledRejections } from "../support/leaks";
import { check } from "../support/seeded";

forbidUnhandledRejections();

const settle = () => new Promise((resolve) => setImmediate(resolve));

/** A run whose tasks end when the test says so. */
function steered(graph, roots, options) {
  const state = { started: [], running: new Map(), outcome: undefined };
  function run(node, results, ...rest) {
    state.started.push(node);
    return new Promise((resolve, reject) => {
      state.running.set(node, { finish: () => resolve(`${node}(${results})`), reject, rest });
    }).finally(() => state.running.delete(node));
  }
  topologicalRun(roots, (n) => graph[n], run, options).then(
    (results) => (state.outcome = { results }),
    (error) => (state.outcome = { error }),
  );
  return state;
}

test("no task starts early or twice, no slot is idle while one is ready, and none starts after a failure", () => {
  const cases = fc.record({
    graph: dags,
    picks: fc.array(fc.nat(), { minLength: 1, maxLength: 4 }),
    concurrency: fc.constantFrom(1, 2, 3, undefined),
    awaitRunning: fc.boolean(),
    failing: fc.nat(20),
    schedule: fc.infiniteStream(fc.nat()),
  });
  return check(
    fc.asyncProperty(cases, async ({ graph, picks, concurrency, awaitRunning, failing, schedule }) => {
      const roots = picks.map((n) => n % graph.length);
      const nodes = reachable(graph, roots);
      const run = steered(graph, roots, { concurrency, awaitRunning });
      const done = new Set();
      let startedAtFailure;
      for (await settle(); run.running.size > 0; await settle()) {
        const open = nodes.filter((n) => !done.has(n) && graph[n].every((need) => done.has(need)));
        expect(open).toEqual(expect.arrayContaining([...run.running.keys()]));
        if (!startedAtFailure) expect(run.running.size).toBe(Math.min(open.length, concurrency ?? Infinity));
        expect(run.outcome).toEqual(startedAtFailure && !awaitRunning ? { error: "failed" } : undefined);

        const [node, task] = [...run.running][schedule.next().value % run.running.size];
        expect(task.rest).toEqual([]);
        if (node === failing) {
          startedAtFailure = [...run.started];
          task.reject("failed");
        } else {
          done.add(node);
          task.finish();
        }
      }
      const resultOf = (n) => `${n}(${graph[n].map(resultOf)})`;
      const results = new Map(nodes.map((n) => [n, resultOf(n)]));
      expect(run.outcome).toEqual(startedAtFailure ? { error: "failed" } : { results });
      expect(run.started.toSorted()).toEqual((startedAtFailure ?? nodes).toSorted());
    }),
  );
});

test("a cycle is named before anything runs", async () => {
  const needs = { docs: [], app: ["db"], db: ["log"], log: ["db"] };
  const run = vi.fn();
  await expect(topologicalRun(["docs", "app"], async (name) => needs[name], run)).rejects.toMatchObject({
    code: "ITER_CYCLE",
    cycle: ["db", "log", "db"],
  });
  expect(run).not.toHaveBeenCalled();
});

test("a chain of 100,000 runs in order", async () => {
  const results = await topologicalRun(
    [99_999],
    (n) => (n > 0 ? [n - 1] : []),
    (_, [below = -1]) => below + 1,
  );
  expect([results.size, [...results].every(([n, result], i) => n === i && result === i)]).toEqual([
    100_000,
    true,
  ]);
});

test("nodes of one key run once, and no roots give an empty Map", async () => {
  const needs = ({ id }) => (id === "log" ? [] : [{ id: "log" }]);
  const results = await topologicalRun([{ id: "a" }, { id: "b" }], needs, ({ id }, parts) => id + parts, {
    key: ({ id }) => id,
  });
  expect([...results]).toEqual([
    [{ id: "log" }, "log"],
    [{ id: "a" }, "alog"],
    [{ id: "b" }, "blog"],
  ]);
  expect(await topologicalRun([], needs, needs)).toEqual(new Map());
});

test("a task that throws at once keeps its ready siblings from starting", async () => {
  const run = vi.fn(() => {
    throw new Error("no compiler");
  });
  await expect(topologicalRun([1, 2], () => [], run)).rejects.toThrow("no compiler");
  expect(run).toHaveBeenCalledTimes(1);
});

test.each(["a failure", "an abort"])(
  "abortRunning stops the tasks under way at %s, with the cause",
  async (cause) => {
    const controller = new AbortController();
    const options = { abortRunning: true, awaitRunning: true, signal: controller.signal };
    const run = steered([[1, 2], [], []], [0], options);
    await settle();
    if (cause === "a failure") run.running.get(1).reject(cause);
    else controller.abort(cause);
    await settle();
    expect([run.running.get(2).rest[0].reason, run.outcome]).toEqual([cause, undefined]);
    for (const { finish } of run.running.values()) finish();
    await settle();
    expect([run.outcome, run.started]).toEqual([{ error: cause }, [1, 2]]);
  },
);

test("nothing runs under a signal that has aborted", async () => {
  const run = vi.fn();
  await expect(topologicalRun([1], () => [], run, { signal: AbortSignal.abort("late") })).rejects.toBe(
    "late",
  );
  expect(run).not.toHaveBeenCalled();
});

test.each([{ concurrency: 0 }, { ordered: true }, { abortRunning: 1 }, { signal: {} }, { key: "id" }])(
  "%o is refused at the call",
  (options) => {
    expect(() =>
      topologicalRun(
        [1],
        () => [],
        () => 1,
        options,
      ),
    ).toThrow(/^topologicalRun\(/);
  },
);
