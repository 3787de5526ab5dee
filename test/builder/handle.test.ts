import { Readable } from "node:stream";
import { inspect } from "node:util";
import { describe, expect, test, vi } from "vitest";
import { chainSearch, explore, Explorer, ExplorerError, IterableDecorator, range, walk } from "../../src";
import { below, CountDown, fail, probe, thrownBy, withCode } from "../support/probes";

describe("the protocol", () => {
  test.each(["yield", "iterNext", "expandChildren"])("%s() past the end throws ITER_EXHAUSTED", (method) => {
    const error = thrownBy(() => explore([]).expand(below)[method]());
    expect(error).toBeInstanceOf(ExplorerError);
    expect(error).toMatchObject({
      name: "ExplorerError",
      code: "ITER_EXHAUSTED",
      message: expect.stringContaining(method),
    });
  });

  test("a misuse leaves the explorer usable", () => {
    const explorer = explore([1, 2]);
    for (const method of ["expandChildren", "expandAll", "expandOnIteration"]) {
      expect(() => explorer[method]()).toThrow(withCode("ITER_NOT_EXPANDABLE"));
    }
    expect(explorer.toArray()).toEqual([1, 2]);
  });

  test("iterNext() without yield() skips pending transforms, and the index still counts", () => {
    const [first, second] = [vi.fn((n, i) => [n, i]), vi.fn((pair) => pair)];
    const explorer = explore("abc").map(first).take(5).map(second);
    explorer.checkPoint();
    explorer.iterNext();
    expect(explorer.yield()).toEqual(["b", 1]);
    expect([first.mock.calls.length, second.mock.calls.length]).toEqual([1, 1]);
    expect(explorer.toArray()).toEqual([
      ["b", 1],
      ["c", 2],
    ]);
  });

  test("inside for…of it stands on the loop's element", () => {
    const explorer = range(6).map((n) => n * 10);
    const seen = [];
    for (const n of explorer) {
      seen.push([n, explorer.yield()]);
      explorer.iterNext();
      explorer.iterNext();
    }
    expect(seen).toEqual([
      [0, 0],
      [20, 20],
      [40, 40],
    ]);
  });

  test("any value is an element", () => {
    const values = [undefined, null, NaN, Promise.resolve(), Symbol("end"), false, 0, ""];
    const through = explore(values)
      .map((x) => x)
      .filter(() => true)
      .unique()
      .dropRepeats()
      .zip(values)
      .map(([x]) => x);
    through.toArray().forEach((value, i) => expect(value).toBe(values[i]));
    expect.assertions(values.length);
  });
});

describe("ownership", () => {
  test("the old handle throws ITER_MOVED, which names the method that took it", () => {
    const explorer = explore([1]);
    explorer.filter(Boolean);
    const uses = [
      "checkPoint",
      "yield",
      "iterNext",
      "expandChildren",
      "depth",
      "rootCurrent",
      "next",
      "borrow",
      Symbol.iterator,
    ];
    for (const method of uses) expect(() => explorer[method]()).toThrow(withCode("ITER_MOVED"));
    expect(() => explorer.pipe((e) => e)).toThrow("taken over by filter()");
  });

  test("closing the old handle leaves the new one alone", () => {
    const explorer = explore([1, 2]);
    const doubled = explorer.map((n) => 2 * n);
    explorer.close();
    expect(doubled.toArray()).toEqual([2, 4]);
  });

  test("a finished explorer is just done", () => {
    const explorer = explore([1]);
    expect([[...explorer], [...explorer], explorer.next(), explorer.toArray()]).toEqual([
      [1],
      [],
      { done: true },
      [],
    ]);
  });

  test("a takeover from inside a callback stands", () => {
    const explorer = explore([1, 2]).map((n) => (n === 1 && explorer.take(1), n));
    explorer.next();
    expect(() => explorer.next()).toThrow("take()");
  });

  test("an error from closing reaches the caller when there is no other", () => {
    const error = new Error("closing");
    expect(thrownBy(() => explore(probe(undefined, { onClose: fail(error) })).first())).toBe(error);
  });
});

describe("as an iterable", () => {
  test("works wherever the language takes one", async () => {
    const [a, b] = range(Infinity);
    expect([a, b]).toEqual([0, 1]);
    expect(new Map(explore("ab").withIndex())).toEqual(
      new Map([
        [0, "a"],
        [1, "b"],
      ]),
    );
    expect(Array.from(range(3), (n) => -n)).toEqual([-0, -1, -2]);
    expect([
      ...(function* () {
        yield* range(2);
      })(),
    ]).toEqual([0, 1]);
    expect(await Readable.from(range(3)).toArray()).toEqual([0, 1, 2]);
    expect(new Explorer(new Set([1])).toArray()).toEqual([1]);
    expect(range(1)).toBeInstanceOf(IterableDecorator);
  });

  test("break, destructuring and using each close the source once", () => {
    const sources = [probe(), probe(), probe()];
    for (const n of explore(sources[0])) if (n > 1) break;
    const [_first] = explore(sources[1]);
    {
      using explorer = explore(sources[2]);
      explorer.next();
    }
    expect(sources.map((source) => source.closes)).toEqual([1, 1, 1]);
  });

  test("console.log shows the layers and consumes nothing", () => {
    const source = probe();
    const explorer = explore(source)
      .map(String)
      .expandAll(() => null)
      .sorted()
      .take(1);
    expect(inspect(explorer)).toBe("Explorer { iterator → transform → expandAll → sorted → take }");
    expect(source.pulls).toBe(0);
    explorer.zip();
    expect(inspect(explorer)).toBe("Explorer { taken over by zip() }");
    expect(inspect(explore(new CountDown(1)).expand(below))).toBe("Explorer { CountDown → expand }");
    expect(inspect([walk(1, below), chainSearch([])])).toBe(
      "[ Explorer { walk }, Explorer { chainSearch } ]",
    );
  });
});

test("a subclass may have members of any everyday name", () => {
  class Mine extends Explorer {
    da = 7;
    latest = "mine";
    puller = "mine";
    takePlan() {}
    runInto() {}
  }
  const mine = new Mine(range(4).map((n) => n + 1));
  expect([mine.next().value, mine.yield(), mine.map((n) => 2 * n).toArray()]).toEqual([1, 1, [4, 6, 8]]);
  expect([mine.da, mine.latest, mine.puller, new Mine([1, 2]).sum()]).toEqual([7, "mine", "mine", 3]);
});

test("take counts the elements that iterNext() passes over unseen", () => {
  const source = probe();
  const explorer = explore(source).take(2);
  explorer.iterNext();
  explorer.iterNext();
  expect([explorer.checkPoint(), source.pulls, source.closes]).toEqual([false, 2, 1]);
});
