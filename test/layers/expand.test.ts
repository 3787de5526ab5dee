import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { explore, IterableDecorator, range } from "../../src";
import { below, CountDown, fail, probe, withCode } from "../support/probes";
import { check } from "../support/seeded";

const tree = { R: ["A", "b"], A: ["x"] };
const children = (name) => tree[name];

test("random steering agrees with a list of what is still to come", () => {
  const kinds = [below, (n) => new Set(below(n)), (n) => range(n - 1, 0, -1), (n) => new CountDown(n - 1)];
  const starts = [
    () => range(5, 0, -1).expand((n) => kinds[n % 4](n)),
    () => explore(new CountDown(5)),
    () => range(5, 0, -1).expandWith((c) => below(c.yield())),
  ];
  const layers = [
    (e) => e.map((n) => n),
    (e) => e.filter(() => true),
    (e) => e.take(99),
    (e) => e.borrow(),
    (e) => e.zip().map(([n]) => n),
    (e) => e.mutableFilter(),
    (e) => e.layer((source) => new IterableDecorator(source)),
    (e) => e.transformWith((c) => c.yield()),
    (e) => e.filterWith(() => true),
  ];
  const moves = fc.array(
    fc.tuple(fc.constantFrom("iterNext", "expandChildren", "expandChildren", "rootCurrent"), fc.boolean()),
    { maxLength: 20 },
  );
  const property = fc.property(
    fc.constantFrom(...starts),
    fc.array(fc.constantFrom(...layers), { maxLength: 3 }),
    moves,
    (start, through, steps) => {
      const explorer = through.reduce((e, add) => add(e), start());
      let ahead = below(6).map((n) => [0, n]);
      for (const [move, looks] of steps) {
        if (ahead.length === 0) break;
        const [depth, n] = ahead[0];
        if (looks) expect([explorer.depth(), explorer.yield()]).toEqual(ahead[0]);
        explorer[move]();
        if (move === "rootCurrent") ahead = ahead.filter(([d]) => d === depth).map(([, value]) => [0, value]);
        else ahead.splice(0, 1, ...(move === "iterNext" ? [] : below(n).map((child) => [depth + 1, child])));
      }
      expect(explorer.withDepth().toArray()).toEqual(ahead);
    },
  );
  check(property, 2000);
});

test("a filter before expandAll prunes, one after it hides", () => {
  const notA = (name) => name !== "A";
  expect(explore(["R"]).expandAll(children).filter(notA).join()).toBe("R,x,b");
  expect(explore(["R"]).expand(children).filter(notA).expandAll().join()).toBe("R,b");
});

test("inside for…of, depth() and expandChildren() refer to the loop's element", () => {
  const explorer = explore(["R"])
    .expand(children)
    .map((name) => name.toLowerCase());
  const seen = [];
  for (const name of explorer) {
    seen.push(name + explorer.depth());
    explorer.expandChildren();
  }
  expect(seen).toEqual(["r0", "a1", "x2", "b1"]);
});

test("the parent's source does not move until the children are used up", () => {
  const roots = probe([3, 1]);
  const explorer = explore(roots).expandAll(below);
  expect([explorer.borrow().take(4).join(), roots.pulls]).toEqual(["3,2,1,1", 1]);
});

test("take never asks for the children of its last element", () => {
  const spy = vi.fn(below);
  explore([5]).expandAll(spy).take(2).toArray();
  explore([9]).expand(spy).take(2).expandAll().toArray();
  expect(spy.mock.calls).toEqual([[5], [9]]);
});

test("expandOnIteration only marks, and no callback runs again", () => {
  const shout = vi.fn((name) => name.toUpperCase());
  const explorer = explore(["A", "z"]).expand(children).expandOnIteration().map(shout);
  explorer.yield();
  explorer.expandChildren();
  explorer.expandChildren();
  expect([explorer.yield(), explorer.depth(), shout.mock.calls.length]).toEqual(["A", 0, 1]);
  explorer.iterNext();
  expect(explorer.withDepth().toArray()).toEqual([
    [1, "X"],
    [0, "Z"],
  ]);
});

test("expandOnIteration in a loop, under expandAll, and a manual expansion above expandAll lose nothing", () => {
  const marking = () => explore(["R"]).expand(children).expandOnIteration();
  for (const explorer of [marking(), marking().expandAll()]) {
    const seen = [];
    for (const name of explorer) if (seen.push(name)) explorer.expandChildren();
    expect(seen.join()).toBe("R,A,x,b");
  }
});

test("a second expansion adds its depth to the first", () => {
  const both = explore(["A"])
    .expandAll(children)
    .expandAll((name) => (name.length === 1 ? [`${name}!`] : null));
  expect(both.withDepth().join(" ")).toBe("0,A 1,A! 1,x 2,x!");
});

describe("closing", () => {
  const levels = (closed, onClose = () => {}) => {
    const level = (n) => probe([n, n], { onClose: () => (closed.push(n), onClose()) });
    return explore(level(0)).expandAll((n) => level(n + 1));
  };

  test("goes innermost first, also past a level that fails to close", () => {
    const closed = [];
    expect(() =>
      levels(closed, fail(new Error("stuck")))
        .take(3)
        .count(),
    ).toThrow("stuck");
    expect(closed).toEqual([2, 1, 0]);
  });

  test("rootCurrent closes the outer levels at once", () => {
    const closed = [];
    const explorer = levels(closed);
    for (const n of explorer) if (n === 2 && explorer.rootCurrent().depth() === 0) break;
    expect(closed).toEqual([1, 0, 2]);
    expect(explorer.rootCurrent().checkPoint()).toBe(false);
  });

  test("a children function that throws in a manual expansion closes all", () => {
    const source = probe();
    expect(() =>
      explore(source)
        .expand(fail(new Error("broken")))
        .expandChildren(),
    ).toThrow("broken");
    expect(source.closes).toBe(1);
  });
});

describe("depth", () => {
  test("200,000 levels need no stack, also when closed half-way", () => {
    const chain = (wrap) => explore([0]).expandAll((n) => (n < 200_000 ? wrap([n + 1]) : null));
    expect(chain((array) => array).count()).toBe(200_001);
    expect(chain((array) => array.values()).find((n) => n === 100_000)).toBe(100_000);
  });

  test("a cycle ends in ITER_LIMIT, with a hint", () => {
    expect(() =>
      explore([0])
        .expandAll(() => [0])
        .count(),
    ).toThrow(withCode("ITER_LIMIT"));
    expect(() =>
      explore([0])
        .expandAll(() => [0], { depthLimit: 3 })
        .count(),
    ).toThrow(/3 levels.*cycle.*depthLimit/);
  });
});
