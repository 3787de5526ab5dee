import { Explorer } from "../builder/explorer";
import { checkOptions } from "../core/arguments";
import { checkArity } from "../core/arity";
import { EventLog } from "../event-log/event-log";
import { lineSettings, type LogOptions } from "../event-log/lines/options";
import { syncDialect } from "../layers/dialect";
import { FlatMap } from "../layers/flat-map";
import { IteratorSource } from "../sources/iterator-source";
import { toEncoding } from "../text/encodings";
import { LineReader } from "../text/line-reader";
import { fileBytes, type FilePath, toPath } from "./file-bytes";

/** The options of `lines`. */
export interface ReadOptions {
  /** Any label that `TextDecoder` knows. A byte-order mark overrides it. Default: found from the bytes. */
  encoding?: string;
}

/**
 * Streams the lines of a text file, without their line breaks. It reads UTF-8, UTF-16, Windows-1252 and gzip, opens
 * the file at the first pull and closes it on any exit. Buffers 64 KiB and one line.
 *
 * Throws, naming the path and the cause, for a missing file, a folder, a binary file, a damaged gzip file, and
 * (as `ITER_LIMIT`) a line over 64 MiB.
 */
export function lines(path: FilePath, options: ReadOptions = {}): Explorer<string> {
  checkArity("lines", arguments, 2);
  const file = toPath("lines", path);
  checkOptions("lines", options, ["encoding"]);
  const batches = new IteratorSource(lineBatches(file, toEncoding("lines", options.encoding)));
  return new Explorer(new FlatMap<string[], string>(batches, (batch) => batch, syncDialect, "lines"));
}

/**
 * Reads a file as `lines` does, into a log with one entry of type `line` for each non-blank line. Colour codes are
 * removed, JSON and logfmt give attributes, and reports give line numbers.
 */
export function readLog(path: FilePath, options: LogOptions = {}): EventLog {
  checkArity("readLog", arguments, 2);
  const name = toPath("readLog", path);
  const log = new EventLog(name);
  const feed = log.openFeed(lineSettings("readLog", options), { name, numbered: true, isLive: () => false });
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
