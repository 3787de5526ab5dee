import { expectAssignable, expectError, expectNotAssignable, expectType } from "tsd";
import { range, type Visit } from "iter-explorer";
import {
  type AsyncExplorer,
  exploreAsync,
  foldTreeAsync,
  linesOf,
  walkAllAsync,
  merge,
  mergeSortedAsync,
  topologicalRunSettled,
  unfoldAsync,
  walkAsync,
  zipAsync,
} from "iter-explorer/async";

declare function feed(): AsyncGenerator<string, number>;
declare const stream: ReadableStream<Uint8Array>;
declare const dates: ReadableStream<Date>;
declare const datesWithoutIterator: Pick<ReadableStream<Date>, "getReader">;
declare const mixed: (string | null)[];

expectType<AsyncExplorer<string>>(exploreAsync(feed()));
expectType<AsyncExplorer<number>>(exploreAsync(range(3)));
expectType<AsyncExplorer<number>>(exploreAsync(Promise.resolve([1])));
expectType<AsyncExplorer<Uint8Array>>(exploreAsync(stream));
expectType<AsyncExplorer<Date>>(exploreAsync(dates));
expectType<AsyncExplorer<Date | undefined>>(exploreAsync(new ReadableStream<Date | undefined>()));
expectType<AsyncExplorer<Date>>(exploreAsync(datesWithoutIterator));
expectType<AsyncExplorer<Date>>(exploreAsync([1]).flatMap(async () => dates));
expectType<AsyncExplorer<Date>>(merge(dates, datesWithoutIterator));
expectType<AsyncExplorer<string>>(exploreAsync(exploreAsync(feed())));
// Elements are not awaited, but what callbacks return is.
expectType<AsyncExplorer<Promise<number>>>(exploreAsync([Promise.resolve(1)]));
expectType<AsyncExplorer<number>>(exploreAsync(feed()).map(async (text) => text.length, { concurrency: 2 }));
expectType<AsyncExplorer<number>>(exploreAsync(feed()).flatMap(async (text) => [text.length]));
expectType<AsyncExplorer<string>>(exploreAsync([1]).flatMap(feed));
expectType<AsyncExplorer<string>>(exploreAsync(mixed).filter((text) => text !== null));
expectType<AsyncExplorer<string[]>>(exploreAsync(feed()).batches({ size: 2, maxWaitMs: 5 }));
expectType<Promise<Map<number, string[]>>>(exploreAsync(feed()).groupBy(async (text) => text.length));
expectType<Promise<number>>(exploreAsync(feed()).reduce(async (sum, text) => sum + text.length, 0));

const many = { concurrency: 4, ordered: false, awaitRunning: true };
expectType<AsyncExplorer<string>>(exploreAsync([1]).flatMap(feed, many));
expectType<AsyncExplorer<string>>(exploreAsync(mixed).filter((text) => text !== null, many));
expectType<AsyncExplorer<string>>(
  exploreAsync(feed())
    .tap(async () => {}, many)
    .buffer(2),
);
expectType<Promise<void>>(exploreAsync(feed()).forEach(async () => {}, many));
expectType<[AsyncExplorer<string>, AsyncExplorer<string>]>(exploreAsync(feed()).tee());
expectType<AsyncExplorer<string>>(unfoldAsync(1, async (page) => (page < 3 ? [`${page}`, page + 1] : null)));
expectType<AsyncExplorer<string>>(linesOf(stream, { encoding: "latin1" }));
expectType<AsyncExplorer<Date>>(mergeSortedAsync([dates, [new Date()]], (a, b) => +a - +b));
expectType<AsyncExplorer<string | number>>(exploreAsync(feed()).concat(Promise.resolve([1])));

expectType<AsyncExplorer<string | number>>(merge(feed(), range(3)));
expectType<AsyncExplorer<[string, number, Uint8Array]>>(zipAsync(feed(), [1], stream));
expectType<Promise<Map<string, number>>>(exploreAsync(feed()).zip(range(3)).toMap());
expectType<AsyncExplorer<Visit<number>>>(
  walkAsync(1, async (n) => (n < 3 ? [n + 1] : null), { order: "best", cost: async () => 2 }),
);
expectAssignable<AsyncIterable<string>>(exploreAsync(feed()));
expectAssignable<AsyncDisposable>(exploreAsync(feed()));

expectError(exploreAsync(42));
expectError(exploreAsync(feed()).sum());
expectError(exploreAsync(feed()).toMap());
expectError(exploreAsync(feed()).take(1, { concurrency: 2 }));
expectError(exploreAsync(feed()).forEach(() => {}, { concurency: 2 }));
expectError(linesOf([1]));
expectError(exploreAsync(feed()).flatMap(async (text) => text));
expectNotAssignable<Iterable<string>>(exploreAsync(feed()));

expectType<AsyncExplorer<string>>(
  exploreAsync(mixed)
    .filter(Boolean)
    .takeThrough(async (text) => text)
    .sortedBy(async (text) => text.length),
);
expectType<Promise<Map<number, number>>>(exploreAsync(feed()).countBy(async (text) => text.length));
expectType<Promise<Map<string, number>>>(
  exploreAsync(feed())
    .map(async (text) => [text, text.length])
    .toMap(),
);
expectType<AsyncExplorer<Visit<string>>>(
  walkAllAsync(feed(), async (text) => [text], { concurrency: 8, ordered: false }),
);
expectType<Promise<number>>(
  foldTreeAsync(
    "a",
    async (text) => [text],
    async (text, below: number[]) => below.length,
    { concurrency: 2 },
  ),
);

// The callback gets a signal only with abortRunning, and can give it to the platform.
expectType<AsyncExplorer<Response>>(
  exploreAsync(["a"]).map((url, _, signal) => fetch(url, { signal }), { abortRunning: true }),
);
expectType<Promise<void>>(
  exploreAsync([1]).forEach((_n, _i, signal) => expectType<AbortSignal>(signal), {
    concurrency: 2,
    abortRunning: true,
  }),
);
expectType<AsyncExplorer<number>>(
  exploreAsync([1]).filter((n, _, signal) => n > 0 && !signal.aborted, { abortRunning: true }),
);
expectError(
  exploreAsync([1]).map((_n: number, _i: number, signal: AbortSignal) => signal, { concurrency: 2 }),
);
expectType<AsyncExplorer<PromiseSettledResult<string>>>(exploreAsync([1]).mapSettled(async (n) => String(n)));
expectType<[AsyncExplorer<number>, AsyncExplorer<number>]>(
  exploreAsync([1]).debounce(5).tee(2, { maxLag: 9 }),
);

expectType<Promise<number[]>>(
  exploreAsync([1])
    .timeout(5)
    .catchError(() => [])
    .toArray(),
);
expectType<Promise<(number | string)[]>>(
  exploreAsync([1])
    .catchError(async () => ["a"])
    .toArray(),
);
expectType<Promise<number[]>>(
  exploreAsync([1])
    .catchError((error) => {
      throw error;
    })
    .toArray(),
);
expectError(exploreAsync([1]).catchError(() => {}));
type Message = { type: "data"; n: number } | { type: "error"; text: string };
declare const messages: AsyncIterable<Message>;
expectType<Promise<Message[]>>(
  exploreAsync(messages)
    .catchError((error) => [{ type: "error", text: String(error) }])
    .toArray(),
);
expectType<Promise<Map<string, PromiseSettledResult<number> | { status: "skipped" }>>>(
  topologicalRunSettled(
    ["a"],
    () => [],
    async (name) => name.length,
  ),
);
