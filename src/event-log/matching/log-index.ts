import { type PositionTest, remembering } from "../../search/chain/verdicts";
import type { Entry } from "../entry";
import type { Absence, Selector, Test } from "../patterns/steps";
import type { Doubt } from "../values/doubt";

/** Picks what adjacency counts. */
export const NOT_A_RETURN: Selector = {
  label: "",
  tests: [{ label: "", holds: (entry) => entry.type !== "return" }],
  absences: [],
};

/** A test that could not be decided for an entry. */
export interface Undecided {
  readonly position: number;
  readonly test: Test;
  readonly doubt: Doubt;
}

/**
 * Answers questions about the positions in a log. It runs each test at most once on each entry, over a whole chain
 * of assertions or a whole wait, for as long as the log is only appended to.
 * A test that cannot be decided counts as failed, and is noted for `undecided`.
 */
export class LogIndex {
  entries: readonly Entry[] = [];
  private length = 0;
  private last: Entry | undefined = undefined;
  private readonly tests = new Map<Test, PositionTest>();
  private readonly doubts = new Map<Test, Map<number, Doubt>>();
  /** These depend on entries further on, so they hold only until the log grows. */
  private readonly lists = new Map<Selector, number[]>();

  /** Catches up with the log. Returns the position from which entries are new to this index. */
  update(entries: readonly Entry[]): number {
    const appended = entries === this.entries && entries[this.length - 1] === this.last;
    const known = appended ? this.length : 0;
    if (!appended) {
      this.tests.clear();
      this.doubts.clear();
    }
    if (known !== entries.length || !appended) this.lists.clear();
    this.entries = entries;
    this.length = entries.length;
    this.last = entries.at(-1);
    return known;
  }

  passes(test: Test): PositionTest {
    let passes = this.tests.get(test);
    if (!passes) {
      const { entries } = this;
      const { holds } = test;
      const doubts = new Map<number, Doubt>();
      passes = remembering((position) => {
        const answer = holds(entries[position]);
        if (typeof answer !== "boolean") doubts.set(position, answer);
        return answer === true;
      }, entries.length);
      this.tests.set(test, passes);
      this.doubts.set(test, doubts);
    }
    return passes;
  }

  /** The entries tested so far that one of the selectors might pick, if only a test could be decided. */
  undecided(selectors: readonly Selector[]): Undecided[] {
    return selectors.flatMap(({ tests }) =>
      tests.flatMap((test) =>
        [...(this.doubts.get(test) ?? [])]
          .filter(([position]) =>
            tests.every((each) => this.passes(each)(position) || this.doubts.get(each)!.has(position)),
          )
          .map(([position, doubt]) => ({ position, test, doubt })),
      ),
    );
  }

  selects({ tests, absences }: Pick<Selector, "tests" | "absences">): PositionTest {
    return allOf([
      ...tests.map((test) => this.passes(test)),
      ...absences.map((absence) => this.respects(absence)),
    ]);
  }

  respects(absence: Absence): PositionTest {
    return (position) => this.offender(absence, position) === undefined;
  }

  /** The outermost entry that breaks `absence` at `position`. */
  offender({ side, of }: Absence, position: number): number | undefined {
    const outermost = this.positions(of).at(side === "later" ? -1 : 0) ?? position;
    return (side === "later" ? outermost > position : outermost < position) ? outermost : undefined;
  }

  /** All that `selector` picks, ascending. */
  positions(selector: Selector): readonly number[] {
    let list = this.lists.get(selector);
    if (!list) {
      const selects = this.selects(selector);
      list = [];
      for (let position = 0; position < this.length; position++) if (selects(position)) list.push(position);
      this.lists.set(selector, list);
    }
    return list;
  }

  /** The nearest that `selector` picks strictly beyond `position`, or else infinity in that direction. */
  nearest(selector: Selector, position: number, direction: number): number {
    const list = this.positions(selector);
    const place = direction > 0 ? countBelow(list, position + 1) : countBelow(list, position) - 1;
    return list[place] ?? direction * Infinity;
  }

  /** The entry next to `position`, looking past `return` entries. */
  neighbour(position: number, direction: number): number {
    const next = position + direction;
    return this.entries[next]?.type === "return" ? this.nearest(NOT_A_RETURN, position, direction) : next;
  }
}

export function allOf(tests: readonly PositionTest[]): PositionTest {
  return tests.reduce((a, b) => (position) => a(position) && b(position));
}

export function countBelow(ascending: readonly number[], bound: number): number {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}
