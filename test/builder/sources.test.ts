import { describe, expect, test, vi } from "vitest";
import { cursor, explore, iterate, range, repeat } from "../../src";
import { byProtocol, CountDown, fail, probe } from "../support/probes";

test("explore reads every kind of source", () => {
  let n = 0;
  const bare = { next: () => (n < 2 ? { value: ++n } : { done: 1 }) };
  const backwards = Object.assign([2, 1], { [Symbol.iterator]: () => [1, 2].values() });
  for (const source of [[1, 2], new Set([1, 2]), Uint8Array.of(1, 2), bare, range(1, 3), backwards]) {
    expect(explore(source).toArray()).toEqual([1, 2]);
  }
  expect(explore("a😀").toArray()).toEqual(["a", "😀"]);
  expect(explore(new CountDown(2)).toArray()).toEqual([2, 1]);
});

test("an array is read live until its end has been reached", () => {
  const array = [1];
  const explorer = explore(array).tap((n) => n < 3 && array.push(n + 1));
  expect([...explorer]).toEqual([1, 2, 3]);
  array.push(4);
  expect([...explorer]).toEqual([]);
});

test("an iterable is opened at the first pull", () => {
  const open = vi.fn(() => probe());
  const explorer = explore({ [Symbol.iterator]: open });
  expect(open).not.toHaveBeenCalled();
  explorer.first();
  expect(open).toHaveBeenCalledOnce();
});

test("an iterator that throws is not closed, as in for…of", () => {
  const source = Object.assign(probe(), { next: fail(new Error("broken")) });
  expect(() => explore(source).toArray()).toThrow("broken");
  expect(source.closes).toBe(0);
});

test("a core is closed once if it is left early, and not moved past what is needed", () => {
  const [left, finished] = [new CountDown(5), new CountDown(2)];
  explore(left).take(2).toArray();
  explore(finished).toArray();
  expect([left.closes, left.yield(), finished.closes]).toEqual([1, 4, 0]);
});

test("range", () => {
  expect([[...range(3)], [...range(2, 4)], [...range(3, 0, -2)], [...range(-1)], [...range(1, 1)]]).toEqual([
    [0, 1, 2],
    [2, 3],
    [3, 1],
    [],
    [],
  ]);
  expect(range(0, 1, 0.1).count()).toBe(10);
  expect(range(0, -Infinity, -1).drop(2).first()).toBe(-2);
});

test("iterate computes only what is asked for; repeat stops after times", () => {
  const double = vi.fn((n) => 2 * n);
  expect(iterate(1, double).take(3).toArray()).toEqual([1, 2, 4]);
  expect(double.mock.calls).toEqual([
    [1, 0],
    [2, 1],
  ]);
  expect([[...repeat("x", 2)], [...repeat("x", 0)], repeat(1).take(99).sum()]).toEqual([["x", "x"], [], 99]);
});

describe("cursor", () => {
  test.each([false, true])("turns round on the current element (looked at: %s)", (looked) => {
    const it = cursor([1, 2, 3, 4]);
    byProtocol(it, 2);
    if (looked) it.yield();
    expect(it.reverse().toArray()).toEqual([3, 2, 1]);
  });

  test("comes back in at the end that it left", () => {
    const it = cursor([1, 2, 3]);
    expect([[...it], [...it.reverse(false)], [...it.reverse(true)], [...it.reverse()]]).toEqual([
      [1, 2, 3],
      [],
      [3, 2, 1],
      [1, 2, 3],
    ]);
    expect([...cursor([]).reverse()]).toEqual([]);
  });

  test("in a loop it turns on the loop's element", () => {
    const it = cursor([1, 2, 3, 4]);
    const seen = [];
    for (const n of it) if (seen.push(n) === 3) it.reverse();
    expect(seen).toEqual([1, 2, 3, 2, 1]);
  });
});
