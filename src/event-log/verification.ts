import type { Entry } from "./entry";
import { LogIndex } from "./matching/log-index";
import { Query } from "./matching/query";
import { Chain } from "./patterns/pattern";
import type { PatternStep } from "./patterns/steps";
import { callSite, failure } from "./report/event-log-error";
import { mismatchReport, type Scene } from "./report/report";

/** Gives the log as it is now, and brings `index` up to date with it. */
export type Look = (index: LogIndex) => Scene;

/** A chain that has matched. Each method checks the longer chain at once, and throws `EventLogError` if that fails. */
export class Verification extends Chain {
  /** The entries of the first way to match, in the order of the steps. */
  readonly entries: readonly Entry[];
  /** @internal */
  private readonly look: Look;
  /** @internal Shared along the chain, so that a longer chain does not test an entry again. */
  readonly index: LogIndex;

  /** @internal The stack of the error starts at the caller of `method`. */
  constructor(look: Look, steps: readonly PatternStep[], method: unknown, index = new LogIndex()) {
    super(steps);
    const scene = look(index);
    const outcome = new Query(index, steps).first();
    if (outcome.stuck) throw failure(mismatchReport(scene, steps, outcome), callSite(method));
    this.entries = outcome.positions.flat().map((position) => index.entries[position]);
    this.look = look;
    this.index = index;
  }

  /** @internal */
  protected derive(steps: readonly PatternStep[], method: string): this {
    return new Verification(this.look, steps, Reflect.get(this, method), this.index) as this;
  }
}
