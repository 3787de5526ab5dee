import fc from "fast-check";
import { onTestFinished, vi } from "vitest";
import { sleep } from "./probes";

export const latencies = fc.array(
  fc.oneof({ weight: 6, arbitrary: fc.integer({ min: 1, max: 20 }) }, fc.integer({ min: 100, max: 2000 })),
  {
    maxLength: 30,
    size: "max",
  },
);

/** Runs a job on the fake clock. `job` gets the callback, and a function to call for each result that it has been given. */
export async function timed(job) {
  const counts = { running: 0, mostRunning: 0, held: 0, mostHeld: 0 };
  async function work(ms) {
    counts.mostRunning = Math.max(counts.mostRunning, ++counts.running);
    counts.held++;
    await sleep(ms);
    // By now a result that was on its way to the consumer has arrived.
    counts.mostHeld = Math.max(counts.mostHeld, counts.held);
    counts.running--;
    return ms;
  }
  const start = Date.now();
  const done = job(work, () => counts.held--).then((result) => ({
    result,
    took: Date.now() - start,
    ...counts,
  }));
  await vi.runAllTimersAsync();
  return done;
}

export function useVirtualClock() {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date"] });
  onTestFinished(() => void vi.useRealTimers());
}

/**
 * When each job starts, by the plain rule. A job has `id`, `ms`, and perhaps `group`, `priority` and the ids that it `needs`.
 * Only the first `most` jobs that have not ended can be seen.
 */
export function scheduleOf(jobs, { concurrency, groupConcurrency = 1, most = Infinity }) {
  const [starts, ended] = [[], new Set()];
  const endOf = (job) => starts[job.id] + job.ms;
  const limitOf = (group) =>
    typeof groupConcurrency === "function" ? groupConcurrency(group) : groupConcurrency;
  for (let now = 0; ended.size < jobs.length;) {
    const open = jobs.filter(({ id }) => !ended.has(id)).slice(0, most);
    const running = open.filter(({ id }) => id in starts);
    const hasRoom = ({ group }) =>
      group === undefined || running.filter((other) => Object.is(other.group, group)).length < limitOf(group);
    const [next] = open
      .filter((job) => !(job.id in starts) && hasRoom(job) && (job.needs ?? []).every((id) => ended.has(id)))
      .sort((a, b) => (b.priority ?? 0) - (a.priority ?? 0));
    if (next && running.length < concurrency) {
      starts[next.id] = now;
    } else {
      const [first] = running.sort((a, b) => endOf(a) - endOf(b));
      now = endOf(first);
      ended.add(first.id);
    }
  }
  return starts;
}
