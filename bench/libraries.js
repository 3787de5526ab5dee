// How each library's users would write a pipeline, as source text. Each contender is compiled from its own text, so
// that it shares no callback and no call site with another.
import * as toolkit from "es-toolkit";
import { explore, range, zip } from "iter-explorer";
import { exploreAsync } from "iter-explorer/async";
import * as ops from "iter-ops";
import * as iterare from "iterare";
import Lazy from "lazy.js";
import _ from "lodash";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as R from "remeda";
import { EARLIER, OURS } from "./targets.js";

export const ARRAY = "Array methods";

function* generate(data) {
  for (let i = 0; i < data.length; i++) yield data[i];
}

export async function* generateAsync(data) {
  for (let i = 0; i < data.length; i++) yield data[i];
}

/** Lazy.js has a pull iterator, but not the language's. */
function lazyIterable(sequence) {
  const cursor = sequence.getIterator();
  const next = () =>
    cursor.moveNext() ? { done: false, value: cursor.current() } : { done: true, value: undefined };
  return { [Symbol.iterator]: () => ({ next }) };
}

/** Another build of this library, such as the last release, to measure against in the same run. */
export const earlier = process.env.EARLIER
  ? await import(pathToFileURL(join(process.env.EARLIER, "dist/index.js")))
  : undefined;

const SCOPE = {
  earlier,
  toolkit,
  explore,
  exploreAsync,
  range,
  zip,
  ops,
  generateAsync,
  iterare,
  Lazy,
  _,
  R,
  generate,
  lazyIterable,
};

const method = (name) => (chain, args) => `${chain}.${name}(${args})`;
const methods = (...names) => Object.fromEntries(names.map((name) => [name, method(name)]));
const wrap = (name) => (chain, args) => `${name}(${chain}${args ? `, ${args}` : ""})`;
const piped = (space, ...names) =>
  Object.fromEntries(names.map((name) => [name, (chain, args) => `${chain}, ${space}.${name}(${args})`]));
const loop = (iterable) => `let sum = 0; for (const n of ${iterable}) sum += n; return sum;`;
const groupByHand = (iterable, key) => `
  const groups = new Map(), keyOf = ${key};
  for (const n of ${iterable}) { const key = keyOf(n), group = groups.get(key); if (group) group.push(n); else groups.set(key, [n]); }
  return groups;`;

/** A library that reads only arrays must copy a Set or a generator. None is charged for another copy. */
const asArray = { array: "data", "typed array": "data", Set: "[...data]", generator: "[...generate(data)]" };
const asIterable = { array: "data", "typed array": "data", Set: "data", generator: "generate(data)" };
const starting = (sources, start) =>
  Object.fromEntries(Object.entries(sources).map(([kind, source]) => [kind, start(source)]));

const arrayMethods = {
  ...asArray,
  range: "Array.from({ length: data }, (_, i) => i)",
  zip: "data[0].map((a, i) => [a, data[1][i]])",
  ...methods("map", "filter", "flatMap", "reduce", "find"),
  unique: (chain) => `[...new Set(${chain})]`,
  take: (chain, count) => `${chain}.slice(0, ${count})`,
  toArray: (chain) => chain,
  // The methods of a typed array give a typed array, which is no answer to `toArray`.
  "typed array toArray": (chain) => `Array.from(${chain})`,
  groupBy: groupByHand,
  "for…of": loop,
};

/** For each source the text that starts a chain, and for each method what adds it. What a library lacks is left out. */
const LIBRARIES = {
  [OURS]: {
    ...starting(asIterable, (source) => `explore(${source})`),
    range: "range(data)",
    zip: "zip(data[0], data[1])",
    ...methods("map", "filter", "flatMap", "unique", "take", "reduce", "toArray", "groupBy", "find"),
    "for…of": loop,
  },
  [ARRAY]: arrayMethods,
  "es-toolkit": {
    ...arrayMethods,
    range: "toolkit.range(data)",
    zip: "toolkit.zip(data[0], data[1])",
    flatMap: wrap("toolkit.flatMap"),
    unique: wrap("toolkit.uniq"),
    take: wrap("toolkit.take"),
    groupBy: wrap("toolkit.groupBy"),
  },
  lodash: {
    ...starting(asArray, (source) => `_(${source})`),
    range: "_(_.range(data))",
    zip: "_(data[0]).zip(data[1])",
    ...methods("map", "filter", "flatMap", "take", "reduce", "find"),
    unique: method("uniq"),
    toArray: method("value"),
    groupBy: (chain, key) => `${chain}.groupBy(${key}).value()`,
    "for…of": (chain) => loop(`${chain}.value()`),
  },
  "Lazy.js": {
    ...starting(asArray, (source) => `Lazy(${source})`),
    // It would take a typed array for an object with keys.
    "typed array": "Lazy.generate((i) => data[i], data.length)",
    range: "Lazy.range(data)",
    zip: "Lazy(data[0]).zip(data[1])",
    ...methods("map", "filter", "take", "reduce", "toArray", "find"),
    flatMap: (chain, fn) => `${chain}.map(${fn}).flatten()`,
    unique: method("uniq"),
    groupBy: (chain, key) => `${chain}.groupBy(${key}).toObject()`,
    "for…of": (chain) => loop(`lazyIterable(${chain})`),
  },
  remeda: {
    ...starting(asArray, (source) => `R.pipe(${source}`),
    range: "R.pipe(R.range(0, data)",
    zip: "R.pipe(data[0], R.zip(data[1])",
    ...piped("R", "map", "filter", "flatMap", "unique", "take"),
    reduce: (chain, args) => `${chain}, R.reduce(${args}))`,
    toArray: (chain) => `${chain})`,
    groupBy: (chain, key) => `${chain}, R.groupBy(${key}))`,
    find: (chain, test) => `${chain}, R.find(${test}))`,
    "for…of": (chain) => loop(`${chain})`),
  },
  iterare: {
    ...starting(asIterable, (source) => `iterare.iterate(${source})`),
    zip: "iterare.zip(data[0], data[1])",
    ...methods("map", "filter", "take", "reduce", "toArray", "find"),
    flatMap: (chain, fn) => `${chain}.map(${fn}).flatten()`,
    groupBy: groupByHand,
    "for…of": loop,
  },
  "iter-ops": {
    ...starting(asIterable, (source) => `ops.pipe(${source}`),
    zip: "ops.pipe(data[0], ops.zip(data[1])",
    ...piped("ops", "map", "filter", "flatMap", "take"),
    unique: (chain) => `${chain}, ops.distinct()`,
    reduce: (chain, args) => `${chain}, ops.reduce(${args})).first`,
    toArray: (chain) => `[...${chain})]`,
    groupBy: (chain, key) => groupByHand(`${chain})`, key),
    find: (chain, test) => `${chain}, ops.first(${test})).first`,
    "for…of": (chain) => loop(`${chain})`),
  },
};
if (globalThis.Iterator?.from) {
  LIBRARIES["native helpers"] = {
    ...starting(asIterable, (source) => `Iterator.from(${source})`),
    ...methods("map", "filter", "flatMap", "take", "reduce", "toArray", "find"),
    groupBy: wrap("Map.groupBy"),
    "for…of": loop,
  };
}

export const PEERS = Object.keys(LIBRARIES).filter((name) => name !== OURS);

if (earlier) {
  const starts = Object.entries(LIBRARIES[OURS]).filter(([, start]) => typeof start === "string");
  LIBRARIES[EARLIER] = {
    ...LIBRARIES[OURS],
    ...starting(Object.fromEntries(starts), (start) => `earlier.${start}`),
  };
}

let compiled = 0;

/** A function of `data`. The number keeps V8 from sharing type feedback between equal texts. */
export function compile(code, isAsync = false) {
  const body = /\breturn\b/.test(code) ? code : `return ${code};`;
  return new Function(
    ...Object.keys(SCOPE),
    `return ${isAsync ? "async" : ""} (data) => { ${body} } // ${++compiled}`,
  )(...Object.values(SCOPE));
}

/** `steps` are pairs of a method and the text of its arguments. The last is the terminal. */
export function contendersFor(source, steps) {
  const able = Object.entries(LIBRARIES).filter(
    ([, library]) => library[source] && steps.every(([name]) => library[name]),
  );
  return Object.fromEntries(
    able.map(([name, library]) => {
      const add = (chain, [step, args = ""]) => (library[`${source} ${step}`] ?? library[step])(chain, args);
      return [name, compile(steps.reduce(add, library[source]))];
    }),
  );
}
