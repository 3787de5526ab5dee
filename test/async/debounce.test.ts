import fc from "fast-check";
import { EventEmitter, on } from "node:events";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { exploreAsync } from "../../src/async";
import { forbidUnhandledRejections } from "../support/leaks";
import { sleep } from "../support/probes";
import { check } from "../support/seeded";

forbidUnhandledRejections();
beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date"] }));
afterEach(() => void vi.useRealTimers());

test("gives the elements that no other followed in time, however slow the consumer is", async () => {
  const gaps = fc.array(fc.constantFrom(0, 10, 99, 101, 300), { maxLength: 10 });
  const property = fc.asyncProperty(gaps, fc.constantFrom(0, 1000), async (after, pause) => {
    const [emitter, seen, start] = [new EventEmitter(), [], Date.now()];
    const done = exploreAsync(on(emitter, "change", { close: ["end"] }))
      .debounce(100)
      .forEach(([i]) => seen.push([i, Date.now() - start]) && pause && sleep(pause));
    const expected = [];
    for (const [i, gap] of after.entries()) {
      if (gap > 100 || i === after.length - 1)
        expected.push([i, pause ? expect.any(Number) : Date.now() - start + Math.min(gap, 100)]);
      emitter.emit("change", i);
      await vi.advanceTimersByTimeAsync(gap);
    }
    emitter.emit("end");
    await vi.runAllTimersAsync();
    await done;
    expect(seen).toEqual(expected);
  });
  await check(property, 100);
});

test("leaves no timer or listener after an early exit", async () => {
  const emitter = new EventEmitter();
  const changes = exploreAsync(on(emitter, "change")).debounce(100);
  const first = changes.next();
  emitter.emit("change", "a");
  await vi.advanceTimersByTimeAsync(100);
  emitter.emit("change", "b");
  await vi.advanceTimersByTimeAsync(1);
  expect([(await first).value, vi.getTimerCount()]).toEqual([["a"], 1]);
  await changes.return();
  expect([vi.getTimerCount(), emitter.eventNames()]).toEqual([0, []]);
});
