import { closeAll } from "../core/closing";
import { END, type Gap } from "../core/gap";
import { type Layer, SourceLayer } from "../core/layer";
import { ArraySource, type ReadsArrays } from "../sources/array-source";
import { Resume } from "./resume";

interface Part<T> {
  layer: Layer<T>;
  rest: Part<T> | undefined;
}

/** Delivers one source after another. A nested concat is spliced in, so repeating it never deepens the stack. */
export class Concat<T> extends SourceLayer<T> implements ReadsArrays<T> {
  private first: Part<T> | undefined = undefined;
  private last: Part<T> | undefined = undefined;

  constructor(layers: Layer<T>[]) {
    super();
    for (const layer of layers.reverse()) {
      this.first = { layer, rest: this.first };
      this.last ??= this.first;
    }
  }

  override get label(): string {
    return "concat";
  }

  pull(): T | Gap {
    for (let part; (part = this.front()); this.first = part.rest) {
      const value = part.layer.pull();
      if (value !== END) return value;
    }
    return END;
  }

  currentArray(): ArraySource<T> | undefined {
    const layer = this.first?.layer;
    return layer instanceof ArraySource ? layer : undefined;
  }

  private front(): Part<T> | undefined {
    for (let part; (part = this.first);) {
      const { layer } = part;
      if (layer instanceof Resume && !layer.source.holds()) {
        part.layer = layer.source as Layer<T>;
      } else if (layer instanceof Concat) {
        const nested = layer as Concat<T>;
        if (nested.first) nested.last!.rest = part.rest;
        if (nested.first && part === this.last) this.last = nested.last;
        this.first = nested.first ?? part.rest;
        nested.first = nested.last = undefined;
      } else {
        break;
      }
    }
    return this.first;
  }

  protected override release(): void {
    const unfinished: Layer<T>[] = [];
    for (let part; (part = this.front()); this.first = part.rest) unfinished.push(part.layer);
    closeAll(unfinished);
  }
}
