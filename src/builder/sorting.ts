import { END, type Gap, isGap } from "../core/gap";
import { Barrier, type Layer } from "../core/layer";
import { undefinedLast } from "../core/ordering/comparison";
import { NaturalOrder } from "../core/ordering/natural-order";
import { Shortlist } from "../core/ordering/shortlist";
import { fixedOrder, type KeyOrder } from "../core/ordering/sort";
import { Plan } from "../fusion/plan";
import { run } from "../fusion/run";
import type { Sink } from "../fusion/sink";
import { syncDialect } from "../layers/dialect";
import { type Demand, Sorted } from "../layers/sorted";
import type { Callback } from "../layers/stage";
import { ArraySource, NO_ITEMS, type ReadsArrays } from "../sources/array-source";
import { folding, itself, push, toArray } from "./sinks";

type Compare<T> = (a: T, b: T) => number;

export function sorted<T>(source: Layer<T>, compare: Compare<T> | undefined): Layer<T> {
  const order = compare ? fixedOrder(undefinedLast(compare as Compare<unknown>)) : new NaturalOrder("sorted");
  return sortedInto("sorted", source, ({ count }) =>
    compare && count === Infinity
      ? folding<T, T[], T[]>("sorted", {
          state: [],
          fold: push,
          finish: (all) => all.sort(compare),
          role: "collect",
        })
      : selecting(count, undefined, order),
  );
}

export function sortedBy<T>(source: Layer<T>, key: Callback<T, unknown>, order: KeyOrder): Layer<T> {
  return sortedInto("sortedBy", source, ({ count }) => selecting(count, key, order));
}

/** The sink is made at the first pull, when the demand is known. */
function sortedInto<T>(name: string, source: Layer<T>, makeSink: (demand: Demand) => Sink<T[]>): Layer<T> {
  const demand: Demand = { count: Infinity };
  return new Sorted<T, T>(name, new Collected(source, () => makeSink(demand)), itself, syncDialect, demand);
}

/** Sorts by the answer of `ask`, or else by the elements. */
function selecting<T>(count: number, ask: Callback<T, unknown> | undefined, order: KeyOrder): Sink<T[]> {
  function fold(list: Shortlist<T>, value: T, answer: unknown): Shortlist<T> {
    list.add(value, ask ? answer : value);
    return list;
  }
  return folding("sortedBy", {
    state: new Shortlist<T>(order, count),
    fold,
    ask,
    finish: (list) => list.inOrder(),
  });
}

/** Reads the whole source at the first pull, and then delivers it from last to first. */
export class Reversed<T> extends Barrier<T, T[]> implements ReadsArrays<T> {
  private array: ArraySource<T> | undefined = undefined;

  constructor(source: Layer<T>) {
    super(new Collected(source, toArray<T>));
  }

  override get label(): string {
    return "reversed";
  }

  currentArray(): ArraySource<T> {
    if (this.array) return this.array;
    const all = this.source.pull();
    return (this.array = new ArraySource(isGap(all) ? NO_ITEMS : all.reverse()));
  }

  pull(): T | Gap {
    return this.currentArray().pull();
  }

  protected override release(): void {
    this.array?.close();
    super.release();
  }
}

/** Delivers the result of a terminal on its source, which can so run as a compiled loop. */
class Collected<R> extends Barrier<R> {
  private sink: Sink<R> | undefined = undefined;

  constructor(
    source: Layer<unknown>,
    private readonly makeSink: () => Sink<R>,
  ) {
    super(source);
  }

  pull(): R | Gap {
    if (this.sink || this.isClosed) return END;
    this.sink = this.makeSink();
    const result = run(new Plan(this.source), this.sink);
    return this.isClosed ? END : result;
  }

  protected override release(): void {
    if (this.sink) this.sink.isFull = true;
    super.release();
  }
}
