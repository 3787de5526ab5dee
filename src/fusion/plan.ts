import type { Layer } from "../core/layer";
import { EXPANSION, type Expansion, type StateCore } from "../core/state-core";
import { Resume } from "../layers/resume";
import { Sorted } from "../layers/sorted";
import type { Stage } from "../layers/stage";
import { StageLayer } from "../layers/stage-layer";
import { ArraySource } from "../sources/array-source";

/**
 * A source, and the stages that have been put after it. Explorers hand it on from one to the next. A compiled
 * loop runs it as it is; for all else the stages are made into a layer first.
 */
export class Plan<T> implements StateCore<T> {
  first: Stage | undefined = undefined;
  private last: Stage | undefined = undefined;
  /** The source has been looked at, and may hold an element that `pull()` would pass over. */
  isPeeked = false;

  /** For an array, the layer is made only when it is asked for. */
  constructor(public start: Layer<unknown> | readonly unknown[]) {}

  get source(): Layer<unknown> {
    if (Array.isArray(this.start)) this.start = new ArraySource(this.start);
    return this.start as Layer<unknown>;
  }

  /** No layer has been made of the stages yet, and nothing has been looked at. */
  get isUnreadWithStages(): boolean {
    return this.first !== undefined && !this.isPeeked && !(this.start instanceof StageLayer);
  }

  add<U>(stage: Stage): Plan<U> {
    if (this.last === undefined) this.first = stage;
    else this.last.next = stage;
    this.last = stage;
    return this as Plan<unknown> as Plan<U>;
  }

  /** Tells a sort that no more than `count` elements will be taken. */
  limit(count: number): this {
    if (this.start instanceof Sorted) this.start.limit(this.first, count);
    return this;
  }

  /** The whole as one layer. */
  layer(): Layer<T> {
    const { first, source } = this;
    if (first !== undefined) {
      this.first = this.last = undefined;
      // Appended, a pipeline that is extended again and again while it is read stays flat.
      if (!(source instanceof StageLayer && source.append(first)))
        this.start = new StageLayer(this.resumed(), first);
    }
    return this.source as Layer<T>;
  }

  /** The whole as one layer whose next `pull()` gives the current element. */
  layerToPull(): Layer<T> {
    this.layer();
    return (this.start = this.resumed()) as Layer<T>;
  }

  private resumed(): Layer<unknown> {
    const { source, isPeeked } = this;
    this.isPeeked = false;
    return isPeeked && source.holds() ? new Resume(source) : source;
  }

  checkPoint(): boolean {
    return this.layer().checkPoint();
  }

  yield(): T {
    return this.layer().yield();
  }

  iterNext(): void {
    this.layer().iterNext();
  }

  [EXPANSION](): Expansion {
    return this.layer()[EXPANSION]();
  }
}
