import { NONE } from "../../core/gap";
import type { Layer } from "../../core/layer";
import { itemsAt, type KeyOrder, positionsInOrder } from "../../core/sort";
import { Demand, Sorted } from "../../layers/sorted";
import type { Callback } from "../../layers/stage";
import type { Awaitable } from "../core/async-core";
import { isThenable } from "../core/slot";
import { AwaitedStages } from "./awaited-stages";
import { asyncDialect } from "./dialect";

export function sorted<T>(source: Layer<T>, compare: (a: T, b: T) => Awaitable<number>): Layer<T> {
  const sort = (items: T[]): Promise<T[]> => sortAwaiting(items, compare, () => layer.isClosed);
  const layer: Layer<T> = sortedWith("sorted", source, sort, sort);
  return layer;
}

interface Keyed<T> {
  readonly value: T;
  readonly key: unknown;
}

export function sortedBy<T>(source: Layer<T>, ask: Callback<T, unknown>, order: KeyOrder): Layer<T> {
  const keyed = asyncDialect.run<T, Keyed<T>, unknown>(source, {
    name: "",
    ask,
    decide: (value, key) => ({ value, key }),
  });
  function sort(items: Keyed<T>[]): Keyed<T>[] {
    const keys = items.map(({ key }) => key);
    return itemsAt(items, positionsInOrder(keys, order));
  }
  return sortedWith("sortedBy", keyed, sort, (items) => sort(items).map(({ value }) => value));
}

/** Tells a sort at the end of `chain` that no more than `count` elements will be taken. */
export function limitSort<T>(chain: Layer<T>, count: number): Layer<T> {
  const [source, first] = chain instanceof AwaitedStages ? [chain.source, chain.first] : [chain];
  if (source instanceof Sorted) source.limit(first, count);
  return chain;
}

/** Collects the items, and whenever there are many more than are in demand, sorts them and drops the rest. */
function sortedWith<S, T>(
  name: string,
  source: Layer<S>,
  sort: (items: S[]) => S[] | Promise<S[]>,
  arrange: (items: S[]) => T[] | Promise<T[]>,
): Layer<T> {
  const demand = new Demand();
  let items: S[] = [];
  const collected = asyncDialect.run<S, S[], S[] | undefined>(source, {
    name: "",
    ask: (item) => (items.length + 1 < demand.capacity ? undefined : sort([...items, item])),
    decide(item, inOrder) {
      if (inOrder) items = inOrder.slice(0, demand.count);
      else items.push(item);
      return NONE;
    },
    flush: () => items,
  });
  return new Sorted(name, collected, arrange, asyncDialect, demand);
}

/** A stable merge sort whose comparisons may be awaited. As in `Array.prototype.sort`, `undefined` goes last. */
async function sortAwaiting<T>(
  all: T[],
  compare: (a: T, b: T) => Awaitable<number>,
  isAbandoned: () => boolean,
): Promise<T[]> {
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
