import { closeAfter } from "../core/closing";
import { END, type Gap, isGap } from "../core/gap";
import { type Layer, SourceLayer } from "../core/layer";

/** A position in the shared sequence. Nothing points backwards, so what all branches have passed is garbage. */
interface Link<T> {
  value?: T;
  rest?: Link<T>;
}

interface SharedSource<T> {
  readonly source: Layer<T>;
  /** How many branches are not closed. */
  open: number;
  failure?: { error: unknown };
}

class Branch<T> extends SourceLayer<T> {
  constructor(
    private readonly shared: SharedSource<T>,
    private link: Link<T> | undefined,
  ) {
    super();
  }

  override get label(): string {
    return "tee";
  }

  pull(): T | Gap {
    const { link, shared } = this;
    if (!link) return END;
    if (!link.rest) {
      if (shared.failure) throw shared.failure.error;
      try {
        const value = shared.source.pull();
        if (isGap(value)) return value;
        link.rest = { value, rest: undefined };
      } catch (error) {
        shared.failure = { error };
        throw closeAfter(error, shared.source);
      }
    }
    this.link = link.rest;
    return link.rest.value as T;
  }

  protected override release(): void {
    if (!this.link) return;
    this.link = undefined;
    if (--this.shared.open === 0) this.shared.source.close();
  }
}

/** Splits a source into branches. Each meets the source's error at the same place; the last to close closes it. */
export function tee<T>(source: Layer<T>, count: number): Layer<T>[] {
  const shared: SharedSource<T> = { source, open: count };
  const start: Link<T> = {};
  return Array.from({ length: count }, () => new Branch(shared, start));
}
