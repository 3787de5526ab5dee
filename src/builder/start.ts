import { checkFunction, checkLimit, checkSyncFunction } from "../core/arguments";
import { checkArity, takingOne } from "../core/arity";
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
 * Starts a lazy pipeline over an array, iterable, iterator, state core or explorer. An array is read live, as
 * `for…of` reads it. Throws `TypeError` for anything else.
 *
 * @example
 * explore([1, 2, 3]).filter((n) => n > 1).map((n) => n * 10).toArray(); // [20, 30]
 */
export const explore = /* @__PURE__ */ takingOne(function explore<T>(source: Source<T>): Explorer<T> {
  checkArity("explore", arguments, 1);
  return explorerOf(new Plan<T>(isPlainArray(source) ? source : openChecked("explore", "source", source)));
});

/** The numbers from 0 up to, but not including, `end`, which may be `Infinity`. */
export function range(end: number): Explorer<number>;
/** The numbers from `start` towards `end`, which is excluded and may be infinite. A negative `step` counts down. */
export function range(start: number, end: number, step?: number): Explorer<number>;
export function range(...args: [number, number?, number?]): Explorer<number> {
  checkArity("range", arguments, 3);
  const [start, end, step = 1] = args.length < 2 ? [0, args[0]] : args;
  return new Explorer(new CompilableRange(start, end!, step));
}

/** `seed`, `next(seed)`, `next(next(seed))` and so on, without end. Each is computed when it is asked for. */
export function iterate<T>(seed: T, next: (value: T, index: number) => T): Explorer<T> {
  checkArity("iterate", arguments, 2);
  checkFunction("iterate", "next", next);
  return new Explorer(new SequenceSource("iterate", seed, next, Infinity));
}

/**
 * The values that `step` makes of a state: it gives `[value, nextState]`, or nothing to end. Each step runs when its
 * value is asked for.
 *
 * @example
 * unfold([0, 1], ([a, b]) => (a < 50 ? [a, [b, a + b]] : null)); // 0, 1, 1, 2, 3, 5, …
 */
export function unfold<T, S>(seed: S, step: (state: S, index: number) => Unfolded<T, S>): Explorer<T> {
  checkArity("unfold", arguments, 2);
  checkSyncFunction("unfold", "step", step);
  return new Explorer(new UnfoldSource<T, S>("unfold", seed, step));
}

/** `value`, `times` times over, or without end. */
export function repeat<T>(value: T, times = Infinity): Explorer<T> {
  checkArity("repeat", arguments, 2);
  checkLimit("repeat", "times", times);
  return new Explorer(new SequenceSource("repeat", value, () => value, times));
}

/** The elements of each source in turn. Buffers nothing; expansion stops here. */
export function concat<S extends readonly Source<unknown>[]>(...sources: S): Explorer<ElementOf<S[number]>> {
  return new Explorer(new Concat<ElementOf<S[number]>>(openAll(syncOpener, "concat", sources)));
}

/**
 * Tuples of the sources' elements, until the shortest ends.
 * Buffers one tuple; expansion passes through to the members that can expand, and the others stay where they are.
 */
export function zip<S extends readonly Source<unknown>[]>(...sources: S): Explorer<Zipped<S>> {
  return zipAs("zip", sources);
}

/** As `zip`, but until the longest ends, padded with `undefined`. Buffers one tuple; expansion passes through. */
export function zipLongest<S extends readonly Source<unknown>[]>(
  ...sources: S
): Explorer<{ -readonly [K in keyof S]: ElementOf<S[K]> | undefined }> {
  return zipAs("zipLongest", sources, padRow);
}

/** As `zip`, but throws `ITER_LENGTH_MISMATCH` if one ends first. Buffers one tuple; expansion passes through. */
export function zipStrict<S extends readonly Source<unknown>[]>(...sources: S): Explorer<Zipped<S>> {
  return zipAs("zipStrict", sources, refuseRow);
}

/** As `zip`, with a count from 0 as the first member. Buffers one tuple; expansion passes through. */
export function izip<S extends readonly Source<unknown>[]>(...sources: S): Explorer<[number, ...Zipped<S>]> {
  return zipAs("izip", [range(Infinity), ...sources]);
}

function zipAs<T>(name: string, sources: readonly unknown[], uneven?: typeof padRow): Explorer<T> {
  return new Explorer(new CompilableZip<T & unknown[]>(openAll(syncOpener, name, sources), name, uneven));
}
