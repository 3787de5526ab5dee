import { type Stage, StageKind } from "../layers/stage";
import type { StageLayer } from "../layers/stage-layer";
import { tuning } from "./configure";
import type { Sink } from "./sink";
import type { Tallies, Tally } from "./tallies";
import { type LoopSource, sourceKindOf } from "./source-templates";
import { answerCode, inSequence, stagesTemplate } from "./stage-templates";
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
  if (sink.role === "tally") {
    type AnyTallies = Tallies<unknown, unknown, unknown>;
    function keepResult(tally: Tally<unknown>, result: unknown): void {
      tally.result = result;
    }
    return {
      ...ending,
      setup: `${setup}
        const fn = ${use((tallies: AnyTallies) => tallies.fn)}(state);`,
      perElement: `
        const tally = ${use((tallies: AnyTallies, key: unknown) => tallies.of(key))}(state, ask(value, count));
        ${use(keepResult)}(tally, fn(${use(({ result }: Tally<unknown>) => result)}(tally), value, count++));`,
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

function onlyMaps(first: Stage | undefined): boolean {
  for (let stage = first; stage; stage = stage.next) if (stage.kind !== StageKind.Map) return false;
  return true;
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
  const source = sourceKindOf(layer, sink !== undefined).write(use, "source");
  const ending = sink
    ? sinkTemplate(use, sink, onlyMaps(first) ? source.length : undefined)
    : deliveryTemplate(use);
  const stages = stagesTemplate(use, first, {
    prefix: "stage",
    first: "first",
    owner: "end",
    stop: ending.stop,
  });
  const whole = inSequence([source, stages, ending]);
  // After a sink nobody reads the source or the stages again.
  const { save } = sink ? ending : whole;
  const isFull = use((end: End) => end.isFull);

  // V8 shares type feedback between equal source strings. The number keeps each loop's own.
  const code = `
    "use strict";
    const [${tools.map((_, i) => `tool${i}`).join(", ")}] = tools;
    return function loop${++compiledLoops}(source, first, end) {
      ${whole.setup}
      let value;
      while (!${isFull}(end)) {
        ${whole.perElement}
      }
      ${save}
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
