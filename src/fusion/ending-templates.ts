import type { StageLayer } from "../layers/stage-layer";
import type { Extreme, Sink } from "./sink";
import type { LoopSource } from "./source-kinds";
import { answerCode } from "./stage-templates";
import type { Tallies, Tally } from "./tallies";
import { fieldsOf, type Template } from "./template";

/** A longer array would be a slow one if it were made in one piece. */
const MOST_RESERVED = 2 ** 24;

/** The end of a loop, and how the stages before it end the loop. */
export interface LoopEnd extends Template {
  /** A stage ends before the current element. */
  readonly stop: string;
}

/** `length` is an expression for how many elements will come, if that is known. */
export function sinkTemplate(model: Sink<unknown>, length: string | undefined): LoopEnd {
  const sink = fieldsOf<Sink<unknown>>("end");
  const setup = `
    const ask = ${sink.ask};
    let state = ${sink.state};
    let count = ${sink.index};`;
  const ending = {
    stop: `
      ${fieldsOf<LoopSource>("source").putBack}();
      break;`,
    save: `
      ${sink.state} = state;
      ${sink.index} = count;`,
  };
  const answer = answerCode(model.ask !== undefined, "ask", "count");
  if (model.role === "collect") {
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
  if (model.role === "tally") {
    const tallies = fieldsOf<Tallies<unknown, unknown, unknown>>("state");
    const tally = fieldsOf<Tally<unknown>>("tally");
    return {
      ...ending,
      setup: `${setup}
        const fn = ${tallies.fn};`,
      perElement: `
        const tally = ${tallies.of}(ask(value, count));
        ${tally.result} = fn(${tally.result}, value, count++);`,
    };
  }
  if (model.role === "min" || model.role === "max") {
    const best = fieldsOf<Extreme<unknown>>("state");
    return {
      ...ending,
      setup: `${setup}
        const fold = ${sink.fold};
        let bar = NaN;`,
      // Most keys are numbers that lose to a number, which needs no call.
      perElement: `
        const answer = ${answer};
        const rank = ${model.ask ? "answer" : "value"};
        if (typeof rank === "number" && rank ${model.role === "min" ? ">=" : "<="} bar) continue;
        fold(state, value, answer);
        bar = typeof ${best.rank} === "number" ? ${best.rank} : NaN;`,
    };
  }
  if (model.fold) {
    return {
      ...ending,
      setup: `${setup}
        const fold = ${sink.fold};`,
      perElement: `state = fold(state, value, ${answer});`,
    };
  }
  return {
    ...ending,
    setup: `${setup}
      const stopOn = ${sink.stopOn};`,
    perElement: `
      if (Boolean(${answer}) === stopOn) {
        state = value;
        break;
      }`,
  };
}

/** Leaves the loop with one element. At the end of the source the layer takes over, and sees to the closing. */
export function deliveryTemplate(): LoopEnd {
  const layer = fieldsOf<StageLayer<unknown>>("end");
  return {
    stop: `return ${layer.stopBeforeLast}();`,
    setup: "let hasValue = false;",
    perElement: `
      hasValue = true;
      break;`,
    save: `return hasValue ? value : ${layer.finish}();`,
  };
}
