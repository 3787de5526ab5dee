import { Explorer } from "../../builder/explorer";
import { ownPhase, takePlan } from "../../builder/handle";
import { checkSyncFunction } from "../../core/arguments";
import { checkArity } from "../../core/arity";
import { sameKey } from "../../core/gap";
import { PHASE, Phase } from "../../core/iterable-decorator";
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
 * A search for one thing after another, which {@link chainSearch} starts. It yields the last step's element for every
 * combination of matches, in depth-first order.
 *
 * A step looks for a value, which is compared as the keys of a `Map` are, or for what a predicate on the element and
 * its position accepts. Adding a step takes the search over, so go on with the search that the method returns.
 *
 * @category Search
 */
export interface ChainSearch<T> extends Explorer<T> {
  /**
   * Adds a step that looks for `wanted` from the previous match on, in the current direction. The previous match
   * itself can match again.
   *
   * @example
   * chainSearch([1, 4, 6]).search(4).search((n) => n % 2 === 0).toArray(); // → [4, 6]
   */
  search(wanted: Wanted<T>): ChainSearch<T>;
  /**
   * Adds a step that looks for `wanted` after the previous match. As the first step, it starts at the first element.
   *
   * @example
   * chainSearch([1, 4, 6]).search(4).forward((n) => n % 2 === 0).toArray(); // → [6]
   */
  forward(wanted: Wanted<T>): ChainSearch<T>;
  /**
   * Adds a step that looks for `wanted` before the previous match, nearest first. As the first step, it starts at the
   * last element.
   *
   * @example
   * const steps = ["GET /a", "GET /b", "crash", "GET /c"];
   * chainSearch(steps).search("crash").backward((step) => step.startsWith("GET")).first(); // → "GET /b"
   */
  backward(wanted: Wanted<T>): ChainSearch<T>;
  /**
   * Adds a step of your own. For each match of the previous step, `setUp` gets a {@link SearchCursor} with that step's
   * position, direction and filter. It may move the cursor, turn it round or change its filter. The elements that are
   * then left in the cursor are the matches of this step.
   *
   * @example
   * chainSearch([5, 3, 8, 1, 9]).search(5).addStep((cursor) => {
   *   const start = cursor.yield();
   *   cursor.setNewFilter((n) => n > start);
   * }).toArray(); // → [8, 9]
   */
  addStep(setUp: (cursor: SearchCursor<T>) => unknown): ChainSearch<T>;
  /**
   * Yields each combination of matches as an array that holds the position of each step's match.
   *
   * @example
   * chainSearch(["a", "b", "a", "b"]).search("a").forward("b").solutions().toArray(); // → [[0, 1], [0, 3], [2, 3]]
   */
  solutions(): Explorer<number[]>;
  /**
   * Drops all steps, so that the search goes on from the current match as a plain iteration. It returns this search.
   *
   * @example
   * chainSearch(["title", "---", "a", "b"]).search("---").clearFilter().toArray(); // → ["---", "a", "b"]
   */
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
    this[PHASE] = Phase.Ready;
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
 * Finds one thing after another in `source`, and backtracks when a later step finds nothing. Add the steps with
 * `search`, `forward` and `backward`.
 *
 * Those steps remember their dead ends, so the time to the first solution is proportional to steps × elements. A
 * source that can be read only once is buffered as far as the search reads it.
 *
 * @example
 * const steps = ["open a", "open b", "fail", "open c"];
 * chainSearch(steps).search("fail").backward((step) => step.startsWith("open")).toArray(); // → ["open b", "open a"]
 * @category Search
 */
export function chainSearch<T>(source: Source<T>): ChainSearch<T> {
  return new Search(new SearchLayer(openChecked<T>("chainSearch", "source", source)));
}
