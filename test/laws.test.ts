import fc from "fast-check";
import { readFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { explore } from "../src";
import { argumentsIn, combiners, methodsOf, tableFor, terminalForms, terminals } from "./support/operators";
import { byProtocol, CountDown, fail, probe, thrownBy, withCode } from "./support/probes";
import { check } from "./support/seeded";
import { compiled, interpreted, readers, twiceCompiled } from "./support/tiers";

const table = tableFor("sync");
const arrays = fc.array(fc.nat(9));
const digits = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

test("the tables have every operator and terminal", () => {
  expect(methodsOf(explore([]))).toEqual({
    operators: table.map(([name]) => name).sort(),
    terminals: Object.keys(terminals).sort(),
  });
});

test("each operator's doc comment says what it buffers and what becomes of expansion", () => {
  const source = readFileSync(new URL("../src/builder/explorer.ts", import.meta.url), "utf8");
  const comments = [...source.matchAll(/\/\*\*((?:(?!\*\/)[^])*)\*\/\n {2}(\w+)[<(]/g)];
  expect(new Set(comments.map((match) => match[2]))).toEqual(new Set(table.map(([name]) => name)));
  for (const [, comment, name] of comments) expect(comment, name).toMatch(/Buffers [^]*expansion/);
});

describe.each([...table, ...Object.entries(combiners)])("%s", (_, entry) => {
  const { fn, use, model, pulls = 2, expansion = "passes", lends, silent } = entry;

  test("agrees with an array, however it is read", () => {
    const property = fc.property(arrays, (array) => {
      for (const read of Object.values(readers))
        expect(read(use(explore(array), fn))).toEqual(model(array, fn));
    });
    check(property, 40);
  });

  test("agrees with an array in a loop that is really compiled", () => {
    expect(twiceCompiled(() => use(explore(digits), fn).toArray())).toEqual(Array(2).fill(model(digits, fn)));
    const [, iterated] = twiceCompiled(() => [...use(explore(digits), fn).map((value) => value)]);
    expect(iterated).toEqual(model(digits, fn));
  });

  if (!lends)
    test("consumes of a borrowed explorer what the manual says", () => {
      for (const read of Object.values(readers)) {
        const lender = explore(digits);
        read(use(lender.borrow(), fn).take(2));
        expect(lender.toArray()).toEqual(digits.slice(pulls - (entry.looksAhead ? 1 : 0)));
      }
    });

  test("is lazy", () => {
    const [source, callback] = [probe(), vi.fn(fn)];
    use(explore(source), callback);
    expect([source.pulls, callback.mock.calls.length]).toEqual([0, 0]);
  });

  test.each(Object.entries(readers))("reads nothing ahead, and then closes once (%s)", (_, read) => {
    const source = probe(pulls === Infinity ? digits : undefined);
    expect(read(use(explore(source), fn).take(2))).toHaveLength(2);
    expect(source.pulls).toBe(pulls === Infinity ? digits.length + 1 : pulls);
    expect(source.closes).toBe(lends || source.ended ? 0 : 1);
  });

  test("closes a source that it never pulled, once", () => {
    const source = probe();
    const explorer = use(explore(source), fn);
    explorer.close();
    explorer.close();
    expect([...explorer]).toEqual([]);
    expect([source.pulls, source.closes]).toEqual([0, lends ? 0 : 1]);
  });

  test("does not close a source that has ended, nor pull it again", () => {
    const source = probe([0, 1]);
    const explorer = use(explore(source), fn);
    byProtocol(explorer);
    expect(explorer.checkPoint()).toBe(false);
    explorer.close();
    expect([source.pulls, source.closes]).toEqual([3, 0]);
  });

  test("goes on from where its source was left", () => {
    const peeked = explore(digits).map((n) => n);
    peeked.next();
    peeked.iterNext();
    peeked.checkPoint();
    expect(use(peeked, fn).toArray()).toEqual(model(digits.slice(1), fn));
  });

  if (!lends)
    test("takes the explorer over", () => {
      const explorer = explore(digits);
      use(explorer, fn);
      expect(() => explorer.next()).toThrow(withCode("ITER_MOVED"));
      expect(() => use(explorer, fn)).toThrow(withCode("ITER_MOVED"));
    });

  test(`expansion ${expansion}`, () => {
    const explorer = use(explore(new CountDown(6)), fn);
    if (expansion === "stops") {
      expect(() => explorer.expandChildren()).toThrow(withCode("ITER_NOT_EXPANDABLE"));
      expect(explorer.depth()).toBe(0);
      return;
    }
    explorer.expandChildren();
    if (expansion === "passes") expect(explorer.depth()).toBe(1);
    else expect(explorer.checkPoint()).toBe(true);
  });

  if (fn && !silent)
    describe("its callback", () => {
      test("runs once for each element, however often that is looked at", () => {
        const [plain, nosy] = [vi.fn(fn), vi.fn(fn)];
        use(explore(digits), plain).toArray();
        for (const explorer = use(explore(digits), nosy); explorer.checkPoint(); explorer.iterNext()) {
          expect(explorer.yield()).toBe(explorer.yield());
          explorer.depth();
        }
        expect(nosy.mock.calls).toEqual(plain.mock.calls);
        expect(new Set(nosy.mock.calls.map(String)).size).toBe(nosy.mock.calls.length);
        expect(nosy.mock.contexts.every((self) => self === undefined)).toBe(true);
      });

      test.each(Object.entries(readers).filter(([name]) => name !== "protocol"))(
        "stops when it closes its own explorer (%s)",
        (_, read) => {
          const source = probe();
          const callback = vi.fn((...args) => {
            if (callback.mock.calls.length === 3) explorer.close();
            return fn(...args);
          });
          const explorer = use(explore(source), callback);
          read(explorer);
          expect([callback.mock.calls.length, source.closes]).toEqual([3, 1]);
        },
      );

      test.each(Object.entries(readers))("closes on a throw, and its error wins (%s)", (_, read) => {
        const error = new Error("callback");
        const source = probe(undefined, { onClose: fail(new Error("closing")) });
        const callback = vi.fn(fail(error)).mockImplementationOnce(fn).mockImplementationOnce(fn);
        expect(thrownBy(() => read(use(explore(source), callback)))).toBe(error);
        expect(source.closes).toBe(1);
      });
    });
});

describe.each(terminalForms)("%s", (name, { fn, use, model, pulls }) => {
  describe.each([interpreted, compiled])("%o", (tier) => {
    test("agrees with an array", () => {
      check(
        fc.property(
          arrays,
          (array) => void expect(tier(() => use(explore(array), fn))).toEqual(model(array, fn)),
        ),
        40,
      );
    });

    test("reads no more than it needs, and closes what is left", () => {
      const source = probe(digits);
      tier(() => use(explore(source), fn));
      expect([source.pulls, source.closes]).toEqual(pulls ? [pulls, 1] : [11, 0]);
    });

    if (fn)
      test("closes when its callback throws", () => {
        const [source, error] = [probe(), new Error("callback")];
        const callback = vi.fn(fail(error)).mockImplementationOnce(fn);
        expect(thrownBy(() => tier(() => use(explore(source), callback)))).toBe(error);
        expect(source.closes).toBe(1);
      });
  });

  test("agrees with an array in a loop that is really compiled", () => {
    expect(twiceCompiled(() => use(explore(digits), fn))).toEqual(Array(2).fill(model(digits, fn)));
  });

  test("takes the explorer over, and the error names it", () => {
    const explorer = explore([[1, 2]]).filter(() => false);
    explorer[name](...argumentsIn({ use, fn }, name));
    expect(() => explorer.toArray()).toThrow(`taken over by ${name}()`);
  });
});
