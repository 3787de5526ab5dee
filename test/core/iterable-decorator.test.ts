import { expect, test, vi } from "vitest";
import { explore, IterableDecorator, range, zip } from "../../src";
import { below, CountDown, fail, probe, withCode } from "../support/probes";

class Doubled extends IterableDecorator {
  yield() {
    return 2 * super.yield();
  }
}

class Odd extends IterableDecorator {
  checkPoint() {
    while (super.checkPoint() && super.yield() % 2 === 0) super.iterNext();
    return super.checkPoint();
  }
}

/** Overrides expandChildren only to notice it. */
class Watching extends IterableDecorator {
  expandChildren() {
    super.expandChildren();
  }
}

test("on its own it makes a core iterable, steerable and checked", () => {
  const layer = new Doubled(new CountDown(3));
  const seen = [];
  for (const n of layer) if (seen.push([layer.depth(), n]) === 1) layer.expandChildren();
  expect(seen).toEqual([
    [0, 6],
    [1, 4],
    [1, 2],
    [0, 4],
    [0, 2],
  ]);
  for (const method of ["yield", "iterNext", "expandChildren"])
    expect(() => layer[method]()).toThrow(withCode("ITER_EXHAUSTED"));
  expect(layer.next()).toEqual({ done: true });
});

test("it needs only the three basic calls of a core", () => {
  const layer = new IterableDecorator({ checkPoint: () => true, yield: () => 1, iterNext() {} });
  expect(layer.depth()).toBe(0);
  expect(() => layer.expandChildren()).toThrow(withCode("ITER_NOT_EXPANDABLE"));
  layer.close();
  expect(layer.checkPoint()).toBe(false);
});

test("it closes its core once on an early exit or an error, and not at the end", () => {
  const cores = [
    new CountDown(3),
    Object.assign(new CountDown(3), { yield: fail(new Error("broken")) }),
    new CountDown(1),
  ];
  {
    using layer = new Doubled(cores[0]);
    const [_first] = layer;
  }
  expect(() => [...new Doubled(cores[1])]).toThrow("broken");
  expect([...new Doubled(cores[2])]).toEqual([2]);
  expect(cores.map((core) => core.closes)).toEqual([1, 1, 0]);
});

test("it takes an explorer over, and explore() goes on after what it has delivered", () => {
  const explorer = range(4);
  const layer = new Doubled(explorer);
  expect(() => explorer.next()).toThrow(withCode("ITER_MOVED"));
  layer.next();
  expect(explore(layer).toArray()).toEqual([2, 4, 6]);
});

test("a user's layer can select, and expansion passes through it", () => {
  expect(
    explore([5])
      .expand(below)
      .layer((source) => new Odd(source))
      .expandAll()
      .join(),
  ).toBe("5,3,1,1");
});

test("a layer over expandOnIteration stays on the marked element", () => {
  const explorer = explore([3])
    .expand(below)
    .expandOnIteration()
    .layer((source) => new Doubled(source));
  explorer.expandChildren();
  expect(explorer.toArray()).toEqual([6, 4, 2]);
});

test("rootCurrent passes through a layer", () => {
  const explorer = explore([3, 9])
    .expand(below)
    .layer((source) => new Doubled(source));
  explorer.expandChildren();
  expect(explorer.rootCurrent().withDepth().toArray()).toEqual([
    [0, 4],
    [0, 2],
  ]);
});

test("a layer that only passes expandChildren on cannot expand by itself", () => {
  const watched = () => explore("ab").layer((source) => new Watching(source));
  expect(() => watched().expandAll().toArray()).toThrow(withCode("ITER_NOT_EXPANDABLE"));
  expect(
    zip(explore([2]).expand(below), watched())
      .expandAll()
      .toArray(),
  ).toEqual([
    [2, "a"],
    [1, "a"],
  ]);
});

test("the source is closed also if the layer ends early or does not pass close() on", () => {
  const [source, close] = [probe(), vi.fn()];
  const firstTwo = (up) => ({
    checkPoint: () => up.checkPoint() && up.yield() < 2,
    yield: () => up.yield(),
    iterNext: () => up.iterNext(),
    close,
  });
  expect([...explore(source).layer(firstTwo)]).toEqual([0, 1]);
  expect([source.closes, close.mock.calls.length]).toEqual([1, 1]);
});

test.each([fail(new TypeError("broken")), () => 5])("a factory that fails leaves nothing open", (make) => {
  const source = probe();
  expect(() => explore(source).layer(make)).toThrow(TypeError);
  expect(source.closes).toBe(1);
});

test("the core that a layer is given checks its calls", () => {
  let upstream;
  range(1)
    .map((n) => n)
    .layer((source) => (upstream = source));
  expect(() => upstream.expandChildren()).toThrow(withCode("ITER_NOT_EXPANDABLE"));
  upstream.close();
  for (const method of ["yield", "iterNext", "expandChildren"])
    expect(() => upstream[method]()).toThrow(withCode("ITER_EXHAUSTED"));
  expect(upstream.depth()).toBe(0);
});
