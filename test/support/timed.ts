import fc from "fast-check";
import { vi } from "vitest";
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
