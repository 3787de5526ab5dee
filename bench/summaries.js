import { createReadStream, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { explore } from "iter-explorer";
import { lines } from "iter-explorer/node";
import { otherPipelines } from "./other-work.js";
import { HAND, OURS, within } from "./targets.js";

// Minimum, mean and maximum for each of 400 stations.

const READLINE = "node:readline";
const NAMES = Array.from({ length: 400 }, (_, i) => `station ${i}`);

function makeReadings(size) {
  return Array.from({ length: size }, (_, i) => {
    const scattered = Math.imul(i, 2654435761) >>> 8;
    return { name: NAMES[scattered % NAMES.length], value: (scattered % 997) / 10 };
  });
}

/** A file of lines such as `station 7;12.5`, which is removed at exit. */
function makeFile(size) {
  const folder = mkdtempSync(join(tmpdir(), "iter-explorer-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  const path = join(folder, "readings.txt");
  const block = makeReadings(10_000)
    .map(({ name, value }) => `${name};${value}\n`)
    .join("");
  writeFileSync(path, Buffer.alloc((size / 10_000) * block.length, block));
  return path;
}

function parse(line) {
  const cut = line.indexOf(";");
  return { name: line.slice(0, cut), value: Number(line.slice(cut + 1)) };
}

const newStats = () => ({ min: Infinity, max: -Infinity, sum: 0, count: 0 });

function addReading(stats, { value }) {
  if (value < stats.min) stats.min = value;
  if (value > stats.max) stats.max = value;
  stats.sum += value;
  stats.count++;
  return stats;
}

function tally(all, reading) {
  let stats = all.get(reading.name);
  if (stats === undefined) all.set(reading.name, (stats = newStats()));
  addReading(stats, reading);
}

function warmUp() {
  for (let round = 0; round < 100; round++)
    for (const { data, map, keep, fold } of otherPipelines())
      explore(data)
        .map(map)
        .reduceBy(keep, fold, () => 0);
}

export const summarySuites = [
  {
    name: "reduceBy, rows",
    size: 1e6,
    input: makeReadings,
    warmUp,
    contenders: {
      [OURS]: (rows) => explore(rows).reduceBy(({ name }) => name, addReading, newStats),
      [HAND](rows) {
        const all = new Map();
        for (let i = 0; i < rows.length; i++) tally(all, rows[i]);
        return all;
      },
    },
    targets: [within(1.3, [HAND])],
  },
  {
    name: "reduceBy, a file",
    size: 1e7,
    input: makeFile,
    warmUp,
    contenders: {
      [OURS]: (path) =>
        lines(path)
          .map(parse)
          .reduceBy(({ name }) => name, addReading, newStats),
      async [READLINE](path) {
        const all = new Map();
        for await (const line of createInterface({ input: createReadStream(path), crlfDelay: Infinity }))
          tally(all, parse(line));
        return all;
      },
    },
    targets: [within(1, [READLINE])],
  },
];
