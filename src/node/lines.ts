import { Explorer } from "../builder/explorer";
import { checkOptions } from "../core/arguments";
import { EventLog } from "../event-log/event-log";
import { lineSettings, type LogOptions } from "../event-log/lines/options";
import { STATE } from "../event-log/recording/log-state";
import { maskOptions, type MaskOptions } from "../event-log/settings";
import { syncDialect } from "../layers/dialect";
import { FlatMap } from "../layers/flat-map";
import { IteratorSource } from "../sources/iterator-source";
import { toEncoding } from "../text/encodings";
import { LineReader } from "../text/line-reader";
import { fileBytes, type FilePath, toPath } from "./file-bytes";

/**
 * The options of {@link lines}.
 *
 * @category Log files
 */
export interface ReadOptions {
  /** Any label that `TextDecoder` knows. A byte-order mark overrides it. Default: found from the bytes. */
  encoding?: string | undefined;
}

/**
 * Reads a text file lazily, as an explorer of its lines without their line breaks.
 *
 * - It opens the file when the first line is asked for, and closes it however the iteration ends.
 * - It buffers 64 KiB and one line.
 * - It reads UTF-8 and UTF-16, and unpacks gzip. A line that is not UTF-8 is read as Windows-1252, unless you pass
 *   `encoding`.
 * - It throws for a missing file, a folder, a binary file or damaged gzip. The error names the path and the cause.
 * - A line of more than 64 MiB throws an error with the code `ITER_LIMIT`.
 *
 * @example
 * import { writeFileSync } from "node:fs";
 * writeFileSync("app.log", "INFO start\nERROR no disk\nINFO stop\n");
 * lines("app.log").filter((line) => line.startsWith("ERROR")).toArray(); // → ["ERROR no disk"]
 *
 * @category Log files
 */
export function lines(path: FilePath, options: ReadOptions = {}): Explorer<string> {
  const file = toPath("lines", path);
  checkOptions("lines", options, ["encoding"]);
  const batches = new IteratorSource(lineBatches(file, toEncoding("lines", options.encoding)));
  return new Explorer(new FlatMap<string[], string>(batches, (batch) => batch, syncDialect, "lines"));
}

/**
 * Reads a whole file into an `EventLog`, with an entry of type `line` for each line that is not blank.
 *
 * Colour codes are removed. The fields of a JSON or logfmt line become the attributes of its entry. Reports give the
 * line numbers of the file. Encodings, gzip and errors are as in {@link lines}.
 *
 * @example
 * import { writeFileSync } from "node:fs";
 * writeFileSync("api.log", '{"msg":"start"}\n{"msg":"done","status":200}\n');
 * readLog("api.log").verify({ msg: "start" }).before({ status: 200 }); // passes
 *
 * @category Log files
 */
export function readLog(path: FilePath, options: LogOptions & MaskOptions = {}): EventLog {
  const name = toPath("readLog", path);
  const settings = lineSettings("readLog", options, ["encoding", "mask"]);
  const log = new EventLog(name, maskOptions("readLog", options));
  const feed = log[STATE].openFeed(settings, { name, numbered: true, isLive: () => false });
  for (const chunk of fileBytes(name)) feed.push(chunk);
  feed.finish();
  return log;
}

function* lineBatches(path: string, encoding: string | undefined): Generator<string[], void> {
  const batches: string[][] = [];
  const reader = new LineReader(path, { encoding }, (batch) => batches.push(batch.lines));
  for (const chunk of fileBytes(path)) {
    reader.push(chunk);
    yield* batches.splice(0);
  }
  reader.finish();
  yield* batches;
}
