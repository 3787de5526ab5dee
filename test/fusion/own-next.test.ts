import { beforeEach, expect, test, vi } from "vitest";
import { Explorer, explore } from "../../src";
import { loopCache } from "../../src/fusion/loop-cache";
import { fail, probe, withCode } from "../support/probes";
import { canGenerateCode, pipelineKinds, withTuning } from "../support/tiers";

const numbers = [...Array(600).keys()];

beforeEach(() => loopCache.clear());

/** An explorer of a kind that has been looped over before, and so has its own `next` where the host allows that. */
function warmed(source, callback) {
  const start = (fn) => explore(source()).map((n) => fn(n));
  withTuning({ heat: 0 }, () => [...start((n) => n)]);
  const explorer = start(callback);
  expect(explorer[Symbol.iterator]()).toBe(explorer);
  expect(explorer.next === Explorer.prototype.next).toBe(!canGenerateCode);
  return explorer;
}

test("such an explorer can still be steered, left, and taken over", () => {
  const explorer = warmed(() => numbers, String);
  expect(explorer).toBeInstanceOf(Explorer);
  expect([explorer.next().value, explorer.yield(), explorer.next().value]).toEqual(["0", "0", "1"]);
  explorer.iterNext();
  expect([explorer.yield(), explorer.next().value]).toEqual(["2", "2"]);
  const rest = explorer.take(2);
  expect(() => explorer.next()).toThrow(withCode("ITER_MOVED"));
  expect([...rest]).toEqual(["3", "4"]);
});

test("it closes its source when a callback fails, reads it again, or closes it", () => {
  for (const [act, outcome] of [
    [fail("broken"), "broken"],
    [(explorer) => explorer.next(), expect.any(TypeError)],
    [(explorer) => explorer.close(), [undefined]],
  ]) {
    let source;
    const explorer = warmed(
      () => (source = probe(numbers)),
      () => act(explorer),
    );
    let result;
    try {
      result = [...explorer];
    } catch (error) {
      result = error;
    }
    expect([result, source.closes, explorer.next().done]).toEqual([outcome, 1, true]);
  }
});

test("a next of the user's own is still used", () => {
  warmed(() => numbers, String).close();
  const fn = String;
  const patched = explore(numbers).map((n) => fn(n));
  const next = vi.spyOn(patched, "next");
  class Silent extends Explorer {
    next() {
      return { done: true, value: undefined };
    }
  }
  expect([[...patched].length, next.mock.calls.length]).toEqual([600, 601]);
  expect([...new Silent(explore(numbers).map((n) => fn(n)))]).toEqual([]);
});

test("every element of a loop counts towards compiling its kind", () => {
  for (let run = 0; run < 3; run++) expect([...explore(numbers).filter((n) => n >= 0)]).toEqual(numbers);
  expect(pipelineKinds().map(({ heat }) => heat)).toEqual(canGenerateCode ? [1800] : []);
});
