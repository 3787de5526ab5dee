import { closeAfter } from "../core/closing";
import { END, type Gap, isGap } from "../core/gap";
import { type Layer, SourceLayer } from "../core/layer";

/** A place in the shared sequence. Nothing points backwards, so what all branches have passed is garbage. */
interface Link<T> {
  value?: T;
  rest?: Link<T>;
}

interface Trunk<T> {
  readonly source: Layer<T>;
  /** How many branches are not closed. */
  open: number;
  failure?: { error: unknown };
}

class Branch<T> extends SourceLayer<T> {
  constructor(
    private readonly trunk: Trunk<T>,
    private place: Link<T> | undefined,
  ) {
    super();
  }

  override get label(): string {
    return "tee";
  }

  pull(): T | Gap {
    const { place, trunk } = this;
    if (!place) return END;
    if (!place.rest) {
      if (trunk.failure) throw trunk.failure.error;
      try {
        const value = trunk.source.pull();
        if (isGap(value)) return value;
        place.rest = { value, rest: undefined };
      } catch (error) {
        trunk.failure = { error };
        throw closeAfter(error, trunk.source);
      }
    }
    this.place = place.rest;
    return place.rest.value as T;
  }

  protected override release(): void {
    if (!this.place) return;
    this.place = undefined;
    if (--this.trunk.open === 0) this.trunk.source.close();
  }
}

/** Splits a source into branches. Each meets the source's error at the same place; the last to close closes it. */
export function tee<T>(source: Layer<T>, count: number): Layer<T>[] {
  const trunk: Trunk<T> = { source, open: count };
  const start: Link<T> = {};
  return Array.from({ length: count }, () => new Branch(trunk, start));
}
