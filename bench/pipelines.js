import { configure } from "iter-explorer";
import { ARRAY, compile, contendersFor, earlier, PEERS } from "./libraries.js";
import { otherPipelines } from "./other-work.js";
import { HAND, OURS, within } from "./targets.js";

const numbers = (size) => Array.from({ length: size }, (_, i) => ((i % 1000) * 7919) % 1000);
/** The same values, which V8 stores and computes as floating point once one of them is not a small integer. */
const doubles = (size) => numbers(size).fill(0.5, 0, 1);
const orders = (size) =>
  numbers(size).map((n, id) => ({ id, paid: n % 5 > 0, price: n, quantity: (n % 7) + 1 }));
const rows = (size) => numbers(size / 4).map((n) => ({ cells: [n, n + 1, n + 2, n + 3] }));

const SOURCES = {
  array: numbers,
  "typed array": (size) => Int32Array.from(numbers(size)),
  range: (size) => size,
  Set: (size) => new Set(numbers(size).keys()),
  generator: numbers,
  zip: (size) => [numbers(size), numbers(size).reverse()],
};

const TERMINALS = { reduce: "(sum, n) => sum + n, 0", toArray: "", "for…of": "" };
const SUM = ["reduce", TERMINALS.reduce];
const THREE_STAGES = [
  ["map", "(n) => n * 3"],
  ["filter", "(n) => n % 2 === 0"],
  ["map", "(n) => n + 1"],
];
const FIVE_STAGES = [
  ["filter", "(o) => o.paid"],
  ["filter", "(o) => o.quantity > 1"],
  ["map", "(o) => o.price * o.quantity"],
  ["filter", "(t) => t > 100"],
  ["map", "(t) => t - 5"],
];
const OPERATORS = {
  map: [numbers, [["map", "(n) => n * 3"]]],
  flatMap: [rows, [["flatMap", "(row) => row.cells"]]],
  unique: [(size) => numbers(size).map((n, i) => (n * 31 + i) % (size / 2)), [["unique"]]],
};

const threeStagesByHand = (length, element) => `
  let sum = 0;
  for (let i = 0; i < ${length}; i++) {
    const n = ${element} * 3;
    if (n % 2 === 0) sum += n + 1;
  }
  return sum;`;
const FIVE_STAGES_BY_HAND = `
  let sum = 0;
  for (let i = 0; i < data.length; i++) {
    const order = data[i];
    if (!order.paid || order.quantity <= 1) continue;
    const total = order.price * order.quantity;
    if (total > 100) sum += total - 5;
  }
  return sum;`;

/** Each library runs other pipelines, over all sources and into all terminals. */
export function warmUp() {
  const jobs = otherPipelines().flatMap(({ data, map, keep, fold }, i) => {
    const [source, input] = [
      ["array", data],
      ["Set", new Set(data)],
      ["generator", data],
    ][i % 3];
    const ending = [["toArray"], ["groupBy", "(x) => typeof x"], ["find", "(x) => x === null"], ["for…of"]][
      i % 4
    ];
    return [
      // Two shapes, because a library may have other code for a map after a filter than for one over an array.
      [
        source,
        input,
        [
          ["map", map],
          ["filter", keep],
          ["reduce", `${fold}, 0`],
        ],
      ],
      [
        "array",
        data,
        [
          ["filter", "Boolean"],
          ["map", map],
          ["reduce", `${fold}, 0`],
        ],
      ],
      [
        "array",
        data,
        [
          ["flatMap", "(x) => [{ x }, { x }]"],
          ["map", `({ x }) => Number((${map})(x)) || 0`],
          ["take", "400"],
          ending,
        ],
      ],
      ["zip", [data, data], [["map", "(pair) => typeof pair[0]"], ["unique"], ["toArray"]]],
    ];
  });
  for (const [source, input, steps] of jobs) {
    for (const run of Object.values(contendersFor(source, steps)))
      for (let round = 0; round < 15; round++) run(input);
  }
}

function withoutCodegen() {
  configure({ codegen: false });
  earlier?.configure({ codegen: false });
  warmUp();
}

/** Some libraries group into an object and some into a Map. */
function comparable(result) {
  if (typeof result !== "object" || Array.isArray(result)) return result;
  return Object.fromEntries(result instanceof Map ? result : Object.entries(result));
}

/** The contenders are made when they are first asked for, which is in the process that measures them. */
function suite(name, size, input, source, steps, targets, { byHand, ...more } = {}) {
  let contenders;
  return {
    name,
    size,
    input,
    targets,
    warmUp,
    comparable,
    get contenders() {
      return (contenders ??= { ...contendersFor(source, steps), ...(byHand && { [HAND]: compile(byHand) }) });
    },
    ...more,
  };
}

const sizeName = (size) => size.toLocaleString("en");
const HEADLINE_TARGETS = new Map([
  [16, [within(1.5, [ARRAY]), within(Infinity, PEERS)]],
  [100, [within(0.6, [ARRAY]), within(Infinity, PEERS)]],
  [1000, [within(0.33, PEERS)]],
  [1e6, [within(0.4, PEERS), within(Infinity, [HAND])]],
]);
const WORKS = [
  ["integers", numbers, THREE_STAGES, threeStagesByHand("data.length", "data[i]")],
  ["doubles", doubles, THREE_STAGES, threeStagesByHand("data.length", "data[i]")],
  ["objects", orders, FIVE_STAGES, FIVE_STAGES_BY_HAND],
];

const headline = WORKS.flatMap(([kind, input, stages, byHand]) =>
  [...HEADLINE_TARGETS].flatMap(([size, targets]) => {
    const variant = (name, own, more) =>
      suite(`${name}, ${kind}, ${sizeName(size)}`, size, input, "array", [...stages, SUM], own, more);
    return [
      variant("after other pipelines", targets, { byHand, chart: `${kind}, ${sizeName(size)}` }),
      variant("fresh process", targets, { byHand, warmUp() {} }),
      variant("no codegen", [within(Infinity, PEERS)], { warmUp: withoutCodegen }),
    ];
  }),
);

/** The comment makes each callback a text that the process has not seen. */
const anew = (steps, round) => steps.map(([name, args]) => [name, args.replace("=>", `/* ${round} */ =>`)]);

const once = WORKS.filter(([kind]) => kind !== "doubles").flatMap(([kind, input, stages]) =>
  [1000, 3000, 1e4, 3e4, 1e5, 3e5, 1e6].map((size) => ({
    name: `runs once, ${kind}, ${sizeName(size)}`,
    size,
    input,
    warmUp,
    newContenders: (round) => contendersFor("array", anew([...stages, SUM], round)),
    targets: [within(size === 1e6 ? 0.5 : 1.2, PEERS)],
  })),
);

const loopsWithoutCodegen = [1000, 1e5].map((size) =>
  suite(
    `no codegen, for…of, ${sizeName(size)}`,
    size,
    numbers,
    "array",
    [...THREE_STAGES, ["for…of"]],
    [within(Infinity, PEERS)],
    { warmUp: withoutCodegen },
  ),
);

const single = [
  suite(
    "for…of over filter and map",
    1000,
    orders,
    "array",
    [FIVE_STAGES[0], FIVE_STAGES[2], ["for…of"]],
    [within(1, PEERS)],
  ),
  suite(
    "map into toArray",
    1e5,
    numbers,
    "array",
    [...OPERATORS.map[1], ["toArray"]],
    [within(1.1, [ARRAY])],
  ),
  suite(
    "unique into toArray",
    1e5,
    OPERATORS.unique[0],
    "array",
    [["unique"], ["toArray"]],
    [within(1.1, ["lodash"])],
  ),
  suite(
    "flatMap of small arrays",
    1e5,
    rows,
    "array",
    [...OPERATORS.flatMap[1], THREE_STAGES[1], SUM],
    [within(0.6, PEERS)],
  ),
  suite(
    "filter before flatMap",
    1e5,
    rows,
    "array",
    [["filter", "(row) => row.cells[0] % 3 > 0"], ...OPERATORS.flatMap[1], SUM],
    [within(0.6, ["Lazy.js"]), within(Infinity, PEERS)],
  ),
  ...[
    ["range", "data", "i"],
    ["typed array", "data.length", "data[i]"],
  ].map(([source, ...hand]) =>
    suite(`${source}, by hand`, 3e4, SOURCES[source], source, [...THREE_STAGES, SUM], [within(2.5, [HAND])], {
      byHand: threeStagesByHand(...hand),
    }),
  ),
];

const TOP_BY_HAND = `
  const top = [];
  for (const row of data) {
    if (top.length === 10 && row.score <= top[9].score) continue;
    const at = top.findIndex((other) => other.score < row.score);
    top.splice(at < 0 ? top.length : at, 0, row);
    if (top.length > 10) top.pop();
  }
  return top;`;
const tops = Object.entries({
  sorted: "sorted((a, b) => b.score - a.score)",
  sortedBy: "sortedBy((row) => row.score, { descending: true })",
}).map(([name, sort]) => ({
  name: `top 10, ${name}`,
  size: 3e6,
  input: (size) => Array.from({ length: size }, (_, id) => ({ id, score: Math.imul(id, 2654435761) >>> 4 })),
  warmUp,
  contenders: { [OURS]: compile(`explore(data).${sort}.take(10).toArray()`), [HAND]: compile(TOP_BY_HAND) },
  targets: [within(3, [HAND])],
}));

const ZIP_STAGES = [["map", "(pair) => pair[0] * pair[1]"], ...THREE_STAGES.slice(1)];
const matrixRows = Object.entries(SOURCES).map(([source, input]) => [
  source,
  input,
  source === "zip" ? ZIP_STAGES : THREE_STAGES,
]);
/** The cells of a row share a process. */
const matrix = [1000, 1e5].flatMap((size) =>
  matrixRows.flatMap(([source, input, stages]) =>
    Object.entries(TERMINALS).map((terminal) => {
      const process = `matrix, ${sizeName(size)}, ${source}`;
      const steps = [...stages, terminal];
      return suite(`${process}, ${terminal[0]}`, size, input, source, steps, [within(1.1, PEERS)], {
        process,
      });
    }),
  ),
);

export const pipelineSuites = [...headline, ...once, ...loopsWithoutCodegen, ...single, ...tops, ...matrix];
