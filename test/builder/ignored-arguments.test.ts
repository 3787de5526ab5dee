import { describe, expect, test } from "vitest";
import { chainSearch, cursor, explore, range, repeat, walk } from "../../src";
import { exploreAsync, walkAsync } from "../../src/async";
import { argumentsIn, tableFor, terminalForms } from "../support/operators";
import { thrownBy } from "../support/probes";

const { signal } = new AbortController();
const none = () => null;

/** The arguments that a call works with, followed by something that has no meaning, in each later place. */
function withExtras(args) {
  const meaningless = [Symbol("extra"), signal, new Date(0), { parallel: 2 }];
  const gaps = [0, 1, 2, 3].map((length) => Array(length).fill(undefined));
  return [
    ...gaps.flatMap((gap) => meaningless.map((extra) => [...args, ...gap, extra])),
    ...[0, "text", none].map((extra) => [...args, ...gaps[3], extra]),
  ];
}

describe.each([
  ["sync", explore],
  ["async", exploreAsync],
])("%s", (kind, start) => {
  test.each([...tableFor(kind), ...terminalForms])(
    "%s ignores no argument, and the explorer stays usable",
    async (name, row) => {
      const explorer = start([1]).expand(none);
      for (const args of withExtras(argumentsIn(row, name)))
        expect(() => explorer[name](...args)).toThrow(TypeError);
      expect(await explorer.toArray()).toEqual([1]);
    },
  );
});

test.each([
  () => chainSearch("ab").search("a", "b"),
  () => chainSearch("ab").solutions(1),
  () => range(9).windows(3, "partial"),
  () => range(9).map(none, {}),
])("%s is refused", (call) => {
  expect(call).toThrow(/takes (no|one) argument/);
});

test("the refusal says where a signal or a concurrency belongs", () => {
  const advice = (call) => thrownBy(call).message;
  for (const call of [
    () => exploreAsync([]).toArray({ signal }),
    () => exploreAsync([]).toArray(signal),
    () => exploreAsync([]).map(none, { signal }),
  ])
    expect(advice(call)).toContain("exploreAsync(source, { signal })");
  expect(advice(() => explore([]).map(none, { concurrency: 2 }))).toContain("use map in exploreAsync()");
  expect(advice(() => walk(0, none, signal))).toContain("such as { signal }, got an AbortSignal");
});

test("an object that has an option by its class is still options", async () => {
  const controller = new AbortController();
  controller.abort("enough");
  await expect(walkAsync(0, none, controller).count()).rejects.toBe("enough");
  expect(walk(0, (n) => [n], Object.create({ maxDepth: 2 })).count()).toBe(3);
});

test.each([explore, cursor, chainSearch])("%o serves as the callback of map", async (start) => {
  const rows = [[1, 2], [3]];
  const read = (explorers) => explorers.map((each) => each.toArray());
  expect(read(rows.map(start))).toEqual(rows);
  expect(read(explore(rows).map(start).toArray())).toEqual(rows);
  expect(explore(rows).flatMap(start).toArray()).toEqual([1, 2, 3]);
  for (const concurrency of [1, 2]) {
    expect(read(await exploreAsync(rows).map(start, { concurrency }).toArray())).toEqual(rows);
    expect(await exploreAsync(rows).flatMap(start, { concurrency }).toArray()).toEqual([1, 2, 3]);
  }
});

test("undefined is no argument, and the protocol and close take anything", () => {
  const explorer = repeat(1).take(2, undefined);
  expect([explorer.checkPoint(1), explorer.yield(1), explorer.next(1).value]).toEqual([true, 1, 1]);
  explorer.close(new Error("from a listener"));
  expect(explorer.toArray()).toEqual([]);
});
