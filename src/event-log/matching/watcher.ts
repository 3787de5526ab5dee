import { isOutcome } from "../entry";
import { bannedBy, type PatternStep, type Selector } from "../patterns/steps";
import type { Recording } from "../recording/changes";
import { LogIndex } from "./log-index";
import { Progress } from "./progress";
import { Query } from "./query";

/** Tells whether a growing log matches a pattern yet, and searches only when the new entries could make it. */
export class Watcher {
  readonly index = new LogIndex();
  private readonly progress: Progress;
  private matched = false;
  /** The length of the log at the last look. */
  private seen = 0;
  /**
   * A match that did not exist before ends, in time, on a new entry. Only a step that the chain does not leave
   * forwards can hold that. `undefined` if a new entry can also lift a ban, through a negation within a negation.
   */
  private readonly peaks: readonly Selector[] | undefined;
  /** Or that entry is the outcome of a call. */
  private readonly awaitsOutcomes: boolean;
  /** Or an entry that was banned has changed. */
  private readonly hasBans: boolean;

  constructor(private readonly steps: readonly PatternStep[]) {
    const banned = bannedBy(steps);
    const peaks = steps.filter((_, i) => steps[i + 1]?.direction !== 1).flatMap((step) => step.members);
    this.progress = new Progress(this.index, steps);
    this.peaks = banned.some(({ absences }) => absences.length > 0) ? undefined : peaks;
    this.awaitsOutcomes = steps.some((step) => step.ending || step.members.some(({ ending }) => ending));
    this.hasBans = banned.length > 0;
  }

  matches(log: Recording): boolean {
    const known = this.index.update(log);
    const hasChanged = known < this.seen;
    this.seen = log.entries.length;
    if (!this.progress.update(known)) return false;
    if (this.matched || (hasChanged && this.hasBans) || this.hasNews(known))
      this.matched = !new Query(this.index, this.steps).first().stuck;
    return this.matched;
  }

  private hasNews(known: number): boolean {
    const news = this.index.entries.slice(known);
    const isAmongNew = ({ tests }: Selector): boolean => {
      const passes = this.index.selects({ tests, absences: [] });
      return news.some((_, i) => passes(known + i));
    };
    return this.peaks?.some(isAmongNew) !== false || (this.awaitsOutcomes && news.some(isOutcome));
  }
}
