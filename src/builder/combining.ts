import { checkNumber, checkSyncFunction } from "../core/arguments";
import { checkArity } from "../core/arity";
import { naturalOrder, refuseKey } from "../core/order";
import type { ElementOf, Source } from "../core/state-core";
import { listOfSources, MergeSorted } from "../layers/merge-sorted";
import { nextCombination, nextPermutation, Product, Selections } from "../sources/combinatorics";
import { openAll, openChecked, syncOpener } from "../sources/open-source";
import { Explorer, type Zipped } from "./explorer";
import { explore } from "./start";

/**
 * Merges sources that are each sorted by `compare` into one that is. Of equal elements, those of earlier sources
 * come first. Buffers one element of each; expansion stops here.
 */
export function mergeSorted<S extends Source<unknown>>(
  sources: Iterable<S>,
  compare: (a: ElementOf<S>, b: ElementOf<S>) => number = naturalOrder("mergeSorted"),
): Explorer<ElementOf<S>> {
  checkArity("mergeSorted", arguments, 2);
  checkSyncFunction("mergeSorted", "compare", compare);
  refuseKey("mergeSorted", compare);
  const members = openAll<ElementOf<S>>(syncOpener, "mergeSorted", listOfSources("mergeSorted", sources));
  return new Explorer(new MergeSorted("mergeSorted", members, compare));
}

/**
 * Every tuple with one element of each source, the last source changing fastest. Buffers all sources but the first,
 * which may be endless; expansion stops here.
 *
 * @example
 * product([1, 2], ["a", "b"]).toArray(); // [1, "a"], [1, "b"], [2, "a"], [2, "b"]
 */
export function product<S extends readonly Source<unknown>[]>(...sources: S): Explorer<Zipped<S>> {
  const [first, ...others] = openAll(syncOpener, "product", sources);
  return (first ? new Explorer(new Product(first, others)) : explore([[]])) as Explorer<Zipped<S>>;
}

/** Every choice of `size` elements, in the order of their positions. Buffers the source; expansion stops here. */
export function combinations<T>(source: Source<T>, size: number): Explorer<T[]> {
  checkArity("combinations", arguments, 2);
  checkTupleSize("combinations", size);
  return new Explorer(
    new Selections<T>("combinations", openChecked("combinations", "source", source), size, nextCombination),
  );
}

/** Every arrangement of `size` elements, or of all, in the order of their positions. Buffers the source; expansion stops here. */
export function permutations<T>(source: Source<T>, size?: number): Explorer<T[]> {
  checkArity("permutations", arguments, 2);
  if (size !== undefined) checkTupleSize("permutations", size);
  return new Explorer(
    new Selections<T>("permutations", openChecked("permutations", "source", source), size, nextPermutation),
  );
}

function checkTupleSize(method: string, size: number): void {
  checkNumber(method, "size", size, "a non-negative integer", (n) => Number.isInteger(n) && n >= 0);
}
