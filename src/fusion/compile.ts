import { isGap, isNone } from "../core/gap";
import { type Stage, StageKind } from "../layers/stage";
import type { StageLayer } from "../layers/stage-layer";
import { tuning } from "./configure";
import type { Sink } from "./sink";
import { type LoopSource, sourceKindOf } from "./source-templates";
import type { Template, Use } from "./template";

/**
 * With a sink, it moves all remaining elements of `source` through the stages into that. With the layer of the
 * stages instead, it returns their next element, as `pull()` does.
 */
export type Loop = (source: LoopSource, first: Stage | undefined, end: End) => unknown;

type AnySink = Sink<unknown>;
type End = AnySink | StageLayer<unknown>;

/** A longer array would be a slow one if it were made in one piece. */
const MOST_RESERVED = 2 ** 24;

/** Code for the answer to an element. A branch that is never taken would still slow the loop down by half. */
function answerCode(hasAsk: boolean, ask: string, index: string): string {
  return hasAsk ? `${ask}(value, ${index}++)` : `${index}++`;
}

function stageTemplate(use: Use, model: Stage, n: number, { stop }: Ending): Template {
  const markFull = `${use((end: End) => (end.isFull = true))}(end);`;
  const [stage, ask, index] = [`stage${n}`, `ask${n}`, `index${n}`];
  const setup = `
    const ${stage} = ${n === 0 ? "first" : `${use((before: Stage) => before.next)}(stage${n - 1})`};
    const ${ask} = ${use((own: Stage) => own.ask)}(${stage});
    let ${index} = ${use((own: Stage) => own.index)}(${stage});`;
  const save = `${use((own: Stage, to: number) => (own.index = to))}(${stage}, ${index});`;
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
          const limit${n} = ${use((own: Stage) => own.limit)}(${stage});`,
        perElement: `if (++${index} === limit${n}) ${markFull}`,
        save,
      };
    default:
      return {
        setup: `${setup}
          const decide${n} = ${use((own: Stage) => own.decide)}(${stage});`,
        perElement: `
          value = decide${n}(value, ${answerCode(model.ask !== undefined, ask, index)});
          if (${use(isNone)}(value)) continue;
          if (${use(isGap)}(value)) {
            ${stop}
          }`,
        save,
      };
  }
}

/** The end of a loop, and how the stages before it end the loop. */
interface Ending extends Template {
  /** A stage ends before the current element. */
  readonly stop: string;
}

/** `length` is an expression for how many elements will come, if that is known. */
function sinkTemplate(use: Use, sink: AnySink, length: string | undefined): Ending {
  const setup = `
    const ask = ${use((own: AnySink) => own.ask)}(end);
    let state = ${use((own: AnySink) => own.state)}(end);
    let count = ${use((own: AnySink) => own.index)}(end);`;
  function keep(own: AnySink, state: unknown, count: number): void {
    own.state = state;
    own.index = count;
  }
  const ending = {
    stop: `
      ${use((source: LoopSource) => source.putBack())}(source);
      break;`,
    save: `${use(keep)}(end, state, count);`,
  };
  const answer = answerCode(sink.ask !== undefined, "ask", "count");
  if (sink.role === "collect") {
    return {
      ...ending,
      // Made here, the array learns this loop's kind of element. Made in one piece, it is never copied to grow.
      setup: `${setup}
        const expected = ${length ?? 0};
        if (count === 0) state = expected > 0 && expected <= ${MOST_RESERVED} ? new Array(expected) : [];`,
      perElement: "state[count++] = value;",
      save: `
        if (state.length > count) state.length = count;
        ${ending.save}`,
    };
  }
  if (sink.fold) {
    return {
      ...ending,
      setup: `${setup}
        const fold = ${use((own: AnySink) => own.fold)}(end);`,
      perElement: `state = fold(state, value, ${answer});`,
    };
  }
  return {
    ...ending,
    setup: `${setup}
      const stopOn = ${use((own: AnySink) => own.stopOn)}(end);`,
    perElement: `
      if (Boolean(${answer}) === stopOn) {
        state = value;
        break;
      }`,
  };
}

/** Leaves the loop with one element. At the end of the source the layer takes over, and sees to the closing. */
function deliveryTemplate(use: Use): Ending {
  type Stages = StageLayer<unknown>;
  return {
    stop: `return ${use((layer: Stages) => layer.stopBeforeLast())}(end);`,
    setup: "let hasValue = false;",
    perElement: `
      hasValue = true;
      break;`,
    save: `return hasValue ? value : ${use((layer: Stages) => layer.finish())}(end);`,
  };
}

let compiledLoops = 0;

/**
 * Builds a loop from the templates. Callbacks and values reach it as arguments, never as text.
 * `undefined` if the host forbids that.
 */
export function compile(
  layer: LoopSource,
  first: Stage | undefined,
  sink: AnySink | undefined,
): Loop | undefined {
  const tools: unknown[] = [];
  const use: Use = (tool) => `tool${tools.includes(tool) ? tools.indexOf(tool) : tools.push(tool) - 1}`;
  const stages: Stage[] = [];
  for (let stage = first; stage; stage = stage.next) stages.push(stage);

  const source = sourceKindOf(layer, sink !== undefined).write(use, "source");
  const length = stages.every(({ kind }) => kind === StageKind.Map) ? source.length : undefined;
  const ending = sink ? sinkTemplate(use, sink, length) : deliveryTemplate(use);
  const parts = [source, ...stages.map((stage, n) => stageTemplate(use, stage, n, ending)), ending];
  // After a sink nobody reads the source or the stages again.
  const saved = sink ? [ending] : parts;

  const isFull = use((end: End) => end.isFull);

  // V8 shares type feedback between equal source strings. The number keeps each loop's own.
  const code = `
    "use strict";
    const [${tools.map((_, i) => `tool${i}`).join(", ")}] = tools;
    return function loop${++compiledLoops}(source, first, end) {
      ${parts.map(({ setup }) => setup).join("\n")}
      let value;
      while (!${isFull}(end)) {
        ${parts.map(({ perElement }) => perElement).join("\n")}
      }
      ${saved.map(({ save }) => save).join("\n")}
    };`;
  return evaluate(code)?.(tools);
}

/** A host may forbid code generation at any time, and has no one way of saying so. Only a `SyntaxError` is our fault. */
function evaluate(code: string): ((tools: unknown[]) => Loop) | undefined {
  try {
    return new Function("tools", code) as (tools: unknown[]) => Loop;
  } catch (cause) {
    if ((cause as Error | undefined)?.name === "SyntaxError") {
      const message = `iter-explorer has generated a loop that does not compile (${String(cause)}):\n${code}`;
      throw new Error(message, { cause });
    }
    tuning.codegen = false;
    return undefined;
  }
}
