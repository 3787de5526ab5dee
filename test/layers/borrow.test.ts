import { expect, test, vi } from "vitest";
import { explore, IterableDecorator, range } from "../../src";
import { fail, probe, withCode } from "../support/probes";
import { compiled, interpreted } from "../support/tiers";

const small = (n) => n < 3;

test.each([
  ["take", (b) => b.take(3).count(), 3],
  ["take(0)", (b) => b.take(0).count(), 0],
  ["first", (b) => b.first(), 1],
  ["find", (b) => b.find((n) => n === 3), 4],
  ["break", ([_a, _b]) => {}, 2],
  ["a look", (b) => (b.yield(), b.close()), 0],
  ["takeWhile", (b) => b.takeWhile(small).count(), 3],
  ["takeWhile in a loop", (b) => [...b.takeWhile(small)], 3],
  ["takeUntil", (b) => b.takeUntil((n) => n === 3).count(), 3],
  [
    "takeWhile after map and filter",
    (b) =>
      b
        .map((n) => n - 1)
        .filter((n) => n % 2)
        .takeWhile(small)
        .count(),
    4,
  ],
  [
    "takeWhile after expand",
    (b) =>
      b
        .expandAll(() => null)
        .takeWhile(small)
        .count(),
    3,
  ],
  [
    "takeWhile after zip",
    (b) =>
      b
        .zip(range(99))
        .takeWhile(([n]) => small(n))
        .count(),
    3,
  ],
  [
    "takeWhile after a user's layer",
    (b) =>
      b
        .layer((s) => new IterableDecorator(s))
        .takeWhile(small)
        .count(),
    3,
  ],
  [
    "take after a user's layer",
    (b) =>
      b
        .layer((s) => new IterableDecorator(s))
        .take(2)
        .count(),
    2,
  ],
  [
    "takeWhile after transformWith",
    (b) =>
      b
        .transformWith((c) => c.yield())
        .takeWhile(small)
        .count(),
    3,
  ],
  [
    "take after transformWith",
    (b) =>
      b
        .transformWith((c) => c.yield())
        .take(2)
        .count(),
    2,
  ],
  ["a zip with a shorter source", (b) => b.zip("ab").count(), 2],
  ["the first group", (b) => b.groupAdjacent(small).first(), 3],
  ["the first chunk", (b) => b.chunks(2).first(), 2],
  ["a borrower's borrower", (b) => (b.borrow().takeWhile(small).count(), b.close()), 3],
])("after %s the lender goes on at the right element", (_, use, next) => {
  for (const tier of [interpreted, compiled]) {
    const [source, read] = [probe(), vi.fn((n) => n)];
    const lender = explore(source).map(read);
    tier(() => use(lender.borrow()));
    expect(source.closes).toBe(0);
    expect(lender.take(2).toArray()).toEqual([next, next + 1]);
    expect(read).toHaveBeenCalledTimes(next + 2);
  }
});

test("borrowing inside the lender's own loop", () => {
  const lines = explore(["# a", "1", "2", "# b", "3"]);
  const sections = [];
  for (const title of lines)
    sections.push([title, ...lines.borrow().takeUntil((line) => line.startsWith("#"))]);
  expect(sections).toEqual([
    ["# a", "1", "2"],
    ["# b", "3"],
  ]);
});

test("the borrower's error leaves the lender open; the lender's own closes it", () => {
  const source = probe();
  const lender = explore(source).tap((n) => n === 2 && fail(new Error("lender"))());
  expect(() => lender.borrow().forEach(fail(new Error("borrower")))).toThrow("borrower");
  expect(source.closes).toBe(0);
  expect(() => lender.borrow().count()).toThrow("lender");
  expect(source.closes).toBe(1);
});

test("a borrower ends when its lender is closed, and throws when that is taken over", () => {
  const [closed, taken] = [range(5), range(5)];
  const borrowers = [closed.borrow(), taken.borrow()];
  closed.close();
  taken.count();
  expect(borrowers[0].toArray()).toEqual([]);
  expect(() => borrowers[1].toArray()).toThrow(withCode("ITER_MOVED"));
});
