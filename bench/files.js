import { createReadStream, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { lines, readLog } from "iter-explorer/node";
import { OURS, within } from "./targets.js";

const READLINE = "node:readline";
const BARE = "split and JSON.parse";

/** A file of lines as pino writes them, which is removed at exit. */
function jsonLines(size) {
  const folder = mkdtempSync(join(tmpdir(), "iter-explorer-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  const line = (_, i) =>
    JSON.stringify({
      level: 30,
      time: 1767225600000 + i,
      pid: 4711,
      hostname: "web-1",
      reqId: `req-${i >> 1}`,
      msg: "request completed",
    });
  const path = join(folder, "app.jsonl");
  writeFileSync(path, `${Array.from({ length: size }, line).join("\n")}\n`);
  return path;
}

const suite = (name, contenders, target) => ({
  name,
  size: 1e6,
  input: jsonLines,
  async warmUp() {
    const path = jsonLines(5000);
    for (const read of Object.values(contenders)) await read(path);
  },
  contenders,
  targets: [target],
});

export const fileSuites = [
  suite(
    "lines",
    {
      async [READLINE](path) {
        let length = 0;
        for await (const line of createInterface({ input: createReadStream(path), crlfDelay: Infinity }))
          length += line.length;
        return length;
      },
      [OURS]: (path) => lines(path).reduce((length, line) => length + line.length, 0),
    },
    within(0.3, [READLINE]),
  ),
  {
    ...suite(
      "readLog",
      {
        [BARE]: (path) =>
          readFileSync(path, "utf8")
            .trimEnd()
            .split("\n")
            .map((line) => JSON.parse(line)).length,
        [OURS]: (path) => readLog(path).size,
      },
      within(2, [BARE]),
    ),
    memory: true,
  },
];
