import { type Gap, isGap } from "../core/gap";
import type { Layer } from "../core/layer";
import type { StageLayer } from "../layers/stage-layer";
import type { Loop } from "./compile";
import { tuning } from "./configure";
import { kindOf, type PipelineKind, warm } from "./loop-cache";
import { compileNext, type Next } from "./own-next";

/** It is made long before the loop, since a caller that has often seen the shared `next()` no longer inlines another. */
const HEAT_FOR_OWN_NEXT = 500;

export type Puller<T> = Pick<Layer<T>, "pull">;

/** What pulls stages for `next()`. Without code generation there is nothing to count. */
export function pullerOf<T>(stages: StageLayer<T>): Puller<T> {
  return tuning.codegen ? new CompilingPuller(stages) : stages;
}

/** Goes on in a compiled loop once there is one. */
export class CompilingPuller<T> {
  loop: Loop | undefined = undefined;
  private kind: PipelineKind | undefined = undefined;
  /** The index of the first stage when the elements were last counted, and when they are next. */
  private counted: number;
  private nextCount: number;

  constructor(readonly stages: StageLayer<T>) {
    this.counted = stages.first.index;
    this.nextCount = this.counted + tuning.probe;
  }

  pull(): T | Gap {
    const { loop, stages } = this;
    if (loop !== undefined) return loop(stages.source, stages.first, stages) as T | Gap;
    const value = stages.pull();
    // The elements since the last count are most of a run of a few hundred.
    if (stages.first.index >= this.nextCount || (this.kind && isGap(value))) this.count();
    return value;
  }

  /** Before the first pull: an heir of `shared` with the `next()` of this kind of pipeline, if that has run before. */
  ownPrototype(shared: { next: Next }): object | undefined {
    const kind = (this.kind = kindOf(this.stages.source, this.stages.first, undefined));
    this.loop = kind?.loop;
    if (!kind || (!kind.loop && kind.heat < HEAT_FOR_OWN_NEXT)) return undefined;
    if (!kind.prototype) {
      const value = compileNext(shared.next) ?? shared.next;
      kind.prototype = Object.create(shared, {
        next: { value, writable: true, configurable: true },
      }) as object;
    }
    return Object.getPrototypeOf(kind.prototype) === shared ? kind.prototype : undefined;
  }

  private count(): void {
    const { source, first } = this.stages;
    this.kind ??= kindOf(source, first, undefined);
    this.loop = this.kind && warm(this.kind, first.index - this.counted, 0, source, first, undefined);
    this.counted = first.index;
    this.nextCount = first.index + tuning.stride;
  }
}
