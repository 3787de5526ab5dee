import { type Entry, isOutcome } from "../entry";
import { bannedBy, type PatternStep, type Selector } from "../patterns/steps";
import { LogIndex } from "./log-index";
import { Query } from "./query";

/** Tells whether a growing log matches a pattern yet, and searches only when the new entries could make it. */
export class Watcher {
  readonly index = new LogIndex();
  /** What no entry has matched so far. */
  private missing: readonly Selector[];
  private matched = false;
  private readonly members: readonly Selector[];
  /**
   * A match that did not exist before ends, in time, on a new entry. Only a step that the chain does not leave
   * forwards can hold that. `undefined` if a new entry can also lift a ban, through a negation within a negation.
   */
  private readonly peaks: readonly Selector[] | undefined;
  /** Or that entry is the outcome of a call. */
  private readonly awaitsOutcomes: boolean;

  constructor(private readonly steps: readonly PatternStep[]) {
    this.members = this.missing = steps.flatMap((step) => step.members);
    const peaks = steps.filter((_, i) => steps[i + 1]?.direction !== 1).flatMap((step) => step.members);
    this.peaks = bannedBy(steps).some(({ absences }) => absences.length > 0) ? undefined : peaks;
    this.awaitsOutcomes = [...steps, ...this.members].some(({ ending }) => ending);
  }

  matches(entries: readonly Entry[], lines: readonly number[]): boolean {
    const known = this.index.update(entries, lines);
    const isAmongNew = ({ tests }: Selector): boolean => {
      const passes = this.index.selects({ tests, absences: [] });
      for (let position = known; position < entries.length; position++) if (passes(position)) return true;
      return false;
    };
    this.missing = (known === 0 ? this.members : this.missing).filter((member) => !isAmongNew(member));
    if (this.missing.length > 0) return false;
    const hasNews =
      this.peaks?.some(isAmongNew) !== false || (this.awaitsOutcomes && entries.slice(known).some(isOutcome));
    if (hasNews || this.matched) this.matched = !new Query(this.index, this.steps).first().stuck;
    return this.matched;
  }
}
