import type { WebStream } from "../core/async-core";
import { type AnyIterator, AsyncIteratorSource } from "./async-iterator-source";

export interface NodeStream {
  destroy(error?: undefined, onClosed?: () => void): unknown;
  readonly destroyed?: boolean;
  on(event: string, listener: () => void): unknown;
  once(event: string, listener: () => void): unknown;
  removeListener(event: string, listener: () => void): unknown;
  readonly readableFlowing?: boolean | null;
  readonly closed?: boolean;
  socket?: unknown;
}

function ignore(): void {}

export class NodeStreamSource<T> extends AsyncIteratorSource<T> {
  /** With a listener for `readable`, a stream keeps its data until it is read. */
  private readonly holdData = (): void => void this.stream.on("readable", ignore);

  constructor(private readonly stream: NodeStream) {
    super(stream, false);
    // An error before the first read would end the process. The iterator reports it later.
    stream.on("error", ignore);
    stream.once("close", () => stream.removeListener("error", ignore));
    // Node discards the output of a child that has exited, by resuming it. To hold it sooner would start reading.
    if (stream.readableFlowing) this.holdData();
    else stream.once("resume", this.holdData);
  }

  protected override open(): AnyIterator<T> {
    this.stream.removeListener("resume", this.holdData);
    return super.open();
  }

  protected override async shut(iterator: AnyIterator<T> | undefined): Promise<void> {
    const { stream } = this;
    stream.removeListener("resume", this.holdData);
    // As Node does after `for await … break`, so that the server can still answer.
    if (isServerRequest(stream)) stream.socket = null;
    // The iterator cannot close the stream before the first read, or during one.
    const isOpenFile = "fd" in stream && stream.closed === false;
    const closed = isOpenFile ? closeFile(stream) : void stream.destroy();
    await Promise.all([iterator?.return?.(), closed]);
  }
}

/** A file cannot close during a read, and that of a pipe whose writer is idle may never end. */
const LONGEST_CLOSING = 250;

/** Waits for the file to close, since a loop over many files must not open them faster than that. */
function closeFile(stream: NodeStream): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, LONGEST_CLOSING);
    function onClosed(): void {
      clearTimeout(timer);
      resolve();
    }
    stream.once("close", onClosed);
    // With `emitClose: false`, only the callback tells.
    if (!stream.destroyed) stream.destroy(undefined, onClosed);
  });
}

/** By the fields that Node's own streams go by. */
function isServerRequest(stream: object): boolean {
  const { _consuming, _dumped, req } = stream as {
    _consuming?: unknown;
    _dumped?: unknown;
    req?: { upgradeOrConnect?: unknown };
  };
  return (
    typeof _consuming === "boolean" && typeof _dumped === "boolean" && req?.upgradeOrConnect === undefined
  );
}

/** Reads through a reader, whose `cancel()`, unlike the stream's iterator, ends a read under way. */
export class WebStreamSource<T> extends AsyncIteratorSource<T> {
  protected override open(): AsyncIterator<T> {
    const reader = (this.iterable as WebStream<T>).getReader();
    return {
      async next() {
        let isOver = true;
        try {
          const result = await reader.read();
          isOver = result.done;
          return result as IteratorResult<T>;
        } finally {
          if (isOver) reader.releaseLock();
        }
      },
      async return() {
        await reader.cancel().finally(() => reader.releaseLock());
        return { done: true, value: undefined };
      },
    };
  }
}
