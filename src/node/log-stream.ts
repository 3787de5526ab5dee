import { Buffer } from "node:buffer";
import { finished, type Readable, Writable } from "node:stream";
import type { EventLog } from "../event-log/event-log";
import { lineSettings, type LogOptions } from "../event-log/lines/options";
import { LiveSource } from "../event-log/recording/live-sources";
import { stateOf } from "../event-log/recording/log-state";
import { ByteFeed } from "./byte-feed";

const NAME = "the stream";

/**
 * Returns a `Writable` that records each line written to it in `log`. Use it with `pipe`, `pipeline`, `new Console` or
 * winston.
 *
 * Make one stream for each source, because a stream has only one line buffer. A last line without a line break is
 * recorded when the stream ends.
 *
 * @example
 * import { Console } from "node:console";
 * const log = new EventLog();
 * new Console(logStream(log)).log("ready on port %d", 80);
 * log.texts(); // → ["ready on port 80"]
 *
 * @category Log files
 */
export function logStream(log: EventLog, options: LogOptions = {}): Writable {
  const state = stateOf("logStream(log)", log);
  const input = { name: NAME, numbered: false, isLive: () => true };
  const feed = new ByteFeed(state.openFeed(lineSettings("logStream", options), input), NAME);
  const source = state.openSource();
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
  watchWriters(stream, source, (error) => {
    feed.fail(error);
    source.fail(error);
  });
  return stream;
}

/**
 * A logger never ends its stream, so the log waits for it only while something is being poured in. That is a Node
 * stream that is piped, or else whatever listens for `drain`, as `pipeline` does for a web stream or a generator.
 */
function watchWriters(stream: Writable, source: LiveSource, fail: (error: unknown) => void): void {
  const piped = new Map<Readable, () => void>();
  function update(newListeners = 0): void {
    const isFed = piped.size + stream.listenerCount("drain") + newListeners > 0;
    source.setMayBeEndless(!isFed && !stream.writableEnded);
  }
  stream.on("pipe", (from) => {
    // `pipe` tells its destination nothing of a failure.
    piped.set(
      from,
      finished(from, { writable: false }, (error) => error && fail(error)),
    );
    update();
  });
  stream.on("unpipe", (from) => {
    piped.get(from)?.();
    piped.delete(from);
    update();
  });
  stream.on("newListener", (event) => event === "drain" && update(1));
  stream.on("removeListener", (event) => event === "drain" && update());
  update();
}

function errorOf(action: () => void): Error | null {
  try {
    action();
    return null;
  } catch (error) {
    return error as Error;
  }
}
