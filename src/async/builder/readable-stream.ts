import { builtInModule } from "../../core/host";
import type { WebStream } from "../core/async-core";

// These comments stay in the declarations, for a project that lacks the DOM's types, or Node's, or both.
/* eslint-disable @typescript-eslint/ban-ts-comment */
/** @ts-ignore */
type GlobalStream<T> = ReadableStream<T>;
/** @ts-ignore */
type NodeWebStream<T> = import("node:stream/web").ReadableStream<T>;
/* eslint-enable */

/** A `ReadableStream` that both `Response` and Node's `Readable.fromWeb` take, which go by different declarations. */
export type HostReadableStream<T> = typeof globalThis extends { ReadableStream: unknown }
  ? GlobalStream<T> & (typeof globalThis extends { Buffer: unknown } ? NodeWebStream<T> : unknown)
  : AsyncIterable<T> & { getReader: WebStream<T>["getReader"] };

interface Reader<T> {
  next(): Promise<IteratorResult<T, undefined>>;
  close(): Promise<void>;
}

export function readableStreamOf<T>(reader: Reader<T>): HostReadableStream<T> {
  // A stream pulls in the async context of whoever reads it.
  const inOwnContext: <R>(action: () => R) => R =
    builtInModule("node:async_hooks")?.AsyncLocalStorage.snapshot?.() ?? ((action) => action());
  let isCancelled = false;
  return new ReadableStream<T>(
    {
      async pull(controller) {
        const result = await inOwnContext(() => reader.next());
        if (isCancelled) return;
        if (result.done) controller.close();
        else controller.enqueue(result.value);
      },
      cancel() {
        isCancelled = true;
        return inOwnContext(() => reader.close());
      },
    },
    // Nothing is read before it is asked for.
    { highWaterMark: 0 },
  ) as HostReadableStream<T>;
}
