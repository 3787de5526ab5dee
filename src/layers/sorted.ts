import { checkFunction, checkOptions, complaint } from "../core/arguments";
import type { Gap } from "../core/gap";
import type { Layer } from "../core/layer";
import { NaturalOrder } from "../core/ordering/natural-order";
import type { KeyOrder } from "../core/ordering/sort";
import type { Opener } from "../sources/open-source";
import { FlatMap } from "./flat-map";
import { keepAll, type Stage } from "./stage";

/**
 * The options of `sortedBy`. For a direction for each item of a key, the type is `SortOptions<readonly boolean[]>`.
 *
 * @category Pipelines
 */
export interface SortOptions<Directions = boolean> {
  /**
   * With `true`, the greatest key comes first. Elements with equal keys still keep their order. The default is `false`.
   * For a key that is an array, an array of the same length gives each item its own direction.
   */
  descending?: Directions | undefined;
}

/** Checks the arguments of `sortedBy`, and gives the order of its keys. */
export function keyOrder(key: unknown, options: SortOptions<unknown>): KeyOrder {
  checkFunction("sortedBy", "key", key);
  checkOptions("sortedBy", options, ["descending"]);
  const descending = options.descending ?? false;
  if (typeof descending === "boolean") return new NaturalOrder("sortedBy", descending ? -1 : 1);
  if (!Array.isArray(descending))
    throw new TypeError(
      complaint("sortedBy(descending)", "descending", "a boolean, or an array of them", descending),
    );
  const direction = Array.from(descending, (each: unknown, i) => {
    if (typeof each === "boolean") return each ? -1 : 1;
    throw new TypeError(complaint("sortedBy(descending)", `descending[${i}]`, "a boolean", each));
  });
  return new NaturalOrder("sortedBy", direction);
}

/** How many elements of a sort can ever be asked for. */
export interface Demand {
  count: number;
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
