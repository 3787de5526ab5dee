import { configure, explore, zip } from "iter-explorer";
import * as ops from "iter-ops";
import { iterate, zip as iterareZip } from "iterare";
import Lazy from "lazy.js";
import _ from "lodash";
import * as R from "remeda";
import { exercise, otherPipelines } from "./other-work.js";
import { ahead, HAND, OURS, within } from "./targets.js";

const ARRAY = "Array methods";
const NATIVE = "native helpers";
const LAZY_PEERS = ["Lazy.js", "iterare", "iter-ops", NATIVE];
const PEERS = [...LAZY_PEERS, ARRAY, "remeda", "lodash"];
const hasHelpers = typeof globalThis.Iterator?.from === "function";

const toArray = (source) => (Array.isArray(source) ? source : [...source]);

/** How each library starts a chain with `map`, `filter` and `reduce` methods. */
const starts = {
  [OURS]: explore,
  [ARRAY]: toArray,
  "Lazy.js": (source) => Lazy(toArray(source)),
  iterare: iterate,
  lodash: (source) => _(toArray(source)),
  ...(hasHelpers && { [NATIVE]: (source) => globalThis.Iterator.from(source) }),
};

/** Gives each library its own copy of `work`, as its users would write it: no call site or callback is shared. */
function chains(work, overrides = {}) {
  const entries = Object.entries({ ...starts, ...overrides }).filter(([, start]) => start);
  return Object.fromEntries(
    entries.map(([name, start]) => [name, new Function(`return ${work} // ${name}`)()(start)]),
  );
}

function warmUp() {
  const jobs = otherPipelines();
  const sources = [(data) => data, (data) => new Set(data), generate];
  const twice = (value) => [value, value];
  const chained = Object.values(starts).flatMap((start) =>
    // Two shapes, because a library may have other code for a map after a filter than for one over an array.
    sources.flatMap((source) => [
      (job) => start(source(job.data)).map(job.map).filter(job.keep).reduce(job.fold, 0),
      (job) => start(source(job.data)).filter(Boolean).map(job.map).reduce(job.fold, 0),
    ]),
  );
  const others = [
    ({ data, map, keep, fold }) => R.pipe(data, R.map(map), R.filter(keep), R.reduce(fold, 0)),
    ({ data, map, keep, fold }) =>
      R.pipe(
        data,
        R.flatMap(twice),
        R.zip(data),
        R.map((t) => map(t[0])),
        R.filter(keep),
        R.reduce(fold, 0),
      ),
    ({ data, map, keep, fold }) => ops.pipe(data, ops.map(map), ops.filter(keep), ops.reduce(fold, 0)).first,
    ({ data, map }) => [
      ...ops.pipe(
        new Set(data),
        ops.flatMap((x) => twice(map(x))),
        ops.zip(data),
      ),
    ],
    ({ data, map, keep }) => [...explore(data).map(map).filter(keep)],
    ({ data, map }) =>
      explore(data)
        .flatMap((x) => twice(map(x)))
        .zip(data)
        .toArray(),
    ({ data, map, keep }) =>
      explore(data)
        .map(map)
        .takeWhile(() => true)
        .drop(1)
        .take(250)
        .find((x) => !keep(x)),
    ({ data, map, keep }) => [...iterate(data).map(map).filter(keep)],
    ({ data, map }) =>
      iterareZip(
        iterate(data)
          .map((x) => twice(map(x)))
          .flatten(),
        data,
      ).toArray(),
    ({ data, map }) =>
      Lazy(data)
        .map((x) => twice(map(x)))
        .flatten()
        .zip(data)
        .toArray(),
    ({ data, map }) =>
      _(data)
        .flatMap((x) => twice(map(x)))
        .zip(data)
        .value(),
    ({ data, map, keep }) => [...lazyIterable(Lazy(data).map(map).filter(keep))],
  ];
  exercise([...chained, ...others], jobs, 15);
}

function* generate(data) {
  for (let i = 0; i < data.length; i++) yield data[i];
}

/** Lazy.js has a pull iterator, but not the language's. */
function lazyIterable(sequence) {
  const cursor = sequence.getIterator();
  const next = () =>
    cursor.moveNext() ? { done: false, value: cursor.current() } : { done: true, value: undefined };
  return { [Symbol.iterator]: () => ({ next }) };
}

const numbers = (size) => Array.from({ length: size }, (_, i) => ((i % 1000) * 7919) % 1000);
/** The same values, which V8 stores and computes as floating point once one of them is not a small integer. */
const doubles = (size) => numbers(size).fill(0.5, 0, 1);
const orders = (size) =>
  numbers(size).map((n, id) => ({ id, paid: n % 5 > 0, price: n, quantity: (n % 7) + 1 }));

/** map, filter, map, reduce. `feed` turns the input into the source. */
const threeStages = (feed = (data) => data) => {
  const chained = chains(
    (start) => (data) =>
      start(data)
        .map((n) => n * 3)
        .filter((n) => n % 2 === 0)
        .map((n) => n + 1)
        .reduce((sum, n) => sum + n, 0),
  );
  const all = {
    ...chained,
    "iter-ops": (data) =>
      ops.pipe(
        data,
        ops.map((n) => n * 3),
        ops.filter((n) => n % 2 === 0),
        ops.map((n) => n + 1),
        ops.reduce((sum, n) => sum + n, 0),
      ).first,
    remeda: (data) =>
      R.pipe(
        toArray(data),
        R.map((n) => n * 3),
        R.filter((n) => n % 2 === 0),
        R.map((n) => n + 1),
        R.reduce((sum, n) => sum + n, 0),
      ),
  };
  return Object.fromEntries(Object.entries(all).map(([name, run]) => [name, (data) => run(feed(data))]));
};

const overNumbers = {
  [HAND](data) {
    let sum = 0;
    for (let i = 0; i < data.length; i++) {
      const n = data[i] * 3;
      if (n % 2 === 0) sum += n + 1;
    }
    return sum;
  },
  ...threeStages(),
};

const overObjects = {
  [HAND](data) {
    let sum = 0;
    for (let i = 0; i < data.length; i++) {
      const order = data[i];
      if (!order.paid || order.quantity <= 1) continue;
      const total = order.price * order.quantity;
      if (total > 100) sum += total - 5;
    }
    return sum;
  },
  ...chains(
    (start) => (data) =>
      start(data)
        .filter((o) => o.paid)
        .filter((o) => o.quantity > 1)
        .map((o) => o.price * o.quantity)
        .filter((t) => t > 100)
        .map((t) => t - 5)
        .reduce((sum, t) => sum + t, 0),
  ),
  "iter-ops": (data) =>
    ops.pipe(
      data,
      ops.filter((o) => o.paid),
      ops.filter((o) => o.quantity > 1),
      ops.map((o) => o.price * o.quantity),
      ops.filter((t) => t > 100),
      ops.map((t) => t - 5),
      ops.reduce((sum, t) => sum + t, 0),
    ).first,
  remeda: (data) =>
    R.pipe(
      data,
      R.filter((o) => o.paid),
      R.filter((o) => o.quantity > 1),
      R.map((o) => o.price * o.quantity),
      R.filter((t) => t > 100),
      R.map((t) => t - 5),
      R.reduce((sum, t) => sum + t, 0),
    ),
};

const flattening = {
  ...chains(
    (start) => (data) =>
      start(data)
        .flatMap((row) => row.cells)
        .filter((n) => n % 2 === 0)
        .reduce((sum, n) => sum + n, 0),
    { "Lazy.js": undefined, iterare: undefined },
  ),
  "Lazy.js": (data) =>
    Lazy(data)
      .map((row) => row.cells)
      .flatten()
      .filter((n) => n % 2 === 0)
      .reduce((sum, n) => sum + n, 0),
  iterare: (data) =>
    iterate(data)
      .map((row) => row.cells)
      .flatten()
      .filter((n) => n % 2 === 0)
      .reduce((sum, n) => sum + n, 0),
  "iter-ops": (data) =>
    ops.pipe(
      data,
      ops.flatMap((row) => row.cells),
      ops.filter((n) => n % 2 === 0),
      ops.reduce((sum, n) => sum + n, 0),
    ).first,
  remeda: (data) =>
    R.pipe(
      data,
      R.flatMap((row) => row.cells),
      R.filter((n) => n % 2 === 0),
      R.reduce((sum, n) => sum + n, 0),
    ),
};

const zipping = {
  [OURS]: ([a, b]) =>
    zip(a, b)
      .map((t) => t[0] * t[1])
      .reduce((sum, n) => sum + n, 0),
  "Lazy.js": ([a, b]) =>
    Lazy(a)
      .zip(b)
      .map((t) => t[0] * t[1])
      .reduce((sum, n) => sum + n, 0),
  iterare: ([a, b]) =>
    iterareZip(a, b)
      .map((t) => t[0] * t[1])
      .reduce((sum, n) => sum + n, 0),
  "iter-ops": ([a, b]) =>
    ops.pipe(
      a,
      ops.zip(b),
      ops.map((t) => t[0] * t[1]),
      ops.reduce((sum, n) => sum + n, 0),
    ).first,
  remeda: ([a, b]) =>
    R.pipe(
      a,
      R.zip(b),
      R.map((t) => t[0] * t[1]),
      R.reduce((sum, n) => sum + n, 0),
    ),
  lodash: ([a, b]) =>
    _(a)
      .zip(b)
      .map((t) => t[0] * t[1])
      .reduce((sum, n) => sum + n, 0),
};

const looping = {
  ...chains(
    (start) => (data) => {
      let sum = 0;
      for (const n of start(data)
        .map((n) => n * 3)
        .filter((n) => n % 2 === 0)
        .map((n) => n + 1))
        sum += n;
      return sum;
    },
    { "Lazy.js": undefined, lodash: undefined },
  ),
  "Lazy.js"(data) {
    let sum = 0;
    for (const n of lazyIterable(
      Lazy(data)
        .map((n) => n * 3)
        .filter((n) => n % 2 === 0)
        .map((n) => n + 1),
    ))
      sum += n;
    return sum;
  },
  "iter-ops"(data) {
    let sum = 0;
    for (const n of ops.pipe(
      data,
      ops.map((n) => n * 3),
      ops.filter((n) => n % 2 === 0),
      ops.map((n) => n + 1),
    ))
      sum += n;
    return sum;
  },
};

const suite = (name, size, input, contenders, targets, more) => ({
  name,
  size,
  input,
  contenders,
  targets,
  warmUp,
  ...more,
});
const scaling = { scaling: true };
const interpreted = { warmUp: () => (configure({ codegen: false }), warmUp()) };
const rows = (size) => numbers(size / 4).map((n) => ({ cells: [n, n + 1, n + 2, n + 3] }));

export const pipelineSuites = [
  ...[
    ["integers", numbers, overNumbers],
    ["doubles", doubles, overNumbers],
    ["objects", orders, overObjects],
  ].flatMap(([kind, input, contenders]) => [
    suite(`${kind}, 1,000,000`, 1e6, input, contenders, [ahead(3, PEERS), within(1.5, [HAND])], scaling),
    suite(`${kind}, 1,000`, 1000, input, contenders, [ahead(3, PEERS)], scaling),
    suite(`${kind}, 16`, 16, input, contenders, [within(1, [ARRAY])]),
    suite(`no codegen, ${kind}, 1,000,000`, 1e6, input, contenders, [within(1.25, PEERS)], {
      ...scaling,
      ...interpreted,
    }),
    suite(`no codegen, ${kind}, 1,000`, 1000, input, contenders, [within(1.25, PEERS)], interpreted),
    suite(`no codegen, ${kind}, 16`, 16, input, contenders, [within(1.25, PEERS)], interpreted),
  ]),
  suite("flatMap", 1e5, rows, flattening, [ahead(1, PEERS)], scaling),
  suite("zip", 1e5, (size) => [numbers(size), numbers(size).reverse()], zipping, [ahead(1, PEERS)], scaling),
  suite(
    "Set source",
    1e5,
    (size) => new Set(numbers(size).keys()),
    threeStages(),
    [ahead(1, PEERS)],
    scaling,
  ),
  suite("generator source", 1e5, numbers, threeStages(generate), [ahead(1, PEERS)], scaling),
  suite("for…of", 1e5, numbers, looping, [within(1, LAZY_PEERS)], scaling),
];
