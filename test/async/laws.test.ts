import fc from "fast-check";
import { AsyncLocalStorage } from "node:async_hooks";
import { getEventListeners } from "node:events";
import { promiseHooks } from "node:v8";
import { describe, expect, test, vi } from "vitest";
import { exploreAsync, merge, mergeSortedAsync, zipAsync } from "../../src/async";
import { countPendingPromises, forbidUnhandledRejections } from "../support/leaks";
import { methodsOf, tableFor, terminalForms, terminals } from "../support/operators";
import { asyncProbe, CountDown, fail, never, sleep, withCode } from "../support/probes";
import { check } from "../support/seeded";

forbidUnhandledRejections();

/** Passes every call on. `IterableDecorator` cannot, since it does not await. */
const passThrough = (source) => ({ ...source });

const table = [
  ...tableFor("async").filter(([name]) => name !== "layer"),
  ["layer", { use: (e) => e.layer(passThrough), model: (a) => a }],
];
const combiners = [
  ["merge()", { use: (e) => merge(e, []), model: (a) => a, expansion: "stops" }],
  ["mergeSortedAsync()", { use: (e) => mergeSortedAsync([e, []]), model: (a) => a, expansion: "stops" }],
  ["zipAsync()", { use: (e) => zipAsync(e), model: (a) => a.map((n) => [n]) }],
  ["exploreAsync()", { use: (e) => exploreAsync(e), model: (a) => a }],
  ["takeUntil(signal)", { use: (e) => e.takeUntil(new AbortController().signal), model: (a) => a }],
  [
    "a step with group",
    {
      fn: (n) => 2 * n,
      use: (e, f) => e.map(f, { group: (n) => n % 2 }),
      model: (a, f) => a.map(f),
      expansion: "stops",
    },
  ],
];
const digits = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
const promising =
  (fn) =>
  async (...args) =>
    fn(...args);
const readers = {
  terminal: (e) => e.toArray(),
  async "for await"(e) {
    const values = [];
    for await (const value of e) values.push(value);
    return values;
  },
  async protocol(e) {
    const values = [];
    for (; await e.checkPoint(); e.iterNext()) values.push(e.yield());
    return values;
  },
};

test("the tables have every operator and terminal", () => {
  expect(methodsOf(exploreAsync([]))).toEqual({
    operators: table.map(([name]) => name).sort(),
    terminals: Object.keys(terminals).sort(),
  });
});

describe.each([...table, ...combiners])("%s", (_, entry) => {
  const { fn, use, model, pulls = 2, readsAhead = 0, expansion = "passes", lends, silent } = entry;

  test("agrees with an array, whether or not source and callback wait", async () => {
    const property = fc.asyncProperty(
      fc.array(fc.nat(9)),
      fc.boolean(),
      fc.boolean(),
      async (array, a, b) => {
        for (const read of Object.values(readers)) {
          const explorer = use(exploreAsync(a ? asyncProbe(array).source : array), b ? promising(fn) : fn);
          expect(await read(explorer)).toEqual(model(array, fn));
        }
      },
    );
    await check(property, 40);
  });

  test("leaves no promise pending once it has ended, failed or been left", async () => {
    const steps = (last) =>
      exploreAsync(digits).map(async (n) => (n === 5 ? last(n) : n), { concurrency: 2 });
    for (const read of [...Object.values(readers), (e) => e.first()]) {
      for (const last of [(n) => n, fail("broken")])
        expect(await countPendingPromises(() => read(use(steps(last), promising(fn))))).toBe(0);
    }
  });

  test("is lazy, and closes a source that it never pulled, once", async () => {
    const [{ source, counts }, callback] = [asyncProbe(), vi.fn(fn)];
    const explorer = use(exploreAsync(source), callback);
    await sleep();
    await Promise.all([explorer.close(), explorer.close()]);
    expect(await explorer.next()).toEqual({ done: true, value: undefined });
    expect([counts.pulls, callback.mock.calls.length, counts.closes]).toEqual([0, 0, lends ? 0 : 1]);
  });

  test.each(Object.entries(readers))("reads nothing ahead, and then closes once (%s)", async (_, read) => {
    const { source, counts } = asyncProbe(pulls === Infinity ? digits : undefined);
    expect(await read(use(exploreAsync(source), promising(fn)).take(2))).toEqual(
      model(digits, fn).slice(0, 2),
    );
    const needed = pulls === Infinity ? digits.length + 1 : pulls;
    expect(counts.pulls).toBeOneOf(digits.slice(0, readsAhead + 1).map((more) => needed + more));
    expect(counts.closes).toBe(lends || counts.ended ? 0 : 1);
  });

  test("answers overlapping calls in order", async () => {
    const explorer = use(exploreAsync(asyncProbe(digits).source), promising(fn));
    const expected = model(digits, fn);
    const results = await Promise.all([...expected, "end", "after it"].map(() => explorer.next()));
    expect(results.map((result) => result.value)).toEqual([...expected, undefined, undefined]);
  });

  test("an abort rejects behind a read that never settles, closes, and leaves no listener", async () => {
    const controller = new AbortController();
    const source = { [Symbol.asyncIterator]: () => source, next: never, return: vi.fn(never) };
    const result = use(exploreAsync(source, { signal: controller.signal }), fn).toArray();
    await sleep();
    controller.abort("enough");
    await expect(result).rejects.toBe("enough");
    expect(source.return).toHaveBeenCalledTimes(lends ? 0 : 1);
    expect(getEventListeners(controller.signal, "abort")).toEqual([]);
  });

  test("passes on the error of its source, which it does not close", async () => {
    const source = { [Symbol.asyncIterator]: () => source, next: promising(fail("broken")), return: vi.fn() };
    await expect(use(exploreAsync(source), fn).toArray()).rejects.toBe("broken");
    expect(source.return).not.toHaveBeenCalled();
  });

  if (!lends)
    test("takes the explorer over", async () => {
      const explorer = exploreAsync(digits);
      use(explorer, fn);
      await expect(explorer.next()).rejects.toEqual(withCode("ITER_MOVED"));
      await expect(explorer.toArray()).rejects.toEqual(withCode("ITER_MOVED"));
      expect(() => use(explorer, fn)).toThrow(withCode("ITER_MOVED"));
    });

  test(`expansion ${expansion}`, async () => {
    const explorer = use(exploreAsync(new CountDown(6)), fn);
    await explorer.checkPoint();
    if (expansion === "stops") return expect(() => explorer.expandChildren()).toThrow("nothing upstream");
    explorer.expandChildren();
    expect(await explorer.checkPoint()).toBe(true);
    if (expansion === "passes") expect(explorer.depth()).toBe(1);
  });

  if (!fn || silent) return;

  test("its callback runs once for each element, waiting or not", async () => {
    const [plain, waiting] = [vi.fn(fn), vi.fn(promising(fn))];
    await use(exploreAsync(digits), plain).toArray();
    await readers.protocol(use(exploreAsync(asyncProbe(digits).source), waiting));
    expect(waiting.mock.calls).toEqual(plain.mock.calls);
    expect(new Set(plain.mock.calls.map(String)).size).toBe(plain.mock.calls.length);
  });

  if (entry.catches) return;

  test.each([fail, (error) => promising(fail(error))])(
    "a failing callback closes, and wins",
    async (failing) => {
      for (const read of Object.values(readers)) {
        const { source, counts } = asyncProbe(undefined, { onClose: fail("closing") });
        const callback = vi.fn(failing("callback")).mockImplementationOnce(fn).mockImplementationOnce(fn);
        await expect(read(use(exploreAsync(source), callback))).rejects.toBe("callback");
        expect([counts.closes, callback.mock.calls.length]).toEqual([1, 3]);
      }
    },
  );
});

describe.each(terminalForms)("%s", (_, { fn, use, model, pulls }) => {
  test("agrees with an array", async () => {
    const property = fc.asyncProperty(fc.array(fc.nat(9)), async (array) => {
      expect(await use(exploreAsync(array), fn)).toEqual(model(array, fn));
      expect(await use(exploreAsync(asyncProbe(array).source), promising(fn))).toEqual(model(array, fn));
    });
    await check(property, 40);
  });

  test("reads no more than it needs, and closes what is left", async () => {
    const { source, counts } = asyncProbe(digits);
    await use(exploreAsync(source), promising(fn));
    expect([counts.pulls, counts.closes]).toEqual(pulls ? [pulls, 1] : [11, 0]);
  });

  if (fn)
    test("closes when its callback rejects", async () => {
      const { source, counts } = asyncProbe();
      await expect(use(exploreAsync(source), promising(fail("callback")))).rejects.toBe("callback");
      expect(counts.closes).toBe(1);
    });
});

test("a promise that is left pending is counted", async () => {
  expect(await countPendingPromises(() => void new Promise(() => {}))).toBe(1);
});

test("the callbacks of a web stream run in the context in which it was made", async () => {
  const context = new AsyncLocalStorage();
  const pipeline = exploreAsync([1, 2])
    .map(() => sleep())
    .map(() => context.getStore());
  const stream = context.run("maker ", () => pipeline.toReadableStream());
  const read = () => new Response(stream.pipeThrough(new TextEncoderStream())).text();
  expect(await context.run("reader ", read)).toBe("maker maker ");
});

test.each([Infinity, 2])("the work of a tee grows as its branches do (maxLag %d)", async (maxLag) => {
  async function promisesFor(count) {
    let made = 0;
    const stop = promiseHooks.onInit(() => made++);
    await Promise.all(
      exploreAsync(digits)
        .tee(count, { maxLag })
        .map((branch) => branch.map(async (n) => n).count()),
    );
    stop();
    return made;
  }
  expect(await promisesFor(400)).toBeLessThan(12 * (await promisesFor(40)));
});
