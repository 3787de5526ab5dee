import { isGap, isNone } from "../core/gap";
import type { Layer } from "../core/layer";
import type { Buffering } from "../layers/buffering";
import type { FlatMap } from "../layers/flat-map";
import type { Operator, Stage } from "../layers/stage";
import { StageLayer } from "../layers/stage-layer";
import { ArraySource, NO_ITEMS } from "../sources/array-source";
import { arrayTemplate, isPlainArrayCode, pullTemplate } from "./basic-templates";
import { answerCode, inSequence, stagesTemplate } from "./stage-templates";
import { fieldsOf, type SourceKind, type SourceTemplate, type Use } from "./template";

// The templates for layers that have the stages before them in their loop too.

type AnyFlatMap = FlatMap<unknown, unknown>;
type AnyBuffering = Buffering<unknown, unknown, unknown>;

/** `outer` puts the next element of the layer's own source into `value`. */
type WriteAround = (use: Use, source: string, outer: SourceTemplate) => SourceTemplate;

export function flatMapKind(layer: AnyFlatMap): SourceKind {
  return kindAround(layer, "flatMap", layer.fn, flatMapTemplate);
}

export function bufferingKind(layer: AnyBuffering): SourceKind {
  const { name, ask } = layer.operator;
  const write: WriteAround = (use, source, outer) => bufferingTemplate(use, source, outer, ask !== undefined);
  return kindAround(layer, ask ? `${name} by` : name, ask, write);
}

/** Of the sources before the stages, only an array has code of its own. */
function kindAround(
  { source: outer }: Layer<unknown>,
  name: string,
  callback: unknown,
  write: WriteAround,
): SourceKind {
  const stages = outer instanceof StageLayer && !outer.holds() ? outer.first : undefined;
  const isArray = (stages ? outer.source : outer) instanceof ArraySource;
  const start = isArray ? arrayTemplate : pullTemplate;
  return {
    name: isArray ? `${name} array` : name,
    callback,
    stages,
    write(use, source) {
      const variable = `${source}Outer`;
      const inner = stages ? stageLayerTemplate(use, variable, stages, start) : start(use, variable);
      const setup = `const ${variable} = ${fieldsOf<Layer<unknown>>(source).source};\n${inner.setup}`;
      return write(use, source, { ...inner, setup });
    },
  };
}

/** `StageLayer.pull()` written out. */
function stageLayerTemplate(
  use: Use,
  variable: string,
  first: Stage,
  start: SourceKind["write"],
): SourceTemplate {
  const layer = fieldsOf<StageLayer<unknown>>(variable);
  const guard = {
    setup: `const ${variable}Source = ${layer.source};`,
    perElement: `
      if (${layer.isFull}) {
        ${layer.finish}();
        break;
      }`,
    save: "",
  };
  const stages = stagesTemplate(use, first, {
    prefix: `${variable}Stage`,
    first: layer.first,
    owner: variable,
    stop: `
      ${layer.stopBeforeLast}();
      break;`,
  });
  return inSequence([guard, start(use, `${variable}Source`), stages]);
}

function flatMapTemplate(use: Use, source: string, outer: SourceTemplate): SourceTemplate {
  const layer = fieldsOf<AnyFlatMap>(source);
  return {
    setup: `
      ${outer.setup}
      const toInner = ${layer.fn};
      let items = ${layer.items};
      let position = ${layer.position};
      let outerIndex = ${layer.index};`,
    // An inner array is read here, and any other inner source by the layer.
    perElement: `
      if (position < items.length) {
        value = items[position++];
      } else if (${layer.inner} !== undefined) {
        value = ${layer.pullInner}();
        if (${use(isGap)}(value)) continue;
      } else {
        ${outer.perElement}
        if (${layer.isClosed}) break;
        const inner = toInner(value, outerIndex++);
        position = 0;
        if (${isPlainArrayCode(use, "inner")}) {
          items = inner;
        } else {
          items = ${use(NO_ITEMS)};
          ${layer.enter}(inner);
        }
        continue;
      }`,
    save: `
      ${outer.save}
      ${layer.items} = position < items.length ? items : ${use(NO_ITEMS)};
      ${layer.position} = position;
      ${layer.index} = outerIndex;`,
  };
}

function bufferingTemplate(use: Use, source: string, outer: SourceTemplate, hasAsk: boolean): SourceTemplate {
  const layer = fieldsOf<AnyBuffering>(source);
  const operator = fieldsOf<Operator<unknown, unknown>>(layer.operator);
  return {
    setup: `
      ${outer.setup}
      const outerAsk = ${operator.ask};
      const outerDecide = ${operator.decide};
      let outerIndex = ${layer.index};`,
    // The inner loop reads on until the operator gives an element, or the source ends.
    perElement: `
      let isGiven = false;
      while (!isGiven && !${layer.hasEnded}) {
        ${outer.perElement}
        value = outerDecide(value, ${answerCode(hasAsk, "outerAsk", "outerIndex")});
        isGiven = !${use(isNone)}(value);
      }
      if (!isGiven) {
        value = ${layer.flush}();
        if (${use(isGap)}(value)) break;
      }`,
    save: `
      ${outer.save}
      ${layer.index} = outerIndex;`,
  };
}
