import { expectAssignable, expectError, expectType } from "tsd";
import {
  combinations,
  mergeSorted,
  permutations,
  product,
  unfold,
  concat,
  cursor,
  explore,
  type Explorer,
  type SortOptions,
  IterableDecorator,
  iterate,
  izip,
  type MutableFilterExplorer,
  range,
  repeat,
  type StateCore,
  type TwoWayExplorer,
  zip,
  zipLongest,
  zipStrict,
} from "iter-explorer";

declare const core: StateCore<Date>;
declare const bare: Iterator<bigint>;
declare const mixed: (string | number | null)[];
declare function letters(): Generator<string, number, boolean>;
declare function feed(): AsyncGenerator<string>;
const isText = (value: unknown): value is string => typeof value === "string";

// Every kind of source gives its element type.
expectType<Explorer<number>>(explore([1, 2]));
expectType<Explorer<1 | 2>>(explore([1, 2] as const));
expectType<Explorer<string>>(explore("text"));
expectType<Explorer<[string, number]>>(explore(new Map<string, number>()));
expectType<Explorer<number>>(explore(new Uint8Array()));
expectType<Explorer<string>>(explore(letters()));
expectType<Explorer<bigint>>(explore(bare));
expectType<Explorer<Date>>(explore(core));
expectType<Explorer<number>>(explore(range(3)));
expectType<Explorer<bigint>>(iterate(1n, (n) => n * 2n));
expectType<Explorer<string>>(repeat("x", 3));
expectType<Explorer<number | string | Date>>(concat([1], letters(), core));
expectType<TwoWayExplorer<number>>(cursor([1]).reverse());

// Inference holds through 20 steps.
expectType<Map<boolean, { index: number; total: number }[]>>(
  range(100)
    .transform((n) => ({ n, label: `#${n}` }))
    .filter(({ n }) => n % 2 === 0)
    .tap(({ label }) => label.length)
    .flatMap(({ n, label }) => [n, label])
    .filter(isText)
    .unique((label) => label.toLowerCase())
    .dropRepeats()
    .drop(1)
    .dropWhile((label) => label.length < 2)
    .takeUntil((label) => label === "#90")
    .zip(repeat(true))
    .map(([label, keep]) => (keep ? label.length : 0))
    .windows(2)
    .chunks(3)
    .groupAdjacent((chunk) => chunk.length)
    .scan((total, [size, chunks]) => total + size + chunks[0][0][0], 0)
    .sorted((a, b) => a - b)
    .reversed()
    .withIndex()
    .map(([index, total]) => ({ index, total }))
    .groupBy(({ total }) => total > 10),
);

// Type guards narrow.
expectType<Explorer<string>>(explore(mixed).filter(isText));
expectType<Explorer<string | number>>(explore(mixed).filter((value) => value !== null));
expectType<Explorer<string>>(explore(mixed).takeWhile(isText));
expectType<string | undefined>(explore(mixed).find(isText));
expectType<[string[], (number | null)[]]>(explore(mixed).partition(isText));
expectType<[number[], number[]]>(range(3).partition((n) => n > 1));

// Zips give tuples.
expectType<Explorer<[number, string, Date, bigint]>>(zip([1], letters(), core, bare));
expectType<Explorer<[number, string]>>(zipStrict(range(1), "ab"));
expectType<Explorer<[number | undefined, string | undefined]>>(zipLongest([1], new Set(["a"])));
expectType<Explorer<[number, string, boolean]>>(izip(["a"], [true]));
expectType<Explorer<[number, string, Date]>>(range(1).zip(["a"], core));

// Terminals.
expectType<number>(range(3).sum());
expectType<number>(explore([1, 2] as const).sum());
expectType<Map<string, number>>(zip(["a"], [1]).toMap());
expectType<Map<number, string>>(explore(["a"]).withIndex().toMap());
expectType<Map<string, number>>(
  explore(["a"])
    .map((word) => [word, word.length] as const)
    .toMap(),
);
expectType<Set<number>>(range(3).toSet());
expectType<number>(range(3).reduce((a, b) => a + b));
expectType<string>(range(3).reduce((text, n) => text + n, ""));
expectType<Date | undefined>(explore(core).max((date) => date.getTime()));
expectType<number | undefined>(range(3).last());

// Sharing and extending.
expectType<[Explorer<number>, Explorer<number>]>(range(3).tee());
expectType<Explorer<number>[]>(range(3).tee(3));
expectType<Explorer<number>>(range(3).borrow());
expectType<MutableFilterExplorer<number>>(
  range(3)
    .mutableFilter()
    .andFilter((n) => n > 0),
);
expectType<string>(range(3).pipe((numbers) => numbers.join()));

class Labelled extends IterableDecorator<number, string> {
  override yield() {
    return this.source.yield().toFixed();
  }
}
expectType<Explorer<string>>(range(3).layer((source) => new Labelled(source)));

// The language's protocols give no `any`.
expectType<IteratorResult<number, undefined>>(range(3).next());
expectType<number[]>([...range(3)]);
expectAssignable<Disposable>(range(3));
expectAssignable<IterableIterator<number>>(range(3));
expectAssignable<StateCore<number>>(range(3));
expectAssignable<Explorer<number | string>>(range(3));

// Misuse does not compile.
expectError(explore(42));
expectError(explore(feed()));
expectError(explore(["a"]).sum());
expectError(explore(mixed).sum());
expectError(range(3).toMap());
expectError(explore([[1, 2, 3]]).toMap());
expectError(range(3).take("2"));
expectError(range(3).map((text: string) => text));
expectError(range(3).flatMap((n) => n));
expectError(range(3).flatMap((n) => `${n}`));
expectError(range(3).includes("1"));
expectError(range(3).reverse());
expectError(range(3).andFilter(Boolean));
expectError(explore(["a"]).layer((source) => new Labelled(source)));
expectError(zip([1], 2));

declare const sparse: (string | undefined | null | false)[];
const someWords = () => explore(["a", "bb"]);
expectType<Explorer<string>>(explore(sparse).filter(Boolean));
expectType<Explorer<string>>(
  someWords()
    .takeThrough((word) => word.length > 1)
    .sortedBy((word) => word.length, { descending: true }),
);
expectType<Map<string, number>>(someWords().countBy());
expectType<Map<number, number>>(someWords().countBy((word) => word.length));
expectType<Explorer<string>>(unfold(1, (n) => (n < 5 ? [`${n}`, n + 1] : undefined)));
expectType<Explorer<number>>(unfold([0, 1], ([a, b]) => [a, [b, a + b]]));
expectType<Explorer<number>>(mergeSorted([[1], new Set([2]), range(3)], (a, b) => a - b));
expectType<Explorer<[number, string, boolean]>>(product(range(Infinity), ["a"], new Set([true])));
expectType<Explorer<string[]>>(combinations(someWords(), 2));
expectType<Explorer<string[]>>(permutations("abc"));
expectError(someWords().sortedBy((word) => word, { reverse: true }));
expectError(combinations([1]));

// A returned array stays an array, and `toMap` takes it all the same.
const pairs = () => someWords().map((word) => [word, word.length]);
expectType<Explorer<(string | number)[]>>(pairs());
const loose = pairs().toMap();
expectType<Map<string | number, string | number>>(loose);
const annotated: Map<string, number> = pairs().toMap();
expectType<Map<string, number>>(annotated);
expectType<Map<number, number>>(
  range(3)
    .map((n) => [n, n * n])
    .toMap<number, number>(),
);
expectError(pairs().toMap<string, Date>());

// A wrapper that reads the option gets a boolean, unless it asks for more.
declare const sortOptions: SortOptions;
expectType<boolean | undefined>(sortOptions.descending);
explore([1]).sortedBy(Number, sortOptions);
explore([1]).sortedBy((n) => [n, n], { descending: [false, true] });
