import { checkNumber, checkOptionalSyncFunction } from "../core/arguments";
import { refusingKey } from "../core/ordering/comparison";
import type { ElementOf, Source } from "../core/state-core";
import { listOfSources, MergeSorted } from "../layers/merge-sorted";
import { nextCombination, nextPermutation, Product, Selections } from "../sources/combinatorics";
import { openAll, openChecked, syncOpener } from "../sources/open-source";
import { Explorer, type Zipped } from "./explorer";
import { explore } from "./start";

/**
 * Merges sources that are each sorted already into one sorted sequence, such as several logs by time. Of equal
 * elements, those of earlier sources come first.
 *
 * Without `compare`, elements compare as in `sorted()`. `compare` works as in an array's `sort`: it takes two elements,
 * must be consistent, and is not asked about `undefined`.
 *
 * Buffers one element of each source, and later steps cannot open the tree nodes of an earlier `expand` (expansion
 * stops here).
 *
 * @example
 * mergeSorted([[1, 4], [2, 3]]).toArray(); // → [1, 2, 3, 4]
 *
 * @category Pipelines
 */
export function mergeSorted<S extends Source<unknown>>(
  sources: Iterable<S>,
  compare?: (a: ElementOf<S>, b: ElementOf<S>) => number,
): Explorer<ElementOf<S>> {
  checkOptionalSyncFunction("mergeSorted", "compare", compare);
  const members = openAll<ElementOf<S>>(syncOpener, "mergeSorted", listOfSources("mergeSorted", sources));
  return new Explorer(
    new MergeSorted("mergeSorted", members, compare && refusingKey("mergeSorted", compare)),
  );
}

/**
 * Gives every tuple that has one element of each source, as nested loops would. The last source changes fastest. The
 * first source may be endless.
 *
 * Buffers all sources but the first, and later steps cannot open the tree nodes of an earlier `expand` (expansion stops
 * here).
 *
 * @example
 * product([1, 2], ["a", "b"]).toArray(); // → [[1, "a"], [1, "b"], [2, "a"], [2, "b"]]
 *
 * @category Pipelines
 */
export function product<S extends readonly Source<unknown>[]>(...sources: S): Explorer<Zipped<S>> {
  const [first, ...others] = openAll(syncOpener, "product", sources);
  return (first ? new Explorer(new Product(first, others)) : explore([[]])) as Explorer<Zipped<S>>;
}

/**
 * Gives every way to choose `size` of the elements, when their order does not matter. Elements are told apart by their
 * position, and the choices come in the order of those positions.
 *
 * Buffers the whole source, and later steps cannot open the tree nodes of an earlier `expand` (expansion stops here).
 *
 * @example
 * combinations(["a", "b", "c"], 2).toArray(); // → [["a", "b"], ["a", "c"], ["b", "c"]]
 *
 * @category Pipelines
 */
export function combinations<T>(source: Source<T>, size: number): Explorer<T[]> {
  checkTupleSize("combinations", size);
  return new Explorer(
    new Selections<T>("combinations", openChecked("combinations", "source", source), size, nextCombination),
  );
}

/**
 * Gives every way to put `size` of the elements in a row, or all of them if `size` is left out. Elements are told apart
 * by their position, and the rows come in the order of those positions.
 *
 * Buffers the whole source, and later steps cannot open the tree nodes of an earlier `expand` (expansion stops here).
 *
 * @example
 * permutations(["a", "b", "c"], 2).map((row) => row.join("")).toArray(); // → ["ab", "ac", "ba", "bc", "ca", "cb"]
 *
 * @category Pipelines
 */
export function permutations<T>(source: Source<T>, size?: number): Explorer<T[]> {
  if (size !== undefined) checkTupleSize("permutations", size);
  return new Explorer(
    new Selections<T>("permutations", openChecked("permutations", "source", source), size, nextPermutation),
  );
}

function checkTupleSize(method: string, size: number): void {
  checkNumber(method, "size", size, "a non-negative integer", (n) => Number.isInteger(n) && n >= 0);
}
