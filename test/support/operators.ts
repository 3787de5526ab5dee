import {
  combinations,
  concat,
  IterableDecorator,
  izip,
  mergeSorted,
  permutations,
  product,
  repeat,
  zip,
  zipLongest,
  zipStrict,
} from "../../src";

// Every operator, for the law tests. Each entry has:
//   use(explorer, callback)  applies it; `callback` is `fn`, wrapped by the test
//   model(array, fn)         the same on an array
//   pulls                    how much of 0, 1, 2, … it reads for its first two elements (default 2)
//   readsAhead               it may read so many more than that
//   looksAhead               it gives the last element that it read back to a lender
//   expansion                "passes" through it (default), "stops" at it, or "starts" there
//   anyResult                its callback gives no verdict or key, so a sync pipeline takes an async one too
//   catches                  a failure of its callback does not end it
//   only                     "sync" or "async", if the other has no such method

const third = (n) => Math.floor(n / 3);
const odd = (n) => n % 2 === 1;
const leafOrPair = (n) => (n < 100 ? [n + 100, n + 200] : null);
const all = (array) => array;
const prefix = (array, keep) =>
  array.slice(0, array.every(keep) ? array.length : array.findIndex((n) => !keep(n)));
const rethrow = (error) => Promise.reject(error);
const stops = { expansion: "stops" };
const starts = { expansion: "starts" };

export const operators = {
  transform: { anyResult: true, fn: (n) => n * 2, use: (e, f) => e.transform(f), model: (a, f) => a.map(f) },
  map: { anyResult: true, fn: (n) => n * 2, use: (e, f) => e.map(f), model: (a, f) => a.map(f) },
  mapSettled: {
    fn: (n) => n * 2,
    use: (e, f) => e.mapSettled(f),
    model: (a, f) => a.map((n) => ({ status: "fulfilled", value: f(n) })),
    only: "async",
    catches: true,
  },
  flatMap: {
    anyResult: true,
    fn: (n) => [n, -n],
    use: (e, f) => e.flatMap(f),
    model: (a, f) => a.flatMap(f),
    pulls: 1,
    ...stops,
  },
  scan: {
    anyResult: true,
    fn: (sum, n) => sum + n,
    use: (e, f) => e.scan(f, 10),
    model: (a, f) => a.map((_, i) => a.slice(0, i + 1).reduce(f, 10)),
  },
  tap: { anyResult: true, fn: () => "ignored", use: (e, f) => e.tap(f), model: all },
  withIndex: { use: (e) => e.withIndex(), model: (a) => [...a.entries()] },
  filter: { fn: odd, use: (e, f) => e.filter(f), model: (a, f) => a.filter(f), pulls: 4 },
  mutableFilter: {
    fn: odd,
    use: (e, f) => e.mutableFilter(f),
    model: (a, f) => a.filter(f),
    pulls: 4,
    only: "sync",
  },
  take: { use: (e) => e.take(5), model: (a) => a.slice(0, 5) },
  drop: { use: (e) => e.drop(2), model: (a) => a.slice(2), pulls: 4 },
  takeWhile: { fn: (n) => n < 7, use: (e, f) => e.takeWhile(f), model: prefix },
  takeUntil: { fn: (n) => n >= 7, use: (e, f) => e.takeUntil(f), model: (a, f) => prefix(a, (n) => !f(n)) },
  takeThrough: {
    fn: (n) => n >= 7,
    use: (e, f) => e.takeThrough(f),
    model: (a, f) => a.slice(0, prefix(a, (n) => !f(n)).length + 1),
  },
  dropWhile: {
    fn: (n) => n < 3,
    use: (e, f) => e.dropWhile(f),
    model: (a, f) => a.slice(prefix(a, f).length),
    pulls: 5,
  },
  unique: {
    fn: third,
    use: (e, f) => e.unique(f),
    model: (a, f) => a.filter((n, i) => a.findIndex((m) => f(m) === f(n)) === i),
    pulls: 4,
  },
  dropRepeats: {
    fn: third,
    use: (e, f) => e.dropRepeats(f),
    model: (a, f) => a.filter((n, i) => i === 0 || f(a[i - 1]) !== f(n)),
    pulls: 4,
  },
  chunks: { use: (e) => e.chunks(3), model: inThrees, pulls: 6, ...stops },
  batches: { use: (e) => e.batches({ size: 3 }), model: inThrees, pulls: 6, only: "async", ...stops },
  buffer: { use: (e) => e.buffer(2), model: all, readsAhead: 2, only: "async", ...stops },
  timeout: { use: (e) => e.timeout(1e6), model: all, only: "async" },
  catchError: { use: (e) => e.catchError(rethrow), model: all, only: "async", ...stops },
  debounce: {
    use: (e) => e.debounce(1e6),
    model: (a) => a.slice(-1),
    pulls: Infinity,
    only: "async",
    ...stops,
  },
  windows: {
    use: (e) => e.windows(3),
    model: (a) => a.slice(2).map((_, i) => a.slice(i, i + 3)),
    pulls: 4,
    ...stops,
  },
  groupAdjacent: {
    fn: third,
    use: (e, f) => e.groupAdjacent(f),
    model: (a, f) =>
      a.flatMap((n, i) =>
        i > 0 && f(a[i - 1]) === f(n) ? [] : [[f(n), prefix(a.slice(i), (m) => f(m) === f(n))]],
      ),
    pulls: 7,
    looksAhead: true,
    ...stops,
  },
  splitWhen: {
    fn: (previous, next) => third(previous) !== third(next),
    use: (e, f) => e.splitWhen(f),
    model(a, f) {
      const starts = [...a.keys()].filter((i) => i === 0 || f(a[i - 1], a[i]));
      return starts.map((start, i) => a.slice(start, starts[i + 1]));
    },
    pulls: 7,
    looksAhead: true,
    ...stops,
  },
  sorted: { use: (e) => e.sorted(), model: (a) => a.toSorted((x, y) => x - y), pulls: Infinity, ...stops },
  sortedBy: {
    fn: third,
    use: (e, f) => e.sortedBy(f, { descending: true }),
    model: (a, f) => a.toSorted((x, y) => f(y) - f(x)),
    pulls: Infinity,
    ...stops,
  },
  reversed: { use: (e) => e.reversed(), model: (a) => a.toReversed(), pulls: Infinity, ...stops },
  zip: { use: (e) => e.zip(repeat("x")), model: (a) => a.map((n) => [n, "x"]) },
  concat: { use: (e) => e.concat([-1], new Set([-2])), model: (a) => [...a, -1, -2], ...stops },
  tee: { use: (e) => e.tee(1)[0], model: all, ...stops },
  borrow: { use: (e) => e.borrow(), model: all, lends: true },
  expand: {
    anyResult: true,
    fn: leafOrPair,
    use: (e, f) => e.expand(f),
    model: all,
    silent: true,
    ...starts,
  },
  expandWith: {
    anyResult: true,
    fn: () => null,
    use: (e, f) => e.expandWith(f),
    model: all,
    silent: true,
    ...starts,
  },
  expandAll: {
    anyResult: true,
    fn: leafOrPair,
    use: (e, f) => e.expandAll(f),
    model: (a, f) => a.flatMap((n) => [n, ...(f(n) ?? [])]),
    pulls: 1,
    ...starts,
  },
  expandOnIteration: { use: (e) => e.expand(leafOrPair).expandOnIteration(), model: all, ...starts },
  withDepth: { use: (e) => e.withDepth(), model: (a) => a.map((n) => [0, n]) },
  transformWith: {
    anyResult: true,
    fn: (n) => n + 1,
    use: (e, f) => e.transformWith((c) => f(c.yield())),
    model: (a, f) => a.map(f),
  },
  filterWith: {
    fn: odd,
    use: (e, f) => e.filterWith((c) => f(c.yield())),
    model: (a, f) => a.filter(f),
    pulls: 4,
  },
  layer: { use: (e) => e.layer((source) => new IterableDecorator(source)), model: all },
  pipe: { use: (e) => e.pipe((same) => same.drop(0)), model: all },
};

/** The functions that take an explorer as a source. */
export const combiners = {
  "zip()": { use: (e) => zip(e), model: (a) => a.map((n) => [n]) },
  "izip()": { use: (e) => izip(e), model: (a) => [...a.entries()] },
  "zipStrict()": { use: (e) => zipStrict(e), model: (a) => a.map((n) => [n]) },
  "zipLongest()": { use: (e) => zipLongest(e, []), model: (a) => a.map((n) => [n, undefined]) },
  "mergeSorted()": { use: (e) => mergeSorted([[], e]), model: all, ...stops },
  "product()": { use: (e) => product(e, ["x"]), model: (a) => a.map((n) => [n, "x"]), ...stops },
  "combinations()": { use: (e) => combinations(e, 1), model: (a) => a.map((n) => [n]), ...stops },
  "permutations()": { use: (e) => permutations(e, 1), model: (a) => a.map((n) => [n]), ...stops },
  "concat()": { use: (e) => concat([], e), model: all, ...stops },
};

function inThrees(array) {
  return Array.from({ length: Math.ceil(array.length / 3) }, (_, i) => array.slice(3 * i, 3 * i + 3));
}

/** For terminals `pulls` is how much of 0, 1, 2, … they read in all, if they stop by themselves. */
export const terminals = {
  toArray: { use: (e) => e.toArray(), model: all },
  toSet: { use: (e) => e.toSet(), model: (a) => new Set(a) },
  toMap: { use: (e) => e.withIndex().toMap(), model: (a) => new Map(a.entries()) },
  reduceBy: {
    fn: third,
    use: (e, f) => e.reduceBy(f, (text, n, i) => `${text}/${n}@${i}`, String),
    model: (a, f) =>
      new Map(a.map((n) => [f(n), f(n) + a.map((m, i) => (f(m) === f(n) ? `/${m}@${i}` : "")).join("")])),
  },
  groupBy: {
    fn: third,
    use: (e, f) => e.groupBy(f),
    model: (a, f) => new Map(a.map((n) => [f(n), a.filter((m) => f(m) === f(n))])),
  },
  countBy: {
    fn: third,
    use: (e, f) => e.countBy(f),
    model: (a, f) => new Map(a.map((n) => [f(n), a.filter((m) => f(m) === f(n)).length])),
  },
  partition: {
    fn: odd,
    use: (e, f) => e.partition(f),
    model: (a, f) => [a.filter(f), a.filter((n) => !f(n))],
  },
  reduce: {
    anyResult: true,
    fn: (text, n) => `${text}/${n}`,
    use: (e, f) => e.reduce(f, ""),
    model: (a, f) => a.reduce(f, ""),
  },
  forEach: { anyResult: true, fn: () => true, use: (e, f) => e.forEach(f), model: () => undefined },
  count: { use: (e) => e.count(), model: (a) => a.length },
  sum: { use: (e) => e.sum(), model: (a) => a.reduce((x, y) => x + y, 0) },
  min: { fn: third, use: (e, f) => e.min(f), model: (a, f) => a.toSorted((x, y) => f(x) - f(y))[0] },
  max: { fn: third, use: (e, f) => e.max(f), model: (a, f) => a.toSorted((x, y) => f(y) - f(x))[0] },
  first: { use: (e) => e.first(), model: (a) => a[0], pulls: 1 },
  last: { use: (e) => e.last(), model: (a) => a.at(-1) },
  find: { fn: (n) => n > 2, use: (e, f) => e.find(f), model: (a, f) => a.find(f), pulls: 4 },
  findIndex: { fn: (n) => n > 2, use: (e, f) => e.findIndex(f), model: (a, f) => a.findIndex(f), pulls: 4 },
  includes: { use: (e) => e.includes(3), model: (a) => a.includes(3), pulls: 4 },
  some: { fn: (n) => n > 2, use: (e, f) => e.some(f), model: (a, f) => a.some(f), pulls: 4 },
  every: { fn: (n) => n < 3, use: (e, f) => e.every(f), model: (a, f) => a.every(f), pulls: 4 },
  join: { use: (e) => e.join("; "), model: (a) => a.join("; ") },
};

/** Each terminal as `[name, row]`, and again for each other form that it has. */
export const terminalForms = [
  ...Object.entries(terminals),
  ["count", { fn: odd, use: (e, f) => e.count(f), model: (a, f) => a.filter(f).length }],
  ["sum", { fn: third, use: (e, f) => e.sum(f), model: (a, f) => a.reduce((sum, n) => sum + f(n), 0) }],
  ["first", { fn: (n) => n > 2, use: (e, f) => e.first(f), model: (a, f) => a.find(f), pulls: 4 }],
  ["last", { fn: odd, use: (e, f) => e.last(f), model: (a, f) => a.findLast(f) }],
  ["toMap", { fn: third, use: (e, f) => e.toMap(f), model: (a, f) => new Map(a.map((n) => [f(n), n])) }],
  [
    "toMap",
    {
      anyResult: true,
      fn: (n, i) => `${n}@${i}`,
      use: (e, f) => e.toMap(third, f),
      model: (a, f) => new Map(a.map((n, i) => [third(n), f(n, i)])),
    },
  ],
  [
    "reduceBy",
    {
      anyResult: true,
      fn: (text, n) => `${text}/${n}`,
      use: (e, f) => e.reduceBy(odd, f, () => ""),
      model: (a, f) => new Map(a.map((n) => [odd(n), a.filter((m) => odd(m) === odd(n)).reduce(f, "")])),
    },
  ],
  ["includes", { use: (e) => e.includes(3, 2), model: (a) => a.includes(3, 2), pulls: 4 }],
];

/** The methods that the class of `explorer` and its parent class add: operators and terminals. */
export function methodsOf(explorer) {
  const own = Object.getPrototypeOf(explorer);
  const names = (prototype) => Object.getOwnPropertyNames(prototype).filter((name) => name !== "constructor");
  return { operators: names(own).sort(), terminals: names(Object.getPrototypeOf(own)).sort() };
}

export const tableFor = (kind) => Object.entries(operators).filter(([, { only }]) => (only ?? kind) === kind);

/** The arguments with which a row of the tables calls the method of its name. */
export function argumentsIn({ use, fn }, name) {
  let found;
  const recorder = new Proxy([], {
    get:
      (_, method) =>
      (...args) => {
        if (method === name) found = args;
        return recorder;
      },
  });
  use(recorder, fn);
  return found;
}
