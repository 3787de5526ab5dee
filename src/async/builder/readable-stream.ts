// The comment stays in the declarations, for a project that has neither the DOM's types nor Node's.
// eslint-disable-next-line @typescript-eslint/ban-ts-comment
/** @ts-ignore */
type GlobalStream<T> = ReadableStream<T>;

/** The host's `ReadableStream`, so that it can be given to `Response`, in a project that has the DOM's or Node's types. */
export type HostReadableStream<T> = typeof globalThis extends { ReadableStream: unknown }
  ? GlobalStream<T>
  : {
      getReader(): {
        read(): Promise<IteratorResult<T, undefined>>;
        cancel(reason?: unknown): Promise<void>;
        releaseLock(): void;
      };
      cancel(reason?: unknown): Promise<void>;
    };

interface Reader<T> {
  next(): Promise<IteratorResult<T, undefined>>;
  close(): Promise<void>;
}

export function readableStreamOf<T>(reader: Reader<T>): HostReadableStream<T> {
  let isCancelled = false;
  return new ReadableStream<T>(
    {
      async pull(controller) {
        const result = await reader.next();
        if (isCancelled) return;
        if (result.done) controller.close();
        else controller.enqueue(result.value);
      },
      cancel() {
        isCancelled = true;
        return reader.close();
      },
    },
    // Nothing is read before it is asked for.
    { highWaterMark: 0 },
  );
}
