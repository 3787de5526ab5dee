import { checkType } from "../../core/arguments";
import { exhausted } from "../../core/explorer-error";
import { END, type Gap } from "../../core/gap";
import type { Level } from "../../layers/expand";
import {
  accepts,
  addFilterControls,
  type FilterControls,
  type Rule,
  withRule,
} from "../../layers/filter-rules";
import type { BufferedSource } from "../../sources/buffered-source";
import { Match, type SearchStep } from "./match";

/**
 * The cursor that the callback of {@link ChainSearch.addStep} works on. It starts with a copy of the previous step's
 * position, direction and filter.
 *
 * @category Search
 */
export interface SearchCursor<T> extends FilterControls<T> {
  /**
   * Tells whether the filter accepts an element, here or further on in the cursor's direction.
   *
   * @example
   * chainSearch([1, 2]).search(1).addStep((cursor) => {
   *   cursor.setNewFilter((n) => n > 5);
   *   cursor.checkPoint(); // → false
   * }).toArray();
   */
  checkPoint(): boolean;
  /**
   * Returns the current element, which at first is the previous step's match. It throws `ITER_EXHAUSTED` if there is
   * none.
   *
   * @example
   * chainSearch(["a", "b"]).search("b").addStep((cursor) => {
   *   cursor.yield(); // → "b"
   * }).toArray();
   */
  yield(): T;
  /**
   * Moves on to the next element that the filter accepts. It throws `ITER_EXHAUSTED` if there is no current element.
   *
   * @example
   * chainSearch(["a", "x", "a"]).search("a").addStep((cursor) => cursor.iterNext()).solutions().toArray(); // → [[0, 2]]
   */
  iterNext(): void;
  /**
   * Turns the cursor round on the current element. With an argument, it sets the direction instead: true is backwards.
   * A cursor that has run past either end comes back in at that end.
   *
   * @example
   * chainSearch([1, 2, 3, 4]).search(3).addStep((cursor) => cursor.reverse().disableFilter()).toArray(); // → [3, 2, 1]
   */
  reverse(backwards?: boolean): this;
}

/** A step whose matches are the elements left in a cursor that the user has set up. */
export function customStep<T>(
  input: BufferedSource<T>,
  setUp: (cursor: SearchCursor<T>) => unknown,
): SearchStep<T> {
  return {
    matchesAfter(previous) {
      const matches = new CursorMatches(input, previous);
      setUp(matches.cursor());
      return matches;
    },
    failsOnwards: () => false,
  };
}

class CursorMatches<T> implements Level<Match<T>> {
  private position: number;
  private direction: number;
  private rules: readonly Rule<T>[];
  /** The filter has accepted the element at `position`. */
  private settled: boolean;

  constructor(
    private readonly input: BufferedSource<T>,
    private readonly previous: Match<T>,
  ) {
    this.position = previous.position;
    this.direction = previous.direction;
    this.rules = previous.rules;
    this.settled = previous.length > 0;
  }

  close(): void {}

  pull(): Match<T> | Gap {
    if (!this.settle()) return END;
    const match = new Match(this.position, this.direction, this.rules, this.previous);
    this.advance();
    return match;
  }

  cursor(): SearchCursor<T> {
    const protocol = {
      checkPoint: () => this.settle(),
      yield: () => {
        if (!this.settle()) throw exhausted("yield");
        return this.input.items[this.position];
      },
      iterNext: () => {
        if (!this.settle()) throw exhausted("iterNext");
        this.advance();
      },
      reverse: (backwards?: boolean) => {
        this.turn(backwards);
        return cursor;
      },
    };
    const cursor: SearchCursor<T> = addFilterControls<T, typeof protocol>(protocol, (rule) => {
      const live = this.settle();
      this.rules = withRule(this.rules, rule);
      if (live && !rule(true, this.input.items[this.position], this.position)) this.advance();
    });
    return cursor;
  }

  private settle(): boolean {
    const { input } = this;
    while (!this.settled && input.has(this.position)) {
      if (accepts(this.rules, input.items[this.position], this.position)) this.settled = true;
      else this.advance();
    }
    return this.settled;
  }

  private advance(): void {
    this.position += this.direction;
    this.settled = false;
  }

  private turn(backwards: boolean | undefined): void {
    if (backwards !== undefined) checkType("reverse", "backwards", backwards, "boolean");
    if (backwards === this.direction < 0) return;
    const live = this.settle();
    this.direction = -this.direction;
    if (!live) this.advance();
  }
}
