import { getEventListeners } from "node:events";
import { inspect } from "node:util";
import { describe, expect, test, vi } from "vitest";
import { explore } from "../../src";
import { exploreAsync, merge, walkAsync, zipAsync } from "../../src/async";
import { deferred, forbidUnhandledRejections } from "../support/leaks";
import { asyncProbe, below, CountDown, fail, never, probe, sleep, withCode } from "../support/probes";
import { testInTwoSizes } from "../support/sizes";

forbidUnhandledRejections();

const belowLater = async (n) => below(n);

/** A core whose `checkPoint()` and `close()` take time. */
class SlowCountDown extends CountDown {
  async checkPoint() {
    await sleep();
    return super.checkPoint();
  }
  async close() {
    await sleep();
    super.close();
  }
}

describe("steering", () => {
  test.each([
    () => exploreAsync([3, 2, 1]).expand(belowLater),
    () => exploreAsync(new SlowCountDown(3)),
    () => exploreAsync(explore([3, 2, 1]).expand(below)).tap(sleep),
    () => exploreAsync([3, 2, 1]).expand(belowLater).expandOnIteration(),
  ])("inside for await refers to the loop's element", async (make) => {
    const [explorer, seen] = [make(), []];
    for await (const n of explorer) {
      seen.push(`${explorer.depth()}:${explorer.yield()}`);
      if (n === 3) explorer.expandChildren();
    }
    expect(seen).toEqual(["0:3", "1:2", "1:1", "0:2", "0:1"]);
  });

  test("rootCurrent closes the outer levels", async () => {
    const { source, counts } = asyncProbe([3, 9]);
    const explorer = exploreAsync(source).expand(belowLater).rootCurrent();
    await explorer.checkPoint();
    explorer.expandChildren();
    await explorer.checkPoint();
    expect(await explorer.rootCurrent().withDepth().join(" ")).toBe("0,2 0,1");
    expect(counts.closes).toBe(1);
  });

  test("a cursor awaits checkPoint() after opening", async () => {
    const firstLeaves = exploreAsync([3, 2])
      .expand(async (n) => (n > 1 ? [n - 1] : null))
      .transformWith(async (cursor) => {
        while ((await cursor.checkPoint()) && cursor.yield() > 1) cursor.expandChildren();
        return cursor.depth();
      });
    expect(await firstLeaves.toArray()).toEqual([2, 1]);
  });

  test("the protocol asks for checkPoint() to be awaited first", () => {
    const explorer = exploreAsync(asyncProbe().source);
    for (const method of ["yield", "iterNext", "expandChildren"])
      expect(explorer[method].bind(explorer)).toThrow("Await");
    expect(explorer.depth()).toBe(0);
    expect(() => explorer.expandAll()).toThrow(withCode("ITER_NOT_EXPANDABLE"));
  });

  test("children that throw at once close the source", async () => {
    const { source, counts } = asyncProbe();
    const explorer = exploreAsync(source).expand(fail("broken"));
    await explorer.next();
    expect(() => explorer.expandChildren()).toThrow("broken");
    expect([(await explorer.next()).done, counts.closes]).toEqual([true, 1]);
  });
});

describe("closing", () => {
  test("goes innermost first, each awaited before the next", async () => {
    const order = [];
    async function* level(n) {
      try {
        yield n;
      } finally {
        await sleep(3 * n);
        order.push(n);
      }
    }
    await exploreAsync(level(0))
      .expandAll((n) => level(n + 1))
      .includes(2);
    expect(order).toEqual([2, 1, 0]);
  });

  test("an error from closing is reported, after the rest is closed", async () => {
    const [a, b] = [asyncProbe(undefined, { onClose: fail("closing") }), asyncProbe()];
    await expect(zipAsync(a.source, b.source).first()).rejects.toBe("closing");
    expect(b.counts.closes).toBe(1);
  });

  test("await using closes, and waits for it", async () => {
    const core = new SlowCountDown(3);
    {
      await using explorer = exploreAsync(core);
      await explorer.next();
    }
    expect(core.closes).toBe(1);
  });

  test("return() lets earlier calls finish, and does nothing on a handle that was taken over", async () => {
    const explorer = exploreAsync(asyncProbe().source);
    const results = await Promise.all([explorer.next(), explorer.return(), explorer.next()]);
    expect(results.map((result) => result.value)).toEqual([0, undefined, undefined]);
    const old = exploreAsync([1]);
    const taker = old.drop(0);
    await Promise.all([old.return(), old.close()]);
    expect(await taker.toArray()).toEqual([1]);
  });

  test("a promised source that comes too late is closed on arrival", async () => {
    const [late, { source, counts }] = [deferred(), asyncProbe()];
    const explorer = exploreAsync([0]).flatMap(() => late.promise);
    const next = explorer.next();
    await explorer.close();
    late.resolve(source);
    await sleep();
    expect([(await next).done, counts.pulls, counts.closes]).toEqual([true, 0, 1]);
  });

  test("a user's layer that stops early has its upstream closed once", async () => {
    const { source, counts } = asyncProbe();
    const belowTwo = (upstream) => ({
      ...upstream,
      async checkPoint() {
        if ((await upstream.checkPoint()) && upstream.yield() < 2) return true;
        await upstream.close();
        return false;
      },
    });
    expect(await exploreAsync(source).layer(belowTwo).toArray()).toEqual([0, 1]);
    expect(counts.closes).toBe(1);
  });

  testInTwoSizes(
    (depth) => `a chain ${depth} deep, and as many concats, do not overflow the stack`,
    { small: 25_000, full: 100_000, codegenMatters: false },
    async (depth) => {
      const next = async (n) => [n + 1].values();
      expect((await walkAsync(0, next).find((visit) => visit.value === depth)).depth).toBe(depth);
      let explorer = exploreAsync([], { signal: new AbortController().signal });
      for (let i = 0; i < depth; i++) explorer = explorer.concat([i]);
      expect(await explorer.count()).toBe(depth);
    },
  );
});

describe("a signal", () => {
  test("that is aborted already lets nothing be read", async () => {
    const source = probe();
    await expect(exploreAsync(source, { signal: AbortSignal.abort("no") }).count()).rejects.toBe("no");
    expect([source.pulls, source.closes]).toEqual([0, 1]);
  });

  test.each([
    (signal) => exploreAsync([1], { signal }).map(never).count(),
    (signal) => exploreAsync([1], { signal }).forEach(never),
    (signal) => exploreAsync([1], { signal }).zip(never()).count(),
    (signal) => merge(never(), exploreAsync([1], { signal }).filter(never)).count(),
    (signal) => walkAsync(0, never, { signal }).count(),
    (signal) => exploreAsync({ next: async () => ({ value: 1 }), return: never }, { signal }).first(),
  ])("ends a wait anywhere in the pipeline (%#)", async (run) => {
    const controller = new AbortController();
    const result = run(controller.signal);
    await sleep();
    controller.abort("enough");
    await expect(result).rejects.toBe("enough");
    expect(getEventListeners(controller.signal, "abort")).toEqual([]);
  });

  test("aborted between two turns closes at once, and rejects the next", async () => {
    const [controller, { source, counts }, later] = [new AbortController(), asyncProbe(), vi.fn()];
    const explorer = exploreAsync(source, { signal: controller.signal }).tap(later);
    await explorer.next();
    controller.abort("enough");
    expect(counts.closes).toBe(1);
    await expect(explorer.next()).rejects.toBe("enough");
    expect([(await explorer.next()).done, later.mock.calls.length]).toEqual([true, 1]);
  });

  test("is let go of at the end", async () => {
    const { signal } = new AbortController();
    for await (const n of exploreAsync([1], { signal }))
      expect(getEventListeners(signal, "abort")).toHaveLength(n);
    await exploreAsync(probe(), { signal }).first();
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });
});

test("borrow leaves the lender open, with the element that stopped a takeWhile", async () => {
  const lines = exploreAsync(asyncProbe(["a", "b", "", "c"]).source);
  expect(
    await lines
      .borrow()
      .takeWhile(async (line) => line)
      .toArray(),
  ).toEqual(["a", "b"]);
  expect(await lines.toArray()).toEqual(["", "c"]);
});

test("a borrower and its lender may wait at once, and each gets an element", async () => {
  const lender = exploreAsync(asyncProbe().source);
  const [a, b] = await Promise.all([lender.borrow().first(), lender.next()]);
  expect([a, b.value]).toEqual([0, 1]);
});

test("any value is an element, and a promise among them is not awaited", async () => {
  const values = [undefined, null, NaN, never()];
  const seen = await exploreAsync(values)
    .filter(async () => true)
    .sorted(() => 0)
    .toArray();
  expect(seen).toEqual([null, NaN, values[3], undefined]);
});

test("walkAsync copies a promised array of children", async () => {
  const kids = [1, 2];
  const visits = walkAsync(0, async (n) => (n === 0 ? kids : null)).tap((v) => v.value === 1 && kids.pop());
  expect(await visits.count()).toBe(3);
});

test("reduce without a seed starts from the first element", async () => {
  expect(await exploreAsync([5, 6, 7]).reduce(async (sum, n, i) => sum + n * i)).toBe(25);
  await expect(exploreAsync([]).reduce((a) => a)).rejects.toThrow(TypeError);
});

test("console.log shows the layers", () => {
  const explorer = exploreAsync([1]).map(String).filter(Boolean).take(1);
  expect(inspect(explorer)).toBe("AsyncExplorer { array → map → filter → take }");
});

test.each([
  [() => exploreAsync(7), /exploreAsync\(\): source must be .*got 7/],
  [() => exploreAsync([], { signal: {} }), "signal must be an AbortSignal"],
  [() => merge([], null), /merge\(\): each source .*got null/],
  [() => exploreAsync([]).map(String, { concurrency: 0 }), /map\(concurrency\).*got 0/],
  [() => exploreAsync([]).map(String, { ordered: "no" }), /ordered must be a boolean/],
  [() => exploreAsync([]).batches({}), /size must be a positive integer, got undefined/],
  [() => exploreAsync([]).batches({ size: 2, maxWaitMs: -1 }), /maxWaitMs .*got -1/],
  [() => exploreAsync([]).find(), /find\(predicate\)/],
  [() => walkAsync(0, below, { order: "sideways" }), /walkAsync\(order\)/],
])("a bad argument throws at the call (%#)", (call, message) => {
  expect(call).toThrow(message);
});

test.each([
  [() => exploreAsync(Promise.resolve(7)), /the promised source .*got 7/],
  [() => exploreAsync([1]).flatMap(async () => "text"), /other than a string/],
  [() => exploreAsync([1]).flatMap(async () => null), /got null/],
  [() => exploreAsync({ next: async () => 1 }), /next\(\) must give \{ value, done \}, got 1/],
])("a bad result rejects (%#)", async (make, message) => {
  await expect(make().count()).rejects.toThrow(message);
});
