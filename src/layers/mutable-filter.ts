import { END, type Gap, isGap, isNone, NONE } from "../core/gap";
import { Layer } from "../core/layer";
import { accepts, onlyRule, type Rule, withRule } from "./filter-rules";
import type { Callback } from "./stage";

/** A filter whose predicate can change. A change waits for the next pull, so making it reads nothing. */
export class MutableFilter<T> extends Layer<T, T> {
  private rules: readonly Rule<T>[];
  private readonly changes: Rule<T>[] = [];
  /** An element that `rules` has accepted and `changes` has still to judge. */
  private settled: T | typeof NONE = NONE;
  private index = -1;

  constructor(source: Layer<T>, predicate: Callback<T, unknown> | undefined) {
    super(source);
    this.rules = predicate ? [onlyRule(predicate)] : [];
  }

  /** `delivered` says that the current element has been handed out, so there is nothing left to settle on. */
  change(rule: Rule<T>, delivered: boolean): void {
    if (delivered) {
      this.rules = withRule(this.rules, rule);
      return;
    }
    if (this.holds()) this.settled = this.held;
    this.held = NONE;
    this.changes.push(rule);
  }

  override get label(): string {
    return "mutableFilter";
  }

  pull(): T | Gap {
    elements: while (!this.isClosed) {
      let value: T | Gap | typeof NONE = this.settled;
      this.settled = NONE;
      if (isNone(value)) {
        value = this.source.pull();
        if (isGap(value)) return value;
        if (!accepts(this.rules, value, ++this.index)) continue;
      }
      for (let rule; (rule = this.changes.shift());) {
        this.rules = withRule(this.rules, rule);
        if (!rule(true, value as T, this.index)) continue elements;
      }
      return value;
    }
    return END;
  }
}
