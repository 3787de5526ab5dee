import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { topologicalRun, topologicalRunSettled } from "../../src/async";
import { countPendingPromises, forbidUnhandledRejections } from "../support/leaks";
import { fail, sleep } from "../support/probes";
import { check } from "../support/seeded";
import { scheduleOf, useVirtualClock } from "../support/timed";

forbidUnhandledRejections();

/** A task needs only earlier ones. No two have one priority, or end at the same moment. */
const graphs = fc
  .array(
    fc.tuple(
      fc.array(fc.nat(), { maxLength: 2 }),
      fc.constantFrom("a", "b", undefined),
      fc.nat(9),
      fc.nat(9),
    ),
    { maxLength: 13, size: "max" },
  )
  .map((all) =>
    all.map(([needs, group, length, rank], id) => ({
      id,
      group,
      needs: id === 0 ? [] : needs.map((n) => n % id),
      ms: length * 2 ** 15 + 2 ** id,
      priority: rank * 20 - id - 50,
    })),
  );
const needsIn = (tasks) => (task) => task.needs.map((id) => tasks[id]);
const leaf = () => null;

describe.each([topologicalRun, topologicalRunSettled])("$name", (runAll) => {
  test("starts the task with the greatest priority of those that can start", async () => {
    useVirtualClock();
    const property = fc.asyncProperty(
      graphs,
      fc.constantFrom(1, 2, 3, Infinity),
      fc.constantFrom(1, 2),
      fc.boolean(),
      async (tasks, concurrency, groupConcurrency, isAsync) => {
        const [start, starts] = [Date.now(), []];
        const run = (task) => ((starts[task.id] = Date.now() - start), sleep(task.ms));
        const priority = isAsync ? async (task) => task.priority : (task) => task.priority;
        const done = runAll(tasks, needsIn(tasks), run, {
          concurrency,
          groupConcurrency,
          priority,
          group: (task) => task.group,
        });
        await vi.runAllTimersAsync();
        await done;
        expect(starts).toEqual(scheduleOf(tasks, { concurrency, groupConcurrency }));
      },
    );
    await check(property, 200);
  });

  test("starts tasks of one priority as it does without any", () =>
    check(
      fc.asyncProperty(graphs, fc.constantFrom(1, 2, Infinity), async (tasks, concurrency) => {
        async function orderWith(options) {
          const order = [];
          await runAll(tasks, needsIn(tasks), ({ id }) => order.push(id), { concurrency, ...options });
          return order;
        }
        expect(await orderWith({ priority: () => 7 })).toEqual(await orderWith({}));
      }),
      100,
    ));

  test("reports each node once, as soon as it has ended or is known to be skipped", async () => {
    useVirtualClock();
    const property = fc.asyncProperty(
      graphs,
      fc.nat(15),
      fc.constantFrom(2, Infinity),
      async (tasks, failing, concurrency) => {
        const [reports, ends] = [[], new Map()];
        async function run({ id, ms }) {
          await sleep(ms);
          ends.set(id, Date.now());
          return id === failing ? Promise.reject("failed") : id;
        }
        const onProgress = (progress) => reports.push({ ...progress, at: Date.now() });
        const done = runAll(tasks, needsIn(tasks), run, {
          concurrency,
          onProgress,
          awaitRunning: true,
        }).catch((error) => error);
        await vi.runAllTimersAsync();

        expect(reports.map(({ node }) => node.id).sort((a, b) => a - b)).toEqual([...tasks.keys()]);
        reports.forEach(({ node: { id }, outcome, at, ...counts }, i) => {
          const ended =
            id === failing ? { status: "rejected", reason: "failed" } : { status: "fulfilled", value: id };
          expect(outcome).toEqual(ends.has(id) ? ended : { status: "skipped" });
          expect([at, counts]).toEqual([
            ends.get(id) ?? ends.get(failing),
            { done: i + 1, total: tasks.length },
          ]);
        });
        if (runAll === topologicalRunSettled)
          expect(await done).toEqual(new Map(reports.map(({ node, outcome }) => [node, outcome])));
        else if (failing < tasks.length) expect(await done).toBe("failed");
      },
    );
    await check(property, 200);
  });

  test.each(["group", "priority", "onProgress"])(
    "fails if %s throws or rejects, and starts no more",
    async (name) => {
      for (const callback of [fail("broken"), () => Promise.reject("broken")]) {
        const run = vi.fn();
        await expect(runAll([1, 2, 3], leaf, run, { concurrency: 1, [name]: callback })).rejects.toBe(
          "broken",
        );
        expect(run).toHaveBeenCalledTimes(name === "onProgress" ? 1 : 0);
      }
    },
  );

  test("reports nothing after an abort", async () => {
    const [controller, onProgress] = [new AbortController(), vi.fn()];
    const run = (n) => (n === 2 ? controller.abort("enough") : sleep(1));
    await expect(runAll([1, 2], leaf, run, { signal: controller.signal, onProgress })).rejects.toBe("enough");
    await sleep(5);
    expect(onProgress).not.toHaveBeenCalled();
  });

  test("refuses a bad option before anything is read, and a priority that is no number", async () => {
    const needs = vi.fn();
    for (const options of [
      { priority: 1 },
      { onProgress: true },
      { group: "a" },
      { groupConcurrency: 2 },
      { maxWaiting: 1 },
    ])
      expect(() => runAll([1], needs, String, options)).toThrow(Object.keys(options)[0]);
    expect(needs).not.toHaveBeenCalled();
    await expect(runAll([1], leaf, String, { priority: () => undefined })).rejects.toThrow(
      "priority must be a number",
    );
  });

  test("leaves no promise pending", async () => {
    const options = { concurrency: 2, group: (n) => n % 2, priority: Number, onProgress() {} };
    const run = async (n) => n === 3 && fail("broken")();
    expect(await countPendingPromises(() => runAll([1, 2, 3, 4, 5], leaf, run, options))).toBe(0);
  });
});
