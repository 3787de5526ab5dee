import { END, type Gap } from "../core/gap";
import { Barrier, type Layer } from "../core/layer";
import { Plan } from "../fusion/plan";
import { run } from "../fusion/run";
import type { Sink } from "../fusion/sink";
import { syncDialect } from "../layers/dialect";
import { Demand, type Keyed, Sorted } from "../layers/sorted";
import type { Callback } from "../layers/stage";
import { folding, toArray } from "./sinks";

type Compare<T> = (a: T, b: T) => number;

export function sorted<T>(source: Layer<T>, compare: Compare<T>): Layer<T> {
  const demand = new Demand();
  const best = new Selection(demand, compare);
  function offer(items: T[], value: T): T[] {
    const { bar } = best;
    // A sort puts `undefined` last, and does not ask `compare` about it.
    if (!best.hasBar || (value !== undefined && (bar === undefined || compare(value, bar) < 0)))
      best.add(value);
    return items;
  }
  const makeSink = (): Sink<T[]> =>
    demand.count === Infinity ? toArray() : folding("sorted", { state: best.items, fold: offer });
  return new Sorted<T, T>(
    "sorted",
    new Collected(source, makeSink),
    (all) => all.sort(compare),
    syncDialect,
    demand,
  );
}

export function sortedBy<T>(source: Layer<T>, ask: Callback<T, unknown>, order: Compare<unknown>): Layer<T> {
  const demand = new Demand();
  const compare: Compare<Keyed<T>> = (a, b) => order(a.key, b.key);
  const best = new Selection(demand, compare);
  function fold(items: Keyed<T>[], value: T, key: unknown): Keyed<T>[] {
    if (!best.hasBar || order(key, best.bar!.key) < 0) best.add({ value, key });
    return items;
  }
  const collected = new Collected(source, () => folding("sortedBy", { state: best.items, fold, ask }));
  const arrange = (all: Keyed<T>[]): T[] => all.sort(compare).map(({ value }) => value);
  return new Sorted("sortedBy", collected, arrange, syncDialect, demand);
}

/** Keeps the items that may be among the first in demand. */
class Selection<T> {
  readonly items: T[] = [];
  /** There are enough items, of which `bar` is the last. A later one has to come before it. */
  hasBar = false;
  bar: T | undefined = undefined;

  constructor(
    private readonly demand: Demand,
    private readonly compare: Compare<T>,
  ) {}

  add(item: T): void {
    const { items, demand } = this;
    if (items.push(item) < demand.capacity) return;
    items.sort(this.compare).length = demand.count;
    this.hasBar = true;
    this.bar = items.at(-1);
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
    if (this.sink) this.sink.isClosed = true;
    super.release();
  }
}
