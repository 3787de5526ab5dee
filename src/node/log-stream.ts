import { Buffer } from "node:buffer";
import { Writable } from "node:stream";
import { complaint } from "../core/arguments";
import { checkArity } from "../core/arity";
import { hasMethod } from "../core/state-core";
import type { EventLog } from "../event-log/event-log";
import { lineSettings, type LogOptions } from "../event-log/lines/options";
import { ByteFeed } from "./byte-feed";

const NAME = "the stream";

/**
 * A `Writable` that records its lines in `log`, for `pipe`, `pipeline`, `new Console` and winston. Make one for each
 * source, since each has one line buffer, which is flushed when it ends.
 */
export function logStream(log: EventLog, options: LogOptions = {}): Writable {
  checkArity("logStream", arguments, 2);
  if (!hasMethod(log, "openFeed"))
    throw new TypeError(complaint("logStream(log)", "log", "an EventLog", log));
  const input = { name: NAME, numbered: false, live: true };
  const feed = new ByteFeed(log.openFeed(lineSettings("logStream", options), input), NAME);
  const source = log.openSource();
  let isFinished = false;
  function finish(): void {
    if (!isFinished) feed.finish();
    isFinished = true;
    source.detach();
  }
  const stream = new Writable({
    decodeStrings: false,
    write(chunk: string | Uint8Array, encoding, done) {
      const isEncodedBytes = typeof chunk === "string" && !/^utf-?8$/i.test(encoding);
      done(errorOf(() => feed.push(isEncodedBytes ? Buffer.from(chunk, encoding) : chunk)));
    },
    final: (done) => done(errorOf(finish)),
    destroy(error, done) {
      if (error) feed.fail(error);
      const failure = error ?? errorOf(finish);
      if (failure) source.fail(failure);
      done(failure);
    },
  });
  // A logger never ends its stream, so the log waits for it only while something is piped in.
  let pipes = 0;
  const countPipes = (change: number): void =>
    source.setMayBeEndless((pipes += change) === 0 && !stream.writableEnded);
  countPipes(0);
  return stream.on("pipe", () => countPipes(1)).on("unpipe", () => countPipes(-1));
}

function errorOf(action: () => void): Error | null {
  try {
    action();
    return null;
  } catch (error) {
    return error as Error;
  }
}
