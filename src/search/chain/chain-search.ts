import { Explorer } from "../../builder/explorer";
import { ownPhase, takePlan } from "../../builder/handle";
import { checkSyncFunction } from "../../core/arguments";
import { checkArity, takingOne } from "../../core/arity";
import { sameKey } from "../../core/gap";
import { Phase } from "../../core/iterable-decorator";
import { HAND_OVER, type Source } from "../../core/state-core";
import { onlyRule } from "../../layers/filter-rules";
import type { Callback } from "../../layers/stage";
import { openChecked } from "../../sources/open-source";
import { customStep, type SearchCursor } from "./custom-step";
import type { Match, SearchStep } from "./match";
import { ScanStep } from "./scan-step";
import { SearchLayer } from "./search-layer";
import { remembering } from "./verdicts";

/** What a search step looks for: a predicate on the element and its position, or a value, compared as in `Map`. */
export type Wanted<T> = T | ((value: T, position: number) => unknown);

/**
 * A search for one thing after another. It yields the last step's element for every combination of matches,
 * depth-first. Adding a step takes the search over, as other builder methods do.
 */
export interface ChainSearch<T> extends Explorer<T> {
  /** Looks from the previous match on, that match included, in the current direction. */
  search(wanted: Wanted<T>): ChainSearch<T>;
  /** Looks strictly after the previous match. As a first step it starts at the first element. */
  forward(wanted: Wanted<T>): ChainSearch<T>;
  /** Looks strictly before the previous match. As a first step it starts at the last element. */
  backward(wanted: Wanted<T>): ChainSearch<T>;
  /** `setUp` changes a copy of the previous step's cursor. What is left in that cursor are this step's matches. */
  addStep(setUp: (cursor: SearchCursor<T>) => unknown): ChainSearch<T>;
  /** Yields each combination as an array with the position of each step. */
  solutions(): Explorer<number[]>;
  /** Drops all steps and goes on from the current match as a plain iteration. Returns this search. */
  clearFilter(): this;
}

class Search<T> extends Explorer<T> implements ChainSearch<T> {
  constructor(private readonly searchLayer: SearchLayer<T>) {
    super(searchLayer);
  }

  search(wanted: Wanted<T>): ChainSearch<T> {
    checkArity("search", arguments, 1);
    return this.scanFor("search", wanted, undefined);
  }

  forward(wanted: Wanted<T>): ChainSearch<T> {
    checkArity("forward", arguments, 1);
    return this.scanFor("forward", wanted, 1);
  }

  backward(wanted: Wanted<T>): ChainSearch<T> {
    checkArity("backward", arguments, 1);
    return this.scanFor("backward", wanted, -1);
  }

  addStep(setUp: (cursor: SearchCursor<T>) => unknown): ChainSearch<T> {
    checkArity("addStep", arguments, 1);
    checkSyncFunction("addStep", "setUp", setUp);
    return this.withStep("addStep", () => customStep(this.searchLayer.input, setUp));
  }

  solutions(): Explorer<number[]> {
    checkArity("solutions", arguments, 0);
    const { searchLayer } = this;
    return new Explorer(this[HAND_OVER]("solutions")).transform(() => searchLayer.solution!.positions());
  }

  clearFilter(): this {
    this.searchLayer.dropSteps(ownPhase(this) === Phase.Delivered);
    this.iterationPhase = Phase.Ready;
    return this;
  }

  private scanFor(method: string, wanted: Wanted<T>, direction: number | undefined): ChainSearch<T> {
    const { input } = this.searchLayer;
    if (typeof wanted === "function") checkSyncFunction(method, "wanted", wanted);
    const test =
      typeof wanted === "function" ? (wanted as Callback<T, unknown>) : (value: T) => sameKey(value, wanted);
    return this.withStep(method, (isFirst) => {
      const accepts = remembering((position) => test(input.items[position], position), 0);
      const start = ({ position, direction: heading }: Match<T>): number => {
        if (!isFirst) return position + (direction ?? 0);
        return direction === -1 && heading > 0 ? input.lastPosition() : position;
      };
      return new ScanStep(input, {
        direction,
        accepts,
        start,
        rules: [onlyRule((_, position) => accepts(position))],
      });
    });
  }

  private withStep(method: string, makeStep: (isFirst: boolean) => SearchStep<T>): ChainSearch<T> {
    const { searchLayer, source } = this;
    takePlan(this, method).isPeeked = false;
    searchLayer.addStep(makeStep);
    const search = new Search(searchLayer);
    // A search that was closed stays closed.
    search.source = source;
    return search;
  }
}

/**
 * Finds one thing after another in `source`, and backtracks when a later step fails. Dead ends are remembered, so
 * the first solution takes time proportional to steps × elements. A one-pass source is buffered as far as it is read.
 *
 * @example
 * chainSearch(["a", "x", "b", "a"]).search("b").backward("a").solutions().toArray(); // [[2, 0]]
 */
export const chainSearch = /* @__PURE__ */ takingOne(function chainSearch<T>(
  source: Source<T>,
): ChainSearch<T> {
  checkArity("chainSearch", arguments, 1);
  return new Search(new SearchLayer(openChecked<T>("chainSearch", "source", source)));
});
