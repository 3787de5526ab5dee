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
  const context = presentContext();
  let isCancelled = false;
  return new ReadableStream<T>(
    {
      async pull(controller) {
        let isOver = true;
        try {
          const result = await context.run(() => reader.next());
          if (isCancelled) return;
          isOver = result.done === true;
          if (result.done) controller.close();
          else controller.enqueue(result.value);
        } finally {
          if (isOver) context.release();
        }
      },
      cancel() {
        isCancelled = true;
        return context.run(() => reader.close()).finally(context.release);
      },
    },
    // Nothing is read before it is asked for.
    { highWaterMark: 0 },
  ) as HostReadableStream<T>;
}

/** The async context of this call, where the host has any. A stream would pull in that of whoever reads it. */
function presentContext(): { run<R>(action: () => R): R; release(): void } {
  const Resource = builtInModule("node:async_hooks")?.AsyncResource;
  let resource = Resource && new Resource("iter-explorer");
  return {
    run: (action) => (resource ? resource.runInAsyncScope(action) : action()),
    release() {
      // Else a test runner would report it as a leak. Not every host has the method.
      resource?.emitDestroy?.();
      resource = undefined;
    },
  };
}
