// A row for every operator and terminal, as source text. A test fails for a method that has none.
//   call     how it is used, on rows of { id, score, group, name, tags }; `.toArray()` follows an operator
//   each     the body of a hand-written loop over `row`, with its index `i`, that fills `out`
//   start    what comes before that loop, and `result` what it gives; they default to an array `out`
//   peers    what Array methods, es-toolkit and lodash offer for it, on the sync side
//   aim      the most that it should take of the time of the fastest other, on the sync side
//   only     "sync" or "async", if the other has no such method

const SCORE = "(row) => row.score";
const IS_EVEN = "(row) => row.score % 2 === 0";
const NEVER = "(row) => row.score < 0";
const ALWAYS = "(row) => row.score >= 0";
const GROUP = "(row) => row.group";
const RUN = "(row) => row.id >> 3";
const TAGS = "(row) => row.tags";

const COPY = { each: "out.push(row)" };
const SCORES = { each: "out.push(row.score)" };
const EVEN_ROWS = { each: "if (row.score % 2 === 0) out.push(row)" };
const WITH_TAGS = { each: "out.push(row); if (row.tags) for (const tag of row.tags) out.push(tag)" };
const IN_FIFTIES = { each: "if (i % 50 === 0) out.push([]); out[out.length - 1].push(row)" };
const MAP = { start: "const out = new Map()" };

const builtIn = (call) => ({ "Array methods": `data.${call}` });
const inBoth = (name, args, after = "") => ({
  "es-toolkit": `toolkit.${name}(data${args && `, ${args}`})${after}`,
  lodash: `_.${name}(data${args && `, ${args}`})${after}`,
});
const search = (test, found, otherwise) => ({
  start: "",
  each: `if (${test}) return ${found}`,
  result: otherwise,
});
const extreme = (sign) => ({
  start: "let out",
  each: `if (out === undefined || row.score ${sign} out.score) out = row`,
});
const sort = (compare, peers, aim) => ({
  ...COPY,
  result: `out.sort(${compare})`,
  peers: { ...builtIn(`toSorted(${compare})`), ...peers },
  aim,
});
const BY_SCORE = "(a, b) => a.score - b.score";
const BY_ID = "(a, b) => a.id - b.id";
const BY_NAME = "(a, b) => (a.name < b.name ? -1 : a.name > b.name ? 1 : a.score - b.score)";

export const operators = [
  { call: `map(${SCORE})`, ...SCORES, peers: builtIn(`map(${SCORE})`) },
  { call: `transform(${SCORE})`, ...SCORES },
  {
    call: `mapSettled(${SCORE})`,
    each: 'out.push({ status: "fulfilled", value: await row.score })',
    only: "async",
  },
  {
    call: `flatMap(${TAGS})`,
    each: "for (const tag of row.tags) out.push(tag)",
    peers: inBoth("flatMap", TAGS),
  },
  {
    call: "scan((sum, row) => sum + row.group, 0)",
    start: "const out = []; let sum = 0",
    each: "out.push((sum += row.group))",
  },
  { call: `tap(${SCORE})`, ...COPY },
  { call: "withIndex()", each: "out.push([i, row])" },
  { call: `filter(${IS_EVEN})`, ...EVEN_ROWS, peers: builtIn(`filter(${IS_EVEN})`) },
  { call: `mutableFilter(${IS_EVEN})`, ...EVEN_ROWS, only: "sync" },
  { call: "take(data.length / 2)", each: "if (out.push(row) === data.length / 2) break" },
  { call: "drop(10)", each: "if (i >= 10) out.push(row)" },
  { call: `takeWhile(${ALWAYS})`, each: "if (row.score < 0) break; out.push(row)" },
  { call: `takeUntil(${NEVER})`, each: "if (row.score < 0) break; out.push(row)" },
  { call: `takeThrough(${NEVER})`, each: "out.push(row); if (row.score < 0) break" },
  { call: "dropWhile((row) => row.id < 10)", each: "if (out.length > 0 || row.id >= 10) out.push(row)" },
  {
    call: `unique(${GROUP})`,
    start: "const out = [], seen = new Set()",
    each: "if (!seen.has(row.group)) { seen.add(row.group); out.push(row); }",
    peers: inBoth("uniqBy", GROUP),
  },
  {
    call: `dropRepeats(${RUN})`,
    each: "if (i === 0 || row.id >> 3 !== out[out.length - 1].id >> 3) out.push(row)",
  },
  { call: "chunks(50)", ...IN_FIFTIES, peers: inBoth("chunk", "50"), aim: 5 },
  { call: "batches({ size: 50 })", ...IN_FIFTIES, only: "async" },
  {
    call: "windows(3)",
    start: "const out = []; let a, b",
    each: "if (i >= 2) out.push([a, b, row]); a = b; b = row",
  },
  {
    call: `groupAdjacent(${RUN})`,
    start: "const out = []; let group",
    each: "if (group?.[0] !== row.id >> 3) out.push((group = [row.id >> 3, []])); group[1].push(row)",
  },
  {
    call: "splitWhen((a, b) => a.id >> 3 !== b.id >> 3)",
    start: "const out = []; let run",
    each: "if (!run || run[run.length - 1].id >> 3 !== row.id >> 3) out.push((run = [])); run.push(row)",
  },
  { call: `sorted(${BY_SCORE})`, ...sort(BY_SCORE) },
  { call: `sorted(${BY_ID})`, variant: "already sorted", ...sort(BY_ID) },
  { call: `sortedBy(${SCORE})`, variant: "a number", ...sort(BY_SCORE, inBoth("sortBy", `[${SCORE}]`), 0.9) },
  {
    call: "sortedBy((row) => [row.name, row.score])",
    variant: "a text and a number",
    ...sort(BY_NAME, inBoth("sortBy", `[(row) => row.name, ${SCORE}]`), 1.5),
  },
  { call: "sortedBy((row) => row.id)", variant: "already sorted", ...sort(BY_ID) },
  { call: "reversed()", ...COPY, result: "out.reverse()", peers: builtIn("toReversed()"), aim: 3 },
  { call: "zip(data)", each: "out.push([row, data[i]])", peers: inBoth("zip", "data") },
  {
    call: `concat(data).filter(${IS_EVEN}).reduce((sum, row) => sum + row.group, 0)`,
    isFinished: true,
    start: "let out = 0",
    each: "if (row.score % 2 === 0) out += row.group",
    result: "data.reduce((sum, row) => (row.score % 2 === 0 ? sum + row.group : sum), out)",
    peers: builtIn(`concat(data).filter(${IS_EVEN}).reduce((sum, row) => sum + row.group, 0)`),
    aim: 1.2,
  },
  { call: "tee(1)[0]", ...COPY },
  { call: "borrow()", ...COPY },
  { call: "buffer(16)", ...COPY, only: "async" },
  { call: "debounce(1000)", start: "let last", each: "last = row", result: "[last]", only: "async" },
  { call: "timeout(1000)", ...COPY, only: "async" },
  { call: "catchError(() => [])", ...COPY, only: "async" },
  { call: `expand(${TAGS})`, ...COPY },
  { call: `expandAll(${TAGS})`, ...WITH_TAGS },
  { call: `expand(${TAGS}).expandOnIteration()`, method: "expandOnIteration", ...COPY },
  { call: "expandWith((at) => at.yield().tags).expandAll()", ...WITH_TAGS },
  { call: "withDepth()", each: "out.push([0, row])" },
  { call: "transformWith((at) => at.yield().score)", ...SCORES },
  { call: "filterWith((at) => at.yield().score % 2 === 0)", ...EVEN_ROWS },
  { call: "layer((source) => source)", ...COPY },
  { call: "pipe((explorer) => explorer)", ...COPY },
];

export const terminals = [
  { call: "toArray()", ...COPY },
  { call: "toSet()", start: "const out = new Set()", each: "out.add(row)" },
  { call: "toMap((row) => row.id)", ...MAP, each: "out.set(row.id, row)" },
  {
    call: `reduceBy(${GROUP}, (sum, row) => sum + row.group, () => 0)`,
    ...MAP,
    each: "out.set(row.group, (out.get(row.group) ?? 0) + row.group)",
  },
  {
    call: `groupBy(${GROUP})`,
    ...MAP,
    each: "const group = out.get(row.group); if (group) group.push(row); else out.set(row.group, [row])",
  },
  { call: `countBy(${GROUP})`, ...MAP, each: "out.set(row.group, (out.get(row.group) ?? 0) + 1)" },
  {
    call: `partition(${IS_EVEN})`,
    start: "const out = [[], []]",
    each: "out[row.score % 2].push(row)",
    peers: inBoth("partition", IS_EVEN),
  },
  { call: "reduce((sum, row) => sum + row.group, 0)", start: "let out = 0", each: "out += row.group" },
  {
    call: "forEach((row) => { if (row.score < 0) throw row; })",
    ...search("row.score < 0", "row", "undefined"),
  },
  { call: `count(${IS_EVEN})`, start: "let out = 0", each: "if (row.score % 2 === 0) out++" },
  { call: `sum(${GROUP})`, start: "let out = 0", each: "out += row.group", peers: inBoth("sumBy", GROUP) },
  { call: `min(${SCORE})`, ...extreme("<"), peers: inBoth("minBy", SCORE), aim: 1.2 },
  { call: `max(${SCORE})`, ...extreme(">"), peers: inBoth("maxBy", SCORE), aim: 1.2 },
  { call: `first(${NEVER})`, ...search("row.score < 0", "row", "undefined") },
  { call: `last(${IS_EVEN})`, start: "let out", each: "if (row.score % 2 === 0) out = row" },
  {
    call: `find(${NEVER})`,
    ...search("row.score < 0", "row", "undefined"),
    peers: builtIn(`find(${NEVER})`),
  },
  {
    call: `findIndex(${NEVER})`,
    ...search("row.score < 0", "i", "-1"),
    peers: builtIn(`findIndex(${NEVER})`),
  },
  { call: "includes(data)", ...search("row === data", "true", "false") },
  { call: `some(${NEVER})`, ...search("row.score < 0", "true", "false"), peers: builtIn(`some(${NEVER})`) },
  {
    call: `every(${ALWAYS})`,
    ...search("row.score < 0", "false", "true"),
    peers: builtIn(`every(${ALWAYS})`),
  },
  { call: "map((row) => row.name).join()", method: "join", each: "out.push(row.name)", result: "out.join()" },
  {
    call: "toReadableStream()",
    ours: (chain) => `const out = []; for await (const row of ${chain}) out.push(row); return out;`,
    each: "out.push(row)",
    source: "ReadableStream.from(generateAsync(data))",
    only: "async",
  },
].map((row) => ({ ...row, isFinished: true }));

export const methodOf = ({ call, method = call.split("(")[0] }) => method;
