import { buildSync } from "esbuild";
import { describe, expect, test, vi } from "vitest";
import { backtrack, chainSearch, explore, iterate, range, repeat } from "../../src";
import { ROOT, runModule } from "../support/child";
import { tableFor, terminalForms } from "../support/operators";
import { byProtocol, probe, thrownBy, withCode } from "../support/probes";
import { SLOW, testInTwoSizes } from "../support/sizes";
import { readers, twiceCompiled } from "../support/tiers";

describe.each(Object.entries(readers))("%s", (name, read) => {
  test("next is read once, as the language does", () => {
    const iterator = {
      get next() {
        let count = 0;
        return () => ({ value: count++, done: count > 4 });
      },
    };
    expect(read(explore(iterator).take(9))).toEqual([0, 1, 2, 3]);
  });

  test.each([
    ["an array", () => explore(Array.from({ length: 999 }, (_, i) => i))],
    ["a typed array", () => explore(Uint16Array.from({ length: 999 }, (_, i) => i))],
    ["a range", () => range(1e6)],
    ["iterate", () => iterate(0, (n) => n + 1)],
    [
      "a zip",
      () =>
        range(999)
          .zip(repeat(0))
          .map(([n]) => n),
    ],
  ])("a filter that closes its explorer over %s stops it", (_, start) => {
    const predicate = vi.fn((n) => n === 5 && explorer.close());
    const explorer = start().filter(predicate);
    expect([read(explorer), predicate.mock.calls.length]).toEqual([[], 6]);
  });

  test.each(["flatMap", "expandAll"])(
    "a source that %s returns after it has closed its explorer is closed",
    (method) => {
      const [outer, inner] = [probe(), probe()];
      const explorer = explore(outer)[method]((n) => {
        if (n < 4) return [];
        explorer.close();
        return inner;
      });
      read(explorer);
      expect([outer.closes, inner.closes, inner.pulls]).toEqual([1, 1, 0]);
    },
  );

  test("a generator that closes its explorer is closed once it has yielded", () => {
    const cleanUp = vi.fn();
    const explorer = explore(
      (function* () {
        try {
          for (let n = 0; ; n++) yield n === 4 ? explorer.close() : n;
        } finally {
          cleanUp();
        }
      })(),
    ).filter((n) => n !== undefined);
    expect([read(explorer), cleanUp.mock.calls.length]).toEqual([[0, 1, 2, 3], 1]);
  });

  test.each(["next", "checkPoint", "iterNext"])(
    "a callback that calls %s() on its explorer is refused",
    (method) => {
      const source = probe();
      const explorer = explore(source).map((n) => (n === 3 ? explorer[method]() : n));
      const isTerminal = name === "interpreted" || name === "compiled";
      expect(thrownBy(() => read(explorer))).toEqual(
        isTerminal ? withCode("ITER_MOVED") : expect.any(TypeError),
      );
      expect(source.closes).toBe(1);
    },
  );

  test("10,000 stages need no deeper stack", () => {
    let explorer = range(3);
    for (let i = 0; i < 5000; i++) explorer = explorer.map((n) => n + 1).drop(0);
    expect(read(explorer)).toEqual([5000, 5001, 5002]);
  });

  test("a chain that is too long to be pulled is still closed", () => {
    const source = probe();
    let explorer = explore(source);
    for (let i = 0; i < 20_000; i++) explorer = explorer.chunks(1);
    expect(() => read(explorer)).toThrow(RangeError);
    expect(source.closes).toBe(1);
  });
});

test("a source that calls next() on its explorer, or a borrower of it, is refused", () => {
  const explorer = explore({ next: () => explorer.next() });
  expect(() => explorer.next()).toThrow("already running");
  const lender = range(9).map(() => borrower.next());
  const borrower = lender.borrow();
  expect(() => lender.next()).toThrow("already running");
});

test("a callback may ask its explorer for the depth", () => {
  const explorer = explore([1])
    .expandAll((n) => (n < 3 ? [n + 1] : null))
    .map(() => explorer.depth());
  expect([...explorer]).toEqual([0, 1, 2]);
});

test.each([
  (e) => e.next(),
  (e) => e.checkPoint() && e.iterNext(),
  (e) => e.next() && e.yield() && e.checkPoint(),
])("an explorer that is extended 10,000 times while it is read stays flat (%#)", SLOW, (read) => {
  let explorer = range(1, Infinity);
  for (let i = 0; i < 5000; i++) {
    read(explorer);
    explorer = explorer.drop(1);
    explorer.checkPoint();
    explorer = explorer.map((n) => n);
  }
  expect(explorer.first()).toBe(10_001);
});

const judging = [...tableFor("sync"), ...terminalForms].filter(([, { fn, anyResult }]) => fn && !anyResult);

test.each([...judging.map(([name]) => name), "sorted"])(
  "%s refuses an async function, and leaves the explorer usable",
  (method) => {
    const explorer = range(2);
    expect(() => explorer[method](async () => false)).toThrow(/is an async function.*exploreAsync/);
    expect(explorer.toArray()).toEqual([0, 1]);
  },
);

test("so do the searches and a changed filter, but not map", async () => {
  const no = async () => false;
  for (const use of [
    () => backtrack(1, () => [], no),
    () => chainSearch([]).search(no),
    () => range(1).mutableFilter().andFilter(no),
  ])
    expect(use).toThrow("exploreAsync");
  expect(await Promise.all(range(1).map(no))).toEqual([false]);
});

test("an array that changes under a compiled toArray gives no holes", () => {
  const results = twiceCompiled(() => {
    const data = [1, 2, 3, 4];
    return explore(data)
      .map((n) => (n === 2 ? data.pop() : n))
      .toArray();
  });
  expect(results).toStrictEqual(Array(2).fill([1, 4, 3]));
});

test("with its properties mangled, a long pipeline gives what a short one does", SLOW, async () => {
  const contents = `
    import { explore, range, zip } from "iter-explorer";
    for (const size of [3, 250_000]) {
      const data = range(size).map((n) => n + 1).toArray();
      const sums = [
        explore(data).filter((n) => n > 1).drop(1).take(size).flatMap((n) => new Set([n])).count() + 2,
        zip(data, data).takeWhile(([n]) => n > 0).count(),
        explore(new Set(data)).expandAll(() => null).findIndex((n) => n === size) + 1,
        [...explore(new Set(data)).map((n) => n)].length,
      ];
      console.log(sums.join());
    }`;
  const builtIn = [Object, Array, Math, Number, Symbol, Set, Map, Function, String, ArrayBuffer, console]
    .flatMap((owner) => [owner, owner.prototype ?? {}].flatMap(Object.getOwnPropertyNames))
    .concat("next", "done", "value", "return");
  const [{ text }] = buildSync({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    write: false,
    // The text has to fit on a command line.
    minifyWhitespace: true,
    mangleProps: /./,
    reserveProps: new RegExp(`^(${builtIn.filter((name) => /^\w+$/.test(name)).join("|")})$`),
  }).outputFiles;
  expect(await runModule(text)).toBe("3,3,3,3\n250000,250000,250000,250000");
});

testInTwoSizes(
  (size) => `more than ${size} keys are ITER_LIMIT`,
  { small: 1_000_000, full: 2 ** 24, codegenMatters: false },
  async (size) => {
    // At the small size a Set that is full sooner stands in for the engine's.
    const output = await runModule(
      `import { range } from "iter-explorer";
       if (${size} < 2 ** 24) globalThis.Set = class extends Set {
         size = ${size};
         add() { throw new RangeError("Set maximum size exceeded"); }
       };
       try { range(Infinity).unique().count(); } catch (error) { console.log(error.code); }`,
    );
    expect(output).toBe("ITER_LIMIT");
  },
);

test("a flatMap whose source closes the explorer is not called again, in a compiled loop too", () => {
  function run() {
    const seen = [];
    const explorer = iterate(0, (n) => (n === 4 && explorer.close(), n + 1)).flatMap((n) => [seen.push(n)]);
    explorer.count();
    return seen.at(-1);
  }
  expect(twiceCompiled(run)).toEqual([4, 4]);
});

test("stages that are added while an element is held go on from that element", () => {
  for (const extend of [(e) => e.map((n) => n + 1), (e) => e.filter((n) => n > 10).map((n) => n + 1)]) {
    const tens = explore([1, 2, 3]).map((n) => 10 * n);
    tens.yield();
    expect(byProtocol(extend(tens))).toEqual(extend([10, 20, 30]));
  }
});
