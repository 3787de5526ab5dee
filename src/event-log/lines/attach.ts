import { complaint } from "../../core/arguments";
import { hasMethod } from "../../core/state-core";
import { givesLines, refuseReadline, withLineEnd } from "../../text/whole-lines";
import type { LiveSource } from "../recording/live-sources";
import { isObject } from "../values/kinds";
import type { LineFeed } from "./feed";

/** A Node or web stream, or an async iterable, of text or bytes. */
export type ChunkSource = AsyncIterable<string | ArrayBufferView | ArrayBuffer> | { getReader(): unknown };

/** A child process, or anything else with these two streams. */
export interface ProcessLike {
  readonly stdout: ChunkSource | null;
  readonly stderr: ChunkSource | null;
}

/** What `attach` needs of its log. */
export interface Host {
  /** `stream` is set for one of the two streams of a process. */
  openFeed(name: string, stream?: string): LineFeed;
  openSource(): LiveSource;
}

type Undo = () => void;
type Listener = (...args: never[]) => void;

interface NodeEmitter {
  on(event: string, listener: Listener): unknown;
  off(event: string, listener: Listener): unknown;
}

interface NodeStream extends NodeEmitter {
  resume(): unknown;
  readonly readableEnded?: boolean;
  readonly readableDidRead?: boolean;
  readonly destroyed?: boolean;
  readonly errored?: unknown;
}

interface Child extends NodeEmitter {
  readonly pid?: number;
  readonly exitCode?: number | null;
  readonly signalCode?: string | null;
}

interface WebReader {
  read(): Promise<IteratorResult<unknown>>;
  releaseLock(): void;
}

/** Gets what a stream gives. After `end` or `fail`, further calls do nothing. */
interface Consumer {
  /** Says whether it wants more. */
  take(chunk: unknown): boolean;
  end(): void;
  /** Somebody has destroyed the stream. That is no failure, but what it still had is unknown. */
  cutShort(): void;
  fail(error: unknown): void;
}

export function attach(host: Host, source: ChunkSource | ProcessLike): Undo {
  // A process comes first: that of execa is also an iterable, of lines without their ends.
  const isProcess = isProcessLike(source);
  const streams = isProcess
    ? (["stdout", "stderr"] as const)
        .filter((name) => isChunkSource(source[name]))
        .map((name) => [name, source[name]] as const)
    : [["the stream", source] as const];
  checkStreams(
    source,
    streams.map(([, stream]) => stream),
  );

  const undo = streams.map(([name, stream]) =>
    follow(host, host.openFeed(name, isProcess ? name : undefined), stream as ChunkSource),
  );
  if (isProcess && hasMethod(source, "on"))
    undo.push(awaitExit(host.openSource(), source as unknown as Child));
  return () => undo.splice(0).forEach((stop) => stop());
}

function isProcessLike(value: unknown): value is ProcessLike {
  return isObject(value) && "stdout" in value && "stderr" in value;
}

function isChunkSource(value: unknown): value is ChunkSource {
  return hasMethod(value, Symbol.asyncIterator) || hasMethod(value, "getReader");
}

function checkStreams(source: unknown, streams: readonly unknown[]): void {
  if (streams.length === 0)
    throw new TypeError('attach(source): the process has no streams to read. Spawn it with stdio: "pipe".');
  refuseReadline("attach", source, "Attach");
  if (streams.some((stream) => (stream as { locked?: boolean } | null)?.locked))
    throw new TypeError(
      "attach(source): the stream is locked by another reader. Attach one branch of its tee().",
    );
  if (streams.every(isChunkSource)) return;
  const wanted = "a child process, a Node or web stream, or an async iterable of chunks";
  throw new TypeError(complaint("attach(source)", "source", wanted, source));
}

function follow(host: Host, feed: LineFeed, stream: ChunkSource): Undo {
  const source = host.openSource();
  let isOpen = true;
  function fail(error: unknown): void {
    isOpen = false;
    feed.fail(error);
    source.fail(error);
  }
  function attempt(action: () => void): boolean {
    try {
      if (isOpen) action();
    } catch (error) {
      fail(error);
    }
    return isOpen;
  }
  function finish(): void {
    feed.finish();
    isOpen = false;
  }
  const areLines = givesLines(stream);
  const consumer: Consumer = {
    take: (chunk) => attempt(() => feed.push(areLines ? withLineEnd(chunk) : chunk)),
    end() {
      attempt(finish);
      source.end();
    },
    cutShort() {
      if (attempt(() => feed.finish())) feed.fail(new Error("the stream was destroyed before its end"));
      isOpen = false;
      source.end();
    },
    fail: (error) => isOpen && fail(error),
  };
  const isNodeStream = hasMethod(stream, "on") && hasMethod(stream, "resume");
  const stop = isNodeStream
    ? listenTo(stream as unknown as NodeStream, consumer)
    : pullFrom(stream, consumer);
  return () => {
    stop();
    attempt(finish);
    source.detach();
  };
}

function subscribe(emitter: NodeEmitter, listeners: Record<string, Listener>): Undo {
  for (const [event, listener] of Object.entries(listeners)) emitter.on(event, listener);
  return () => Object.entries(listeners).forEach(([event, listener]) => emitter.off(event, listener));
}

/** As one listener among others. The stream is left flowing, so that a child never blocks on a full pipe. */
function listenTo(stream: NodeStream, consumer: Consumer): Undo {
  if (stream.readableEnded || stream.destroyed) {
    const tooLate = new Error("the stream had ended, and its data was gone. Attach it as soon as it is made");
    if (stream.errored || stream.readableDidRead) consumer.fail(stream.errored ?? tooLate);
    else if (stream.readableEnded) consumer.end();
    else consumer.cutShort();
    return () => {};
  }
  const stop = subscribe(stream, {
    data: (chunk: unknown) => consumer.take(chunk),
    error: (error: unknown) => consumer.fail(error),
    end: () => consumer.end(),
    close() {
      consumer.cutShort();
      stop();
    },
  });
  stream.resume();
  return stop;
}

function pullFrom(stream: ChunkSource, consumer: Consumer): Undo {
  const iterator =
    "getReader" in stream ? iterateReader(stream.getReader() as WebReader) : stream[Symbol.asyncIterator]();
  let isPulling = true;
  function stop(): void {
    if (!isPulling) return;
    isPulling = false;
    // The log has all that it wants of the source, so a failure to close is not its failure.
    new Promise((resolve) => resolve(iterator.return?.())).catch(() => {});
  }
  async function pull(): Promise<void> {
    for (let result; isPulling && !(result = await iterator.next()).done;)
      if (!consumer.take(result.value)) stop();
  }
  function ended(error?: [unknown]): void {
    if ("getReader" in stream) stop();
    isPulling = false;
    if (error) consumer.fail(error[0]);
    else consumer.end();
  }
  pull().then(
    () => ended(),
    (error: unknown) => ended([error]),
  );
  return stop;
}

/** Leaving releases the stream, and does not cancel it. */
function iterateReader(reader: WebReader): AsyncIterator<unknown> {
  return {
    next: () => reader.read(),
    return() {
      reader.releaseLock();
      return Promise.resolve({ done: true, value: undefined });
    },
  };
}

function awaitExit(source: LiveSource, child: Child): Undo {
  function exited(code: unknown, signal: unknown): void {
    stop();
    source.end(
      signal ? `the process was killed by ${String(signal)}` : `the process exited with code ${String(code)}`,
    );
  }
  const stop = subscribe(child, {
    exit: exited,
    error(error: unknown) {
      // A process that has started reports its end by `exit`, whatever else goes wrong.
      if (child.pid !== undefined) return;
      stop();
      source.fail(error);
    },
  });
  if (child.pid !== undefined && (child.exitCode ?? child.signalCode ?? null) !== null)
    exited(child.exitCode, child.signalCode);
  return () => {
    stop();
    source.detach();
  };
}
