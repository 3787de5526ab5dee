import { readsLines } from "../../builder/chain";
import { checkOptions } from "../../core/arguments";
import { NONE } from "../../core/gap";
import { hasMethod } from "../../core/state-core";
import { Buffering } from "../../layers/buffering";
import { FlatMap } from "../../layers/flat-map";
import { toEncoding } from "../../text/encodings";
import { LineReader } from "../../text/line-reader";
import { refuseReadline, withLineEnd } from "../../text/whole-lines";
import type { AsyncSource, Awaitable } from "../core/async-core";
import { asyncDialect, openCheckedAsync } from "../layers/dialect";
import { AsyncExplorer } from "./async-explorer";

/**
 * Reads a stream of text or bytes line by line, and gives the lines without their line breaks. For a child process,
 * pass its `stdout` or `stderr`.
 *
 * It detects the encoding as `lines` does, unless you give the option `encoding`. It rejects if the data is binary, and
 * with `ITER_LIMIT` at a line over 64 MiB. It buffers one chunk and one line.
 *
 * @example
 * import { Readable } from "node:stream";
 * await linesOf(Readable.from(["starting\nrea", "dy\n"])).toArray(); // → ["starting", "ready"]
 *
 * @category Async pipelines
 */
export function linesOf(
  source: Awaitable<AsyncSource<string | ArrayBufferView | ArrayBuffer>>,
  options: { encoding?: string | undefined } = {},
): AsyncExplorer<string> {
  checkOptions("linesOf", options, ["encoding"]);
  const encoding = toEncoding("linesOf", options.encoding);
  refuseReadline("linesOf", source, "Pass");
  if (hasMethod((source as { stdout?: unknown } | undefined)?.stdout, "pipe"))
    throw new TypeError("linesOf(source): a process has two streams. Pass its stdout or its stderr.");
  const input = openCheckedAsync("linesOf", "source", source);
  const areLines = readsLines(input);
  let batches: string[][] = [];
  const reader = new LineReader("the stream", { encoding }, ({ lines }) => batches.push(lines));

  function linesAfter(read: () => void): string[] | typeof NONE {
    read();
    const lines = batches.length === 1 ? batches[0] : batches.flat();
    batches = [];
    return lines.length > 0 ? lines : NONE;
  }
  const chunks = new Buffering<unknown, string[], unknown>(input, {
    name: "",
    decide: (chunk) => linesAfter(() => reader.push(areLines ? withLineEnd(chunk) : chunk)),
    flush: () => linesAfter(() => reader.finish()),
  });
  return new AsyncExplorer(
    new FlatMap<string[], string>(chunks, (lines) => lines, asyncDialect, "linesOf"),
    source instanceof AsyncExplorer ? source.signal : undefined,
  );
}
