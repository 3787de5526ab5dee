import { isGap, isNone } from "../core/gap";
import { type Stage, StageKind } from "../layers/stage";
import { fieldsOf, type Template, type Use } from "./template";

/** Where a list of stages stands in a loop. */
export interface StageContext {
  /** Starts the names of their variables. */
  readonly prefix: string;
  /** An expression for the first of them. */
  readonly first: string;
  /** The variable with the sink or layer that is told when a stage wants no more elements. */
  readonly owner: string;
  /** Code for when a stage ends before the current element. */
  readonly stop: string;
}

/** The stages from `first` on, one after another. */
export function stagesTemplate(use: Use, first: Stage | undefined, place: StageContext): Template {
  const parts: Template[] = [];
  for (let stage = first; stage; stage = stage.next)
    parts.push(stageTemplate(use, stage, parts.length, place));
  return inSequence(parts);
}

export function inSequence(parts: readonly Template[]): Template {
  return {
    setup: parts.map(({ setup }) => setup).join("\n"),
    perElement: parts.map(({ perElement }) => perElement).join("\n"),
    save: parts.map(({ save }) => save).join("\n"),
  };
}

/** Code for the answer to an element. A branch that is never taken would still slow the loop down by half. */
export function answerCode(hasAsk: boolean, ask: string, index: string): string {
  return hasAsk ? `${ask}(value, ${index}++)` : `${index}++`;
}

function stageTemplate(
  use: Use,
  model: Stage,
  n: number,
  { prefix, first, owner, stop }: StageContext,
): Template {
  const markFull = `${fieldsOf<{ isFull: boolean }>(owner).isFull} = true;`;
  const name = `${prefix}${n}`;
  const stage = fieldsOf<Stage>(name);
  const [ask, index] = [`${name}Ask`, `${name}Index`];
  const setup = `
    const ${name} = ${n === 0 ? first : fieldsOf<Stage>(`${prefix}${n - 1}`).next};
    const ${ask} = ${stage.ask};
    let ${index} = ${stage.index};`;
  const save = `${stage.index} = ${index};`;
  switch (model.kind) {
    case StageKind.Map:
      return { setup, save, perElement: `value = ${ask}(value, ${index}++);` };
    case StageKind.Filter:
      return { setup, save, perElement: `if (!${ask}(value, ${index}++)) continue;` };
    case StageKind.TakeThrough:
      return { setup, save, perElement: `if (${ask}(value, ${index}++)) ${markFull}` };
    case StageKind.Take:
      return {
        setup: `${setup}
          const ${name}Limit = ${stage.limit};`,
        perElement: `if (++${index} === ${name}Limit) ${markFull}`,
        save,
      };
    default:
      return {
        setup: `${setup}
          const ${name}Decide = ${stage.decide};`,
        perElement: `
          value = ${name}Decide(value, ${answerCode(model.ask !== undefined, ask, index)});
          if (${use(isNone)}(value)) continue;
          if (${use(isGap)}(value)) {
            ${stop}
          }`,
        save,
      };
  }
}
