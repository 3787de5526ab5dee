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

/** What `addStep` works on: a copy of the previous step's position, direction and filter. */
export interface SearchCursor<T> extends FilterControls<T> {
  /** Is there an element that the filter accepts, here or further on? */
  checkPoint(): boolean;
  /** The current element. */
  yield(): T;
  /** Moves on to the next element that the filter accepts. */
  iterNext(): void;
  /** Turns round on the current element, or sets the direction. Past either end it comes back in at that end. */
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
