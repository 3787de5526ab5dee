import { objectToMissing } from "./assertions/order";
import type { Entry } from "./entry";
import { LogIndex } from "./matching/log-index";
import type { ViewLog } from "./matching/log-view";
import { Chain } from "./patterns/pattern";
import type { PatternStep } from "./patterns/steps";
import { callSite, failure } from "./report/event-log-error";

/**
 * A chain that has matched, as `verify` and `waitFor` return it. Each method checks the longer chain at once, and
 * throws an {@link EventLogError} if that has no match. There is no closing call.
 *
 * @example
 * const opened = new EventLog().event("open a.txt").event("close a.txt").verify("open");
 * opened.before("close").entries.map(({ text }) => text); // → ["open a.txt", "close a.txt"]
 *
 * @category EventLog
 */
export class Verification extends Chain {
  /** The entries that matched, in the order of the steps. If there are several matches, these are the first. */
  readonly entries: readonly Entry[];
  /** @internal */
  private readonly viewLog: ViewLog;
  /** @internal Shared along the chain, so that a longer chain does not test an entry again. */
  private readonly index: LogIndex;

  /** @internal The stack of the error starts at the caller of `method`. */
  constructor(viewLog: ViewLog, steps: readonly PatternStep[], method: unknown, index = new LogIndex()) {
    super(steps);
    let positions: number[] = [];
    const objection = objectToMissing(viewLog(index), steps, {
      found: (outcome) => (positions = outcome.positions.flat()),
    });
    if (objection) throw failure(objection(), callSite(method));
    this.entries = positions.map((position) => index.entries[position]);
    this.viewLog = viewLog;
    this.index = index;
  }

  /** @internal */
  protected derive(steps: readonly PatternStep[], method: string): this {
    return new Verification(this.viewLog, steps, Reflect.get(this, method), this.index) as this;
  }
}
