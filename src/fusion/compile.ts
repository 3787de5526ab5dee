import { type Stage, StageKind } from "../layers/stage";
import type { StageLayer } from "../layers/stage-layer";
import { tuning } from "./configure";
import { deliveryTemplate, sinkTemplate } from "./ending-templates";
import type { Sink } from "./sink";
import { type LoopSource, sourceKindOf } from "./source-kinds";
import { inSequence, stagesTemplate } from "./stage-templates";
import { fieldsOf, type Use } from "./template";

/**
 * With a sink, it moves all remaining elements of `source` through the stages into that. With the layer of the
 * stages instead, it returns their next element, as `pull()` does.
 */
export type Loop = (source: LoopSource, first: Stage | undefined, end: End) => unknown;

type AnySink = Sink<unknown>;
type End = AnySink | StageLayer<unknown>;

function onlyMaps(first: Stage | undefined): boolean {
  for (let stage = first; stage; stage = stage.next) if (stage.kind !== StageKind.Map) return false;
  return true;
}

/**
 * Builds a loop from the templates. Callbacks and values reach it as arguments, never as text.
 * `undefined` if the host forbids that.
 */
export function compile(
  layer: LoopSource,
  first: Stage | undefined,
  sink: AnySink | undefined,
): Loop | undefined {
  const { tools, use } = newToolbox();
  const source = sourceKindOf(layer, sink !== undefined).write(use, "source");
  const ending = sink ? sinkTemplate(sink, onlyMaps(first) ? source.length : undefined) : deliveryTemplate();
  const stages = stagesTemplate(use, first, {
    prefix: "stage",
    first: "first",
    owner: "end",
    stop: ending.stop,
  });
  const whole = inSequence([source, stages, ending]);
  // After a sink nobody reads the source or the stages again.
  const { save } = sink ? ending : whole;

  const body = `
    ${whole.setup}
    let value;
    while (!${fieldsOf<End>("end").isFull}) {
      ${whole.perElement}
    }
    ${save}`;
  return makeFunction("loop", "source, first, end", body, tools);
}

/** `use` adds to `tools`. */
export function newToolbox(): { tools: unknown[]; use: Use } {
  const tools: unknown[] = [];
  return { tools, use: (tool) => `tool${tools.includes(tool) ? tools.indexOf(tool) : tools.push(tool) - 1}` };
}

let functionsMade = 0;

export function makeFunction<F>(
  name: string,
  parameters: string,
  body: string,
  tools: unknown[],
): F | undefined {
  // V8 shares type feedback between equal source strings. The number keeps each function's own.
  const code = `
    "use strict";
    const [${tools.map((_, i) => `tool${i}`).join(", ")}] = tools;
    return function ${name}${++functionsMade}(${parameters}) {${body}
    };`;
  return evaluate<F>(code)?.(tools);
}

/** A host may forbid code generation at any time, and has no one way of saying so. Only a `SyntaxError` is our fault. */
function evaluate<F>(code: string): ((tools: unknown[]) => F) | undefined {
  try {
    return new Function("tools", code) as (tools: unknown[]) => F;
  } catch (cause) {
    if ((cause as Error | undefined)?.name === "SyntaxError") {
      const message = `iter-explorer has generated a loop that does not compile (${String(cause)}):\n${code}`;
      throw new Error(message, { cause });
    }
    tuning.codegen = false;
    return undefined;
  }
}
