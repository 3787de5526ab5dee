import { complaint } from "../../core/arguments";
import { type Judgement, judgePattern, judgeSequence } from "../assertions/judgement";
import { type Entry, withTime } from "../entry";
import { type Input, LineFeed } from "../lines/feed";
import type { LineSettings } from "../lines/options";
import { type ViewLog, viewOf } from "../matching/log-view";
import type { Matcher } from "../patterns/pattern";
import type { Settings } from "../settings";
import type { Inlet } from "./calls";
import { LiveSource } from "./live-sources";
import { Store } from "./store";

/**
 * The key of a log's `LogState`. A symbol leaves every name to a subclass, and this one is registered, so that the ESM
 * and CommonJS builds share it.
 */
export const STATE: unique symbol = Symbol.for("iter-explorer.logState");

/** All of a log that is not public. */
export class LogState {
  /** The line buffer of `write`. */
  written: LineFeed | undefined = undefined;
  /** The place in the order of recording up to which `verifyNext` has checked. */
  checkedUpTo = -1;
  readonly inlet: Inlet;
  readonly record = (entry: Entry): void => this.store.add(withTime(entry, this.readClock()));
  readonly view: ViewLog = (index) => viewOf(this.name, this.store, index);
  private readonly firstStore = new Store();

  constructor(
    log: object,
    public name: string,
    readonly settings: Settings,
  ) {
    this.inlet = {
      record: this.record,
      keepsValues: settings.values,
      origin: log,
      numberOf: (target, object) => this.store.targets.numberOf(target, object),
    };
    this.firstStore.origins.add(log);
    // Jest compares the hidden symbols of two logs too, and must find only their lines to differ.
    for (const key of Object.keys(this)) Object.defineProperty(this, key, { enumerable: false });
  }

  get store(): Store {
    return this.firstStore.current();
  }

  /** The one way in for lines, from any text, file or stream. */
  openFeed(settings: LineSettings, input: Input): LineFeed {
    return new LineFeed(this.store, () => this.readClock(), settings, input);
  }

  openSource(catchUp?: () => void): LiveSource {
    return new LiveSource(this.store, catchUp);
  }

  // A matcher of `expect` may be of the other build, and only this one knows the log's spies.
  judgePattern(pattern: Matcher, negated: boolean): Judgement {
    return judgePattern(this.view(), pattern, negated);
  }

  judgeSequence(matchers: readonly unknown[], negated: boolean): Judgement {
    return judgeSequence(this.view(), matchers, negated);
  }

  readClock(): number {
    const { clock } = this.settings;
    const time = clock();
    if (Number.isFinite(time)) return time;
    throw new TypeError(
      complaint("EventLog(id, { clock })", "the clock's result", "a number of milliseconds", time),
    );
  }
}

/** The state of `log`, which `call` was given. */
export function stateOf(call: string, log: unknown): LogState {
  const state = (log as { [STATE]?: LogState } | null | undefined)?.[STATE];
  if (state) return state;
  throw new TypeError(complaint(call, "log", "an EventLog", log));
}
