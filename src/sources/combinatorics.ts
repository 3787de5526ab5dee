import { closeAll } from "../core/closing";
import { END, type Gap } from "../core/gap";
import { type Layer, SourceLayer } from "../core/layer";
import { BufferedSource } from "./buffered-source";

// Each reads its sources only as far as the tuple at hand needs.

/** One element of each source, the last changing fastest. The first source is not buffered. */
export class Product<T> extends SourceLayer<T[]> {
  private readonly others: BufferedSource<T>[];
  private positions: number[] | undefined = undefined;
  private head: T | Gap = END;

  constructor(
    private readonly first: Layer<T>,
    others: readonly Layer<T>[],
  ) {
    super();
    this.others = others.map((source) => new BufferedSource(source));
  }

  override get label(): string {
    return "product";
  }

  pull(): T[] | Gap {
    if (!this.isClosed && this.advance())
      return [this.head as T, ...this.others.map(({ items }, i) => items[this.positions![i]])];
    this.close();
    return END;
  }

  private advance(): boolean {
    const { others, positions } = this;
    for (let i = others.length - 1; positions && i >= 0; i--) {
      if (others[i].has(++positions[i])) return true;
      positions[i] = 0;
    }
    this.positions ??= others.map(() => 0);
    this.head = this.first.pull();
    return this.head !== END && others.every((source) => source.has(0));
  }

  protected override release(): void {
    closeAll([this.first, ...this.others]);
  }
}

/** Changes `positions` to those of the next tuple, and says whether there is one. */
type Advance = (positions: number[], has: (position: number) => boolean) => boolean;

/** Tuples of `size` elements at different positions; without a size, of all. */
export class Selections<T> extends SourceLayer<T[]> {
  private readonly pool: BufferedSource<T>;
  private positions: number[] | undefined = undefined;

  constructor(
    private readonly method: string,
    source: Layer<T>,
    private readonly size: number | undefined,
    private readonly advance: Advance,
  ) {
    super();
    this.pool = new BufferedSource(source);
  }

  override get label(): string {
    return this.method;
  }

  pull(): T[] | Gap {
    const { pool, positions } = this;
    if (!this.isClosed && (positions ? this.advance(positions, (at) => pool.has(at)) : this.start()))
      return this.positions!.map((at) => pool.items[at]);
    this.close();
    return END;
  }

  private start(): boolean {
    const length = this.size ?? this.pool.lastPosition() + 1;
    if (length > 0 && !this.pool.has(length - 1)) return false;
    this.positions = Array.from({ length }, (_, i) => i);
    return true;
  }

  protected override release(): void {
    this.pool.close();
  }
}

export const nextCombination: Advance = (positions, has) => {
  for (let i = positions.length - 1; i >= 0; i--) {
    // There must be room for this one to move on, and for all those after it.
    if (!has(positions[i] + positions.length - i)) continue;
    for (let next = positions[i] + 1; i < positions.length; i++) positions[i] = next++;
    return true;
  }
  return false;
};

export const nextPermutation: Advance = (positions, has) => {
  const used = new Set(positions);
  function firstFree(from: number): number {
    let position = from;
    while (used.has(position)) position++;
    return position;
  }
  for (let i = positions.length - 1; i >= 0; i--) {
    used.delete(positions[i]);
    const next = firstFree(positions[i] + 1);
    if (!has(next)) continue;
    positions[i] = next;
    used.add(next);
    for (let later = i + 1, from = 0; later < positions.length; later++) {
      positions[later] = firstFree(from);
      from = positions[later] + 1;
    }
    return true;
  }
  return false;
};
