import fc from "fast-check";
import { expect, test } from "vitest";
import { explore, range } from "../../src";
import { byProtocol, CountDown, probe } from "../support/probes";
import { check } from "../support/seeded";
import { compiled, interpreted } from "../support/tiers";

// A random pipeline runs four ways: as plain generators (the model), by the protocol, interpreted and compiled.
// Each run writes a trace of all callbacks with their arguments, and all four traces must be equal.

const childrenOf = (n) => (n % 4 === 1 || n < 2 ? [[], null, undefined][Math.abs(n) % 3] : [n >> 1, n >> 2]);
const asSource = (array, n) => (array && n % 5 === 0 ? new Set(array) : array);

const partsFor = (k) => [[k, 1].slice(k % 3), new Set([2]), Uint8Array.of(3, k)];
const digestOf = (numbers) => numbers.reduce((sum, n) => (sum * 3 + n) % 17, 0);

/** For each operator: its callback, its meaning as a generator, and how it is applied if not just by its name. */
const stages = {
  map: [
    (k) => (n, i) => (n * 3 + i + k) % 17,
    function* (source, f, i = 0) {
      for (const n of source) yield f(n, i++);
    },
  ],
  filter: [
    (k) => (n, i) => (n + i + k) % 3,
    function* (source, f, i = 0) {
      for (const n of source) if (f(n, i++)) yield n;
    },
  ],
  tap: [
    () => () => 0,
    function* (source, f, i = 0) {
      for (const n of source) yield (f(n, i++), n);
    },
  ],
  takeWhile: [
    (k) => (n) => n !== k,
    function* (source, f, i = 0) {
      for (const n of source) {
        if (!f(n, i++)) return;
        yield n;
      }
    },
  ],
  unique: [
    (k) => (n) => n % (k + 5),
    function* (source, f, i = 0, seen = []) {
      for (const n of source) {
        const key = f(n, i++);
        if (!seen.includes(key)) yield (seen.push(key), n);
      }
    },
  ],
  flatMap: [
    (k) => (n) => asSource([n, n + 1, k + 20].slice(n % 4), n),
    function* (source, f, i = 0) {
      for (const n of source) yield* f(n, i++);
    },
  ],
  expandAll: [
    () => (n) => asSource(childrenOf(n), n),
    function* descend(source, f) {
      for (const n of source) {
        yield n;
        yield* descend(f(n) ?? [], f);
      }
    },
  ],
  take: [
    undefined,
    function* (source, left) {
      if (left === 0) return;
      for (const n of source) {
        yield n;
        if (--left === 0) return;
      }
    },
  ],
  drop: [
    undefined,
    function* (source, left) {
      for (const n of source) if (left-- <= 0) yield n;
    },
  ],
  concat: [
    undefined,
    function* (source, k) {
      for (const part of [source, ...partsFor(k)]) yield* part;
    },
    (explorer, k) => explorer.concat(...partsFor(k)),
  ],
  reversed: [
    undefined,
    function* (source) {
      yield* [...source].reverse();
    },
    (explorer) => explorer.reversed(),
  ],
  chunks: [
    undefined,
    function* (source, k, chunk = []) {
      for (const n of source) if (chunk.push(n) > k % 4) yield digestOf(chunk.splice(0));
      if (chunk.length > 0) yield digestOf(chunk);
    },
    (explorer, k) => explorer.chunks(1 + (k % 4)).map(digestOf),
  ],
  groupAdjacent: [
    (k) => (n, i) => (n + i + k) % 2,
    function* (source, f, i = 0, group = [], latest = undefined) {
      for (const n of source) {
        const key = f(n, i++);
        if (key !== latest && group.length > 0) yield digestOf(group.splice(0));
        group.push(n);
        latest = key;
      }
      if (group.length > 0) yield digestOf(group);
    },
    (explorer, f) => explorer.groupAdjacent(f).map(([, group]) => digestOf(group)),
  ],
};

const endings = {
  toArray: () => [[], (source) => [...source]],
  count: () => [[], (source) => [...source].length],
  reduce: (spy) => {
    const f = spy((sum, n, i) => (sum * 7 + n + i) % 1009);
    return [
      [f],
      (source, i = 0, sum = undefined) => {
        for (const n of source) sum = i++ === 0 ? n : f(sum, n, i - 1);
        if (i === 0) throw new TypeError();
        return sum;
      },
    ];
  },
  max: (spy) => {
    const f = spy((n, i) => [n % 5, NaN, undefined, -Infinity, n % 5, n % 7][(n + i) % 6]);
    const placeOf = (key) => (key === undefined ? 0 : Number.isNaN(key) ? 1 : 2);
    return [
      [f],
      (source, i = 0, best = undefined) => {
        for (const n of source) {
          const key = f(n, i++);
          if (!best || placeOf(key) > placeOf(best.key) || key > best.key) best = { n, key };
        }
        return best?.n;
      },
    ];
  },
  findIndex: (spy) => {
    const f = spy((n) => n === 7);
    return [
      [f],
      (source, i = 0) => {
        for (const n of source) if (f(n, i++)) return i - 1;
        return -1;
      },
    ];
  },
};

const sources = {
  array: (data) => [explore(data), data],
  range: (data) => [range(data.length), [...data.keys()]],
  iterator: (data, counted) => [explore(counted), counted],
  typed: (data) => [explore(Uint8Array.from(data)), data],
  set: (data) => [explore(new Set(data)), new Set(data)],
  core: (data) => [explore(new CountDown(data.length)), data.map((_, i) => data.length - i)],
  zip: (data) => [
    explore(data)
      .zip(data)
      .map(([a, b]) => a + b),
    (function* () {
      for (const n of data) yield 2 * n;
    })(),
  ],
};

const scenarios = fc.record({
  data: fc.array(fc.nat(16), { maxLength: 14, size: "max" }),
  source: fc.constantFrom(...Object.keys(sources)),
  chain: fc.array(fc.tuple(fc.constantFrom("map", "filter", ...Object.keys(stages)), fc.nat(12)), {
    maxLength: 5,
  }),
  ending: fc.constantFrom(...Object.keys(endings)),
  consumed: fc.oneof(fc.constant(0), fc.nat(4)),
  peeked: fc.boolean(),
  throwAt: fc.option(fc.nat(40), { freq: 2 }),
  editAt: fc.option(fc.tuple(fc.nat(20), fc.constantFrom("push", "pop", "shift", "unshift"))),
  switchAfter: fc.integer({ min: 1, max: 4 }),
});

function play({ data: given, source, chain, ending, consumed, peeked, throwAt, editAt }, way) {
  const [data, trace] = [[...given], []];
  const counted = probe(given);
  const spy =
    (fn, id = "end") =>
    (...args) => {
      if (trace.length === editAt?.[0] && source === "array") data[editAt[1]](5);
      if (trace.push([id, ...args]) === throwAt) throw new RangeError();
      return fn(...args);
    };
  let [explorer, model] = sources[source](data, counted);
  chain.forEach(([name, k], id) => {
    const argument = stages[name][0] ? spy(stages[name][0](k), id) : k;
    if (way === "model") model = stages[name][1](model, argument);
    else explorer = stages[name][2]?.(explorer, argument) ?? explorer[name](argument);
  });
  const [args, finish] = endings[ending](spy);
  const iterator = way === "model" ? model[Symbol.iterator]() : explorer;
  let result;
  try {
    for (let i = 0; i < consumed; i++)
      trace.push(way === "protocol" ? byProtocol(explorer, 1)[0] : iterator.next().value);
    if (peeked && way !== "model" && consumed === 0) explorer.checkPoint();
    if (way === "terminal") result = explorer[ending](...args);
    else result = finish(way === "protocol" ? throughProtocol(explorer) : iterator);
  } catch (error) {
    result = error.name;
  }
  if (way !== "model" && source === "iterator") expect(counted.closes).toBe(counted.ended ? 0 : 1);
  return { result, trace, pulls: Math.min(counted.pulls, given.length + 1) };
}

function* throughProtocol(explorer) {
  try {
    for (; explorer.checkPoint(); explorer.iterNext()) yield explorer.yield();
  } finally {
    explorer.close();
  }
}

test("compiled = interpreted = for…of = protocol = model", () => {
  const property = fc.property(scenarios, (scenario) => {
    const expected = play(scenario, "model");
    expect(play(scenario, "protocol")).toEqual(expected);
    expect(interpreted(() => play(scenario, "terminal"))).toEqual(expected);
    // The first run of a kind goes into its loop midway, and the second from the start.
    for (let run = 0; run < 2; run++)
      expect(compiled(() => play(scenario, "terminal"), scenario.switchAfter)).toEqual(expected);
    expect(compiled(() => play(scenario, "loop"), scenario.switchAfter)).toEqual(expected);
  });
  check(property, 3000);
});

test("expandAll keeps its limits and depths in a compiled loop", () => {
  const options = fc.record({ maxDepth: fc.nat(6), depthLimit: fc.nat(6) });
  const property = fc.property(fc.array(fc.nat(60)), options, (roots, { maxDepth, depthLimit }) => {
    const children = (n) => asSource(childrenOf(n), n);
    const expected = [];
    const descend = (n, depth) => {
      if (depth > depthLimit) return !expected.push("ITER_LIMIT");
      expected.push([depth, n]);
      return depth === maxDepth || [...(children(n) ?? [])].every((child) => descend(child, depth + 1));
    };
    roots.every((root) => descend(root, 0));
    for (const tier of [interpreted, compiled]) {
      const seen = [];
      try {
        tier(() =>
          explore(roots)
            .expandAll(children, { maxDepth, depthLimit })
            .withDepth()
            .forEach((pair) => seen.push(pair)),
        );
      } catch (error) {
        seen.push(error.code);
      }
      expect(seen).toEqual(expected);
    }
  });
  check(property);
});

test("a compiled expandAll goes on from a new root, and honours an array's own iterator", () => {
  const backwards = (items) =>
    Object.assign(items, { [Symbol.iterator]: () => items.slice().reverse().values() });
  const children = (n) => (n > 30 ? [] : n % 5 === 0 ? backwards([2 * n, 2 * n + 1]) : [2 * n, 2 * n + 1]);
  const below = (n) => [n, ...[...children(n)].flatMap(below)];
  for (const tier of [interpreted, compiled]) {
    const tree = explore([1, 99]).expandAll(children);
    tree.iterNext();
    tree.rootCurrent().iterNext();
    expect(tier(() => tree.toArray())).toEqual(below(1).slice(2));
  }
});

test("the chunks of any array are plain arrays without holes", () => {
  class List extends Array {}
  const holey = Object.assign([1], { 2: 3 });
  expect(explore(holey).chunks(2).toArray()).toStrictEqual([[1, undefined], [3]]);
  for (const array of [List.of(1, 2, 3), Uint8Array.of(1, 2, 3)])
    expect(explore(array).chunks(2).toArray()).toStrictEqual([[1, 2], [3]]);
});
