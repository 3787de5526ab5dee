import { complaint, describe } from "../core/arguments";
import { closeAll } from "../core/closing";
import { END, type Gap, isGap, WAIT } from "../core/gap";
import { type Layer, SourceLayer } from "../core/layer";
import { undefinedLast } from "../core/ordering/comparison";
import { NaturalOrder } from "../core/ordering/natural-order";
import { hasMethod } from "../core/state-core";

/** The next element of one source. */
interface Head<T> {
  readonly value: T;
  /** The source's place among the sources. */
  readonly member: number;
}

/** A head whose place is being looked for, and how far that has got. */
interface Insertion<T> extends Head<T> {
  low: number;
  high: number;
}

export function listOfSources(method: string, sources: unknown): unknown[] {
  if (typeof sources !== "string" && hasMethod(sources, Symbol.iterator))
    return [...(sources as Iterable<unknown>)];
  throw new TypeError(complaint(`${method}(sources)`, "sources", "an array of sources", sources));
}

/** Delivers the least of the sources' next elements. In an async pipeline, `compare` too may return `WAIT`. */
export class MergeSorted<T> extends SourceLayer<T> {
  /** Sorted, with the next to deliver last. A binary search, unlike a heap, is simple to take up after a wait. */
  private readonly heads: Head<T>[] = [];
  /** The sources that have no head, and have not ended. */
  private unread: number[];
  private readonly unplaced: Head<T>[] = [];
  private insertion: Insertion<T> | undefined = undefined;
  private readonly order: (a: T, b: T) => unknown;
  private readonly natural: NaturalOrder | undefined = undefined;

  constructor(
    private readonly method: string,
    private readonly members: readonly Layer<T>[],
    compare: ((a: T, b: T) => unknown) | undefined,
  ) {
    super();
    if (compare) {
      this.order = undefinedLast(compare);
    } else {
      this.natural = new NaturalOrder(method);
      this.order = undefinedLast(this.natural.compare);
    }
    this.unread = [...members.keys()];
  }

  override get label(): string {
    return this.method;
  }

  pull(): T | Gap {
    this.unread = this.unread.filter((member) => this.read(member) === WAIT);
    if (this.unread.length > 0) return WAIT;
    while (!this.isClosed && (this.insertion ??= this.nextInsertion()))
      if (!this.place(this.insertion)) return WAIT;
    const head = this.isClosed ? undefined : this.heads.pop();
    if (!head) return END;
    this.unread.push(head.member);
    return head.value;
  }

  private read(member: number): Gap | undefined {
    const value = this.members[member].pull();
    if (isGap(value)) return value;
    if (this.natural?.learn(value)) this.refuseIfTooLate(this.natural, value);
    this.unplaced.push({ value, member });
    return undefined;
  }

  /** What has been delivered cannot be taken back. */
  private refuseIfTooLate({ column }: NaturalOrder, value: T): void {
    if (!column.all().some((each) => each.hasLeftTextOrder && !each.isNumeric)) return;
    throw new TypeError(
      `${this.method}(): earlier objects were put in order as the numbers that they spell, but ${describe(value)} spells none. Give a comparison.`,
    );
  }

  private nextInsertion(): Insertion<T> | undefined {
    const head = this.unplaced.pop();
    return head && { value: head.value, member: head.member, low: 0, high: this.heads.length };
  }

  /** Says whether it is done. */
  private place(insertion: Insertion<T>): boolean {
    while (insertion.low < insertion.high && !this.isClosed) {
      const middle = (insertion.low + insertion.high) >>> 1;
      const other = this.heads[middle];
      const isEarlierSource = insertion.member < other.member;
      const order = isEarlierSource
        ? this.order(insertion.value, other.value)
        : this.order(other.value, insertion.value);
      if (order === WAIT) return false;
      // Of equal elements, that of the earlier source comes first.
      const earlierSourceWins = !((order as number) > 0);
      if (earlierSourceWins === isEarlierSource) insertion.low = middle + 1;
      else insertion.high = middle;
    }
    this.heads.splice(insertion.low, 0, insertion);
    this.insertion = undefined;
    return true;
  }

  protected override release(): void {
    closeAll(this.members);
  }
}
