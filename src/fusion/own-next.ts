import { closeAfter } from "../core/closing";
import { isGap } from "../core/gap";
import { Phase } from "../core/iterable-decorator";
import type { StageLayer } from "../layers/stage-layer";
import { type Loop, makeFunction, newToolbox } from "./compile";
import { fieldsOf } from "./template";

/** What `next()` needs of an explorer. */
export interface Iterating {
  iterationPhase: Phase;
  deliveredElement: unknown;
  stagePuller: unknown;
}

/** What a compiled `next()` needs of the explorer's puller. */
export interface LoopPuller {
  readonly loop: Loop | undefined;
  readonly stages: StageLayer<unknown>;
  pull(): unknown;
}

export type Next = () => IteratorResult<unknown, undefined>;

/**
 * A copy of an explorer's `next()` for one kind of pipeline. The engine can inline it with its loop into the caller's
 * `for…of`, which it cannot do through the one `next()` that all pipelines share. That is called in any unusual state.
 */
export function compileNext(sharedNext: Next): Next | undefined {
  const { tools, use } = newToolbox();
  const explorer = fieldsOf<Iterating>("this");
  const puller = fieldsOf<LoopPuller>("puller");
  const stages = fieldsOf<StageLayer<unknown>>("stages");
  const body = `
    const puller = ${explorer.stagePuller};
    const phase = ${explorer.iterationPhase};
    const isIdle = phase === ${Phase.Delivered} || phase === ${Phase.Ready};
    if (!isIdle || puller === undefined) return ${use(sharedNext)}.call(this);
    const stages = ${puller.stages};
    ${explorer.iterationPhase} = ${Phase.Running};
    let value;
    try {
      const loop = ${puller.loop};
      value = loop === undefined ? ${puller.pull}() : loop(${stages.source}, ${stages.first}, stages);
    } catch (error) {
      throw ${use(closeAfter)}(error, this);
    }
    const done = ${use(isGap)}(value);
    if (${explorer.iterationPhase} === ${Phase.Running}) {
      ${explorer.iterationPhase} = done ? ${Phase.Ready} : ${Phase.Delivered};
      ${explorer.deliveredElement} = value;
    }
    return { value: done ? undefined : value, done };`;
  return makeFunction("next", "", body, tools);
}
