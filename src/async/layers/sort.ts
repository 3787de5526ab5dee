import { NONE } from "../../core/gap";
import type { Layer } from "../../core/layer";
import { NaturalOrder } from "../../core/ordering/natural-order";
import { capacityFor, Shortlist } from "../../core/ordering/shortlist";
import type { KeyOrder } from "../../core/ordering/sort";
import { type Demand, Sorted } from "../../layers/sorted";
import type { Callback } from "../../layers/stage";
import type { Awaitable } from "../core/async-core";
import { isThenable } from "../core/slot";
import { AwaitedStages } from "./awaited-stages";
import { asyncDialect } from "./dialect";

type Compare<T> = (a: T, b: T) => Awaitable<number>;

export function sorted<T>(source: Layer<T>, compare: Compare<T> | undefined): Layer<T> {
  return compare
    ? sortedWith(source, compare)
    : sortedBy("sorted", source, undefined, new NaturalOrder("sorted"));
}

/** Sorts by the answer of `ask`, or else by the elements. */
export function sortedBy<T>(
  name: string,
  source: Layer<T>,
  ask: Callback<T, unknown> | undefined,
  order: KeyOrder,
): Layer<T> {
  const demand: Demand = { count: Infinity };
  // It is made at the first element, when the demand is known.
  let list: Shortlist<T> | undefined;
  const collected = asyncDialect.run<T, T[], unknown>(source, {
    name: "",
    ask,
    decide(value, answer) {
      (list ??= new Shortlist(order, demand.count)).add(value, ask ? answer : value);
      return NONE;
    },
    flush: () => list?.inOrder() ?? [],
  });
  return new Sorted(name, collected, (all) => all, asyncDialect, demand);
}

/** Tells a sort at the end of `chain` that no more than `count` elements will be taken. */
export function limitSort<T>(chain: Layer<T>, count: number): Layer<T> {
  const [source, first] = chain instanceof AwaitedStages ? [chain.source, chain.first] : [chain];
  if (source instanceof Sorted) source.limit(first, count);
  return chain;
}

/** Collects the items, and whenever there are many more than are in demand, sorts them and drops the rest. */
function sortedWith<T>(source: Layer<T>, compare: Compare<T>): Layer<T> {
  const demand: Demand = { count: Infinity };
  const sort = (all: T[]): Promise<T[]> => sortAwaiting(all, compare, () => layer.isClosed);
  let items: T[] = [];
  const collected = asyncDialect.run<T, T[], T[] | undefined>(source, {
    name: "",
    ask: (item) => (items.length + 1 < capacityFor(demand.count) ? undefined : sort([...items, item])),
    decide(item, inOrder) {
      if (inOrder) items = inOrder.slice(0, demand.count);
      else items.push(item);
      return NONE;
    },
    flush: () => items,
  });
  const layer: Layer<T> = new Sorted("sorted", collected, sort, asyncDialect, demand);
  return layer;
}

/** A stable merge sort whose comparisons may be awaited. As in `Array.prototype.sort`, `undefined` goes last. */
async function sortAwaiting<T>(all: T[], compare: Compare<T>, isAbandoned: () => boolean): Promise<T[]> {
  let runs = all.filter((value) => value !== undefined);
  const { length } = runs;
  for (let width = 1; width < length; width *= 2) {
    const merged: T[] = [];
    for (let start = 0; start < length; start += 2 * width) {
      const middle = Math.min(start + width, length);
      const end = Math.min(middle + width, length);
      let [left, right] = [start, middle];
      while (left < middle && right < end) {
        if (isAbandoned()) return [];
        const order = compare(runs[left], runs[right]);
        merged.push(((isThenable(order) ? await order : order) as number) > 0 ? runs[right++] : runs[left++]);
      }
      while (left < middle) merged.push(runs[left++]);
      while (right < end) merged.push(runs[right++]);
    }
    runs = merged as typeof runs;
  }
  return [...runs, ...all.filter((value) => value === undefined)];
}
