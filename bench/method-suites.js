// Makes suites of the rows in methods.js. A sync row reads an array, and an async row an async generator.
import { warmUp as warmUpAsync } from "./async.js";
import { compile, earlier } from "./libraries.js";
import { methodOf, operators, terminals } from "./methods.js";
import { warmUp } from "./pipelines.js";
import { EARLIER, HAND, OURS, within } from "./targets.js";

const ROWS_IN_A_PROCESS = 12;

function makeRows(size) {
  return Array.from({ length: size }, (_, id) => {
    const score = Math.imul(id + 1, 2654435761) >>> 4;
    return { id, score, group: score % 100, name: `user ${score % 997}`, tags: ["a", "b"] };
  });
}

function byHand({ start = "const out = []", each, result = "out", source = "generateAsync(data)" }, isAsync) {
  const loop = isAsync
    ? `let i = -1; for await (const row of ${source}) { i++;`
    : "for (let i = 0; i < data.length; i++) { const row = data[i];";
  return `${start}; ${loop} ${each}; } return ${result};`;
}

function contendersOf(row, isAsync) {
  const { call, isFinished, peers, ours = (chain) => chain } = row;
  const chain = (start) => ours(`${start}.${call}${isFinished ? "" : ".toArray()"}`);
  const texts = {
    [OURS]: chain(isAsync ? "exploreAsync(generateAsync(data))" : "explore(data)"),
    [HAND]: byHand(row, isAsync),
    ...(!isAsync && peers),
    ...(!isAsync && earlier && { [EARLIER]: chain("earlier.explore(data)") }),
  };
  return Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, compile(text, isAsync)]));
}

function suitesFor(kind, size) {
  const isAsync = kind === "async";
  const rows = [...operators, ...terminals].filter(({ only = kind }) => only === kind);
  const title = `${kind} methods, ${size.toLocaleString("en")}`;
  return rows.map((row, position) => {
    const peers = isAsync ? [] : Object.keys(row.peers ?? {});
    let contenders;
    return {
      name: [title, methodOf(row), row.variant].filter(Boolean).join(", "),
      process: `${title}, ${Math.floor(position / ROWS_IN_A_PROCESS)}`,
      size,
      input: makeRows,
      warmUp: isAsync ? warmUpAsync : warmUp,
      targets: [
        ...(peers.length > 0 ? [within(row.aim ?? 1.5, peers)] : []),
        within(peers.length > 0 ? Infinity : 1.5, [HAND]),
      ],
      get contenders() {
        return (contenders ??= contendersOf(row, isAsync));
      },
    };
  });
}

export const methodSuites = ["sync", "async"].flatMap((kind) =>
  [1000, 1e5].flatMap((size) => suitesFor(kind, size)),
);
