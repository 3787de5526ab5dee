import { closeAfter } from "../core/closing";
import { isGap } from "../core/gap";
import { PHASE, Phase } from "../core/iterable-decorator";
import type { StageLayer } from "../layers/stage-layer";
import { type Loop, makeFunction, newToolbox } from "./compile";
import { fieldsOf } from "./template";

/** The key of the element that an explorer's `next()` handed out, in the phase `Delivered`. */
export const DELIVERED: unique symbol = Symbol("delivered");
/** The key of what an explorer's `next()` reads, if its plan ends in stages. */
export const PULLER: unique symbol = Symbol("puller");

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
  const [ownPhase, ownPuller, delivered] = [PHASE, PULLER, DELIVERED].map((key) => `this[${use(key)}]`);
  const puller = fieldsOf<LoopPuller>("puller");
  const stages = fieldsOf<StageLayer<unknown>>("stages");
  const body = `
    const puller = ${ownPuller};
    const phase = ${ownPhase};
    const isIdle = phase === ${Phase.Delivered} || phase === ${Phase.Ready};
    if (!isIdle || puller === undefined) return ${use(sharedNext)}.call(this);
    const stages = ${puller.stages};
    ${ownPhase} = ${Phase.Running};
    let value;
    try {
      const loop = ${puller.loop};
      value = loop === undefined ? ${puller.pull}() : loop(${stages.source}, ${stages.first}, stages);
    } catch (error) {
      throw ${use(closeAfter)}(error, this);
    }
    const done = ${use(isGap)}(value);
    if (${ownPhase} === ${Phase.Running}) {
      ${ownPhase} = done ? ${Phase.Ready} : ${Phase.Delivered};
      ${delivered} = value;
    }
    return { value: done ? undefined : value, done };`;
  return makeFunction("next", "", body, tools);
}
