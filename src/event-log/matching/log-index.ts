import { type PositionTest, remembering, type RememberingTest } from "../../search/chain/verdicts";
import type { Entry } from "../entry";
import type { Absence, Selector, Test } from "../patterns/steps";
import { Changes, type Recording } from "../recording/changes";
import { refusal } from "../report/refusal";
import { type Doubt, doubt } from "../values/doubt";
import { CallLinks } from "./call-links";
import { countBelow } from "./sorted";

/** Picks what adjacency counts. */
export const NOT_A_RETURN: Selector = {
  label: "",
  tests: [{ label: "", holds: (entry) => entry.type !== "return" }],
  absences: [],
};

const NO_TIME = doubt(
  "the entry has no time. Mocks note none, and a line from a file has one only from its text, for which there is the time option",
);
const NO_OUTCOME = doubt(
  "a call recorded by log.call has no outcome. Record the function with log.fn or log.spy",
);
const OUTCOME_ELSEWHERE = doubt(
  "this log is a copy that lacks the call's outcome. Ask the log that it was made from",
);

/** A test that could not be decided for an entry. */
export interface Undecided {
  readonly position: number;
  readonly test: Test;
  readonly doubt: Doubt;
}

/** The entries that count for a chain: all of them, or under `same` those that do not have another key. */
export interface Scope {
  /** Could a step match this entry? */
  selects(selector: Selector): PositionTest;
  respects(absence: Absence): PositionTest;
  /** The nearest that `selector` forbids strictly beyond `position`, or else infinity in that direction. */
  nearest(selector: Selector, position: number, direction: number): number;
  /** The entry next to `position`, looking past `return` entries. */
  neighbour(position: number, direction: number): number;
}

/**
 * Answers questions about the positions in a log. It runs each test at most once on each entry, over a whole chain
 * of assertions or a whole wait.
 * A test that cannot be decided counts as failed, and is noted for `undecided`.
 */
export class LogIndex implements Scope {
  entries: readonly Entry[] = [];
  /** For each entry, the line it came from, or 0. */
  lines: readonly number[] = [];
  links = new CallLinks([]);
  private length = 0;
  private readonly changes = new Changes();
  private readonly tests = new Map<Test, RememberingTest>();
  private readonly doubts = new Map<Test, Map<number, Doubt>>();
  /** These depend on entries further on, so they hold only until the log grows. */
  private readonly lists = new Map<Selector, number[]>();

  /** `assumed` has entries that count as passing a test, whatever that says. */
  constructor(private readonly assumed?: ReadonlyMap<Test, ReadonlySet<number>>) {}

  /** Catches up with the log. Returns the position from which entries are new to this index. */
  update(log: Recording): number {
    const { entries, lines } = log;
    const known = this.changes.since(log);
    if (entries !== this.entries) {
      this.tests.clear();
      this.doubts.clear();
    }
    for (let position = known; position < this.length; position++) {
      for (const passes of this.tests.values()) passes.forget(position);
      for (const doubts of this.doubts.values()) doubts.delete(position);
    }
    if (known < this.length || entries !== this.entries) this.links = new CallLinks(entries);
    if (known < Math.max(this.length, entries.length)) this.lists.clear();
    [this.entries, this.lines, this.length] = [entries, lines, entries.length];
    return known;
  }

  /** Is this instance within the arguments or attributes of an entry? */
  hasRecorded(instance: object): boolean {
    return this.entries.some(
      ({ facts }) => facts?.states?.has(instance) || facts?.attributeStates?.has(instance),
    );
  }

  placeOf(position: number): string {
    return this.lines[position] > 0 ? `line ${this.lines[position]}` : `entry ${position + 1}`;
  }

  refusal(position: number, question: string, why: Doubt): TypeError {
    return refusal(this.placeOf(position), this.entries[position], question, why);
  }

  /** Throws if the entry has none. */
  timeOf(position: number): number {
    const { time, facts } = this.entries[position];
    if (time === undefined) throw this.refusal(position, "the time", facts?.unknownTime ?? NO_TIME);
    return time;
  }

  /** Where the call at `position` ended, or `undefined` if it has not or is no call. Throws if that is not known. */
  endOf(position: number): number | undefined {
    const { type, facts } = this.entries[position];
    if (type !== "call") return undefined;
    const { by = "hand", outcome, unknownMoment, unknownEnding } = facts?.invocation ?? {};
    const end = this.links.outcomeOf(position);
    const isLost = end === undefined && outcome !== undefined;
    const why =
      by === "hand" ? NO_OUTCOME : (unknownMoment ?? unknownEnding ?? (isLost && OUTCOME_ELSEWHERE));
    if (why) throw this.refusal(position, "when the call ended", why);
    return end;
  }

  passes(test: Test): PositionTest {
    let passes = this.tests.get(test);
    if (!passes) {
      const { entries } = this;
      const { holds } = test;
      const assumed = this.assumed?.get(test);
      const doubts = new Map<number, Doubt>();
      passes = remembering((position) => {
        if (assumed?.has(position)) return true;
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
    const among = (tests: readonly Test[]): Undecided[] => {
      const mayPass = (position: number): boolean =>
        tests.every((test) => this.passes(test)(position) || this.doubts.get(test)!.has(position));
      return tests.flatMap((test) =>
        [...(this.doubts.get(test) ?? [])]
          .filter(([position]) => mayPass(position))
          .map(([position, why]) => ({ position, test, doubt: why })),
      );
    };
    return selectors.flatMap(({ tests, ending }) => [...among(tests), ...among(ending ? [ending] : [])]);
  }

  selects({ tests, absences, ending }: Omit<Selector, "label">): PositionTest {
    return allOf([
      ...tests.map((test) => this.passes(test)),
      ...absences.map((absence) => this.respects(absence)),
      ...(ending ? [this.endsWith(ending)] : []),
    ]);
  }

  private endsWith(ending: Test): PositionTest {
    const passes = this.passes(ending);
    return (position) => {
      const end = this.endOf(position);
      return end !== undefined && passes(end);
    };
  }

  respects({ side, of }: Absence): PositionTest {
    return (position) => {
      const outermost = this.positions(of).at(side === "later" ? -1 : 0) ?? position;
      return side === "later" ? outermost <= position : outermost >= position;
    };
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

  /** The same, apart from its absences. */
  positionsAnywhere(selector: Selector): readonly number[] {
    return this.positions(selector.absences.length > 0 ? { ...selector, absences: [] } : selector);
  }

  nearest(selector: Selector, position: number, direction: number): number {
    const list = this.positions(selector);
    const place = direction > 0 ? countBelow(list, position + 1) : countBelow(list, position) - 1;
    return list[place] ?? direction * Infinity;
  }

  neighbour(position: number, direction: number): number {
    const next = position + direction;
    return this.entries[next]?.type === "return" ? this.nearest(NOT_A_RETURN, position, direction) : next;
  }
}

export function allOf(tests: readonly PositionTest[]): PositionTest {
  return tests.reduce((a, b) => (position) => a(position) && b(position));
}
