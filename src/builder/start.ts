import { checkFunction, checkLimit, checkSyncFunction } from "../core/arguments";
import type { ElementOf, Source } from "../core/state-core";
import { Plan } from "../fusion/plan";
import { CompilableRange } from "../fusion/range-template";
import { CompilableZip } from "../fusion/zip-template";
import { Concat } from "../layers/concat";
import { padRow, refuseRow } from "../layers/zip";
import { isPlainArray } from "../sources/array-source";
import { openAll, openChecked, syncOpener } from "../sources/open-source";
import { SequenceSource } from "../sources/sequence-source";
import { type Unfolded, UnfoldSource } from "../sources/unfold-source";
import { Explorer, explorerOf, type Zipped } from "./explorer";

/**
 * Starts a lazy pipeline. Add steps such as `filter` and `map`, and then read it with a terminal such as `toArray()`,
 * or with `for…of`. Nothing runs until then.
 *
 * The source can be an array, any other iterable, a bare iterator, a {@link StateCore} or another explorer. Anything
 * else is a `TypeError`. An array is not copied, so the pipeline sees changes to it as `for…of` does. For promises and
 * streams, use `exploreAsync`.
 *
 * @example
 * explore([1, 2, 3]).filter((n) => n > 1).map((n) => n * 10).toArray(); // → [20, 30]
 *
 * @category Pipelines
 */
export function explore<T>(source: Source<T>): Explorer<T> {
  return explorerOf(new Plan<T>(isPlainArray(source) ? source : openChecked("explore", "source", source)));
}

/**
 * Counts from 0 up to `end`, which is left out and may be `Infinity`.
 *
 * @example
 * range(4).toArray(); // → [0, 1, 2, 3]
 *
 * @category Pipelines
 */
export function range(end: number): Explorer<number>;
/**
 * Counts from `start` towards `end` in steps of `step`, which is 1 by default. A negative `step` counts down.
 *
 * `end` is left out, and may be infinite. A last value that misses `end` only by rounding, as 3 × 0.3 misses 0.9, is
 * left out too.
 *
 * @example
 * range(2, 5).toArray(); // → [2, 3, 4]
 * range(10, 0, -5).toArray(); // → [10, 5]
 *
 * @category Pipelines
 */
export function range(start: number, end: number, step?: number): Explorer<number>;
export function range(...args: [number, number?, number?]): Explorer<number> {
  const [start, end, step = 1] = args.length < 2 ? [0, args[0]] : args;
  return new Explorer(new CompilableRange(start, end!, step));
}

/**
 * Makes an endless sequence in which each value comes from the one before: `seed`, `next(seed)`, `next(next(seed))` and
 * so on. Each value is computed when it is asked for.
 *
 * @example
 * iterate(1, (n) => 2 * n).take(4).toArray(); // → [1, 2, 4, 8]
 *
 * @category Pipelines
 */
export function iterate<T>(seed: T, next: (value: T, index: number) => T): Explorer<T> {
  checkFunction("iterate", "next", next);
  return new Explorer(new SequenceSource("iterate", seed, next, Infinity));
}

/**
 * Makes a sequence from a state that starts as `seed`. `step(state)` returns `[value, nextState]`, or `null` or
 * `undefined` to end the sequence. Each step runs when its value is asked for.
 *
 * @example
 * unfold({ a: 0, b: 1 }, ({ a, b }) => (a < 10 ? [a, { a: b, b: a + b }] : null)).toArray(); // → [0, 1, 1, 2, 3, 5, 8]
 *
 * @category Pipelines
 */
export function unfold<T, S>(seed: S, step: (state: S, index: number) => Unfolded<T, S>): Explorer<T> {
  checkSyncFunction("unfold", "step", step);
  return new Explorer(new UnfoldSource<T, S>("unfold", seed, step));
}

/**
 * Gives the same value `times` times, or without end if `times` is left out.
 *
 * @example
 * repeat("-", 3).join(""); // → "---"
 *
 * @category Pipelines
 */
export function repeat<T>(value: T, times = Infinity): Explorer<T> {
  checkLimit("repeat", "times", times);
  return new Explorer(new SequenceSource("repeat", value, () => value, times));
}

/**
 * Gives the elements of each source in turn.
 *
 * Buffers nothing, and later steps cannot open the tree nodes of an earlier `expand` (expansion stops here).
 *
 * @example
 * concat([1, 2], new Set([3])).toArray(); // → [1, 2, 3]
 *
 * @category Pipelines
 */
export function concat<S extends readonly Source<unknown>[]>(...sources: S): Explorer<ElementOf<S[number]>> {
  return new Explorer(new Concat<ElementOf<S[number]>>(openAll(syncOpener, "concat", sources)));
}

/**
 * Reads several sources side by side, and gives a tuple for each position. It ends when the shortest source does.
 *
 * Buffers one tuple, and opening a tuple opens those of its members that are tree nodes, while the others stay where
 * they are (expansion passes through).
 *
 * @example
 * zip(["a", "b", "c"], [1, 2]).toArray(); // → [["a", 1], ["b", 2]]
 *
 * @category Pipelines
 */
export function zip<S extends readonly Source<unknown>[]>(...sources: S): Explorer<Zipped<S>> {
  return zipAs("zip", sources);
}

/**
 * Reads several sources side by side until the longest ends, and gives a tuple for each position. `undefined` stands in
 * for a source that has ended.
 *
 * Buffers one tuple, and opening a tuple opens those of its members that are tree nodes, while the others stay where
 * they are (expansion passes through).
 *
 * @example
 * zipLongest(["a", "b"], [1]).toArray(); // → [["a", 1], ["b", undefined]]
 *
 * @category Pipelines
 */
export function zipLongest<S extends readonly Source<unknown>[]>(
  ...sources: S
): Explorer<{ -readonly [K in keyof S]: ElementOf<S[K]> | undefined }> {
  return zipAs("zipLongest", sources, padRow);
}

/**
 * Reads several sources of equal length side by side, and gives a tuple for each position. It throws
 * `ITER_LENGTH_MISMATCH` when one source ends before another.
 *
 * Buffers one tuple, and opening a tuple opens those of its members that are tree nodes, while the others stay where
 * they are (expansion passes through).
 *
 * @example
 * zipStrict(["a", "b"], [1, 2]).toArray(); // → [["a", 1], ["b", 2]]
 * zipStrict(["a", "b"], [1]).toArray(); // throws: the lengths differ
 *
 * @category Pipelines
 */
export function zipStrict<S extends readonly Source<unknown>[]>(...sources: S): Explorer<Zipped<S>> {
  return zipAs("zipStrict", sources, refuseRow);
}

/**
 * Reads several sources side by side, and gives a tuple for each position that starts with its index. It ends when the
 * shortest source does.
 *
 * Buffers one tuple, and opening a tuple opens those of its members that are tree nodes, while the others stay where
 * they are (expansion passes through).
 *
 * @example
 * izip(["a", "b"], [true, false]).toArray(); // → [[0, "a", true], [1, "b", false]]
 *
 * @category Pipelines
 */
export function izip<S extends readonly Source<unknown>[]>(...sources: S): Explorer<[number, ...Zipped<S>]> {
  return zipAs("izip", [range(Infinity), ...sources]);
}

function zipAs<T>(name: string, sources: readonly unknown[], uneven?: typeof padRow): Explorer<T> {
  return new Explorer(new CompilableZip<T & unknown[]>(openAll(syncOpener, name, sources), name, uneven));
}
