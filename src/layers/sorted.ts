import { checkFunction, checkOptions, checkType } from "../core/arguments";
import type { Gap } from "../core/gap";
import type { Layer } from "../core/layer";
import { naturalOrder, type Order } from "../core/order";
import type { Opener } from "../sources/open-source";
import { FlatMap } from "./flat-map";
import { keepAll, type Stage } from "./stage";

/**
 * The options of `sortedBy`.
 *
 * @category Pipelines
 */
export interface SortOptions {
  /**
   * With `true`, the greatest key comes first. Elements with equal keys still keep their order. The default is `false`.
   */
  descending?: boolean;
}

/** An element of `sortedBy`, with its key. */
export interface Keyed<T> {
  readonly value: T;
  readonly key: unknown;
}

/** Checks the arguments of `sortedBy`, and gives the order of its keys. */
export function keyOrder(key: unknown, options: SortOptions): Order {
  checkFunction("sortedBy", "key", key);
  checkOptions("sortedBy", options, ["descending"]);
  checkType("sortedBy", "descending", options.descending ?? false, "boolean");
  return naturalOrder("sortedBy", options.descending ? -1 : 1);
}

/** How many elements of a sort can ever be asked for. */
export class Demand {
  count = Infinity;

  /** With so many elements it is time to sort them, and to drop those beyond `count`. */
  get capacity(): number {
    return 2 * this.count + 16;
  }
}

/** Delivers what `arrange` makes of the one array that `collected` gives. */
export class Sorted<S, T> extends FlatMap<S[], T> {
  private hasStarted = false;

  constructor(
    name: string,
    collected: Layer<S[]>,
    arrange: (items: S[]) => T[] | Promise<T[]>,
    opener: Opener,
    private readonly demand: Demand,
  ) {
    super(collected, arrange, opener, name);
  }

  override pull(): T | Gap {
    this.hasStarted = true;
    return super.pull();
  }

  /** Says that no more than `count` elements will be taken from the end of the stages from `first` on. */
  limit(first: Stage | undefined, count: number): void {
    if (!this.hasStarted && keepAll(first)) this.demand.count = Math.min(this.demand.count, count);
  }
}
