import { isGap } from "../core/gap";
import type { Layer } from "../core/layer";
import { type ArraySource, NO_ITEMS, type ReadsArrays } from "../sources/array-source";
import type { IteratorSource } from "../sources/iterator-source";
import { fieldsOf, type SourceTemplate, type Use } from "./template";

// The templates for sources that run no callback of a pipeline.

export function pullTemplate(use: Use, source: string): SourceTemplate {
  return {
    setup: "",
    perElement: `
      value = ${fieldsOf<Layer<unknown>>(source).pull}();
      if (${use(isGap)}(value)) break;`,
    save: "",
  };
}

export function arrayTemplate(_: Use, source: string): SourceTemplate {
  const array = fieldsOf<ArraySource<unknown>>(source);
  const [items, position] = [`${source}Items`, `${source}Position`];
  return {
    setup: `
      const ${items} = ${array.items};
      let ${position} = ${array.position};`,
    perElement: `
      if (${position} >= ${items}.length) break;
      value = ${items}[${position}++];`,
    save: `${array.position} = ${position};`,
    length: `${items}.length - ${position}`,
  };
}

/** The array that the layer is at is read here. What comes after that is left to the layer. */
export function arraysTemplate(use: Use, source: string): SourceTemplate {
  const layer = fieldsOf<ReadsArrays<unknown> & Layer<unknown>>(source);
  const array = fieldsOf<ArraySource<unknown>>("array");
  const readArray = `
    array = ${layer.currentArray}();
    items = array === undefined ? ${use(NO_ITEMS)} : ${array.items};
    position = array === undefined ? 0 : ${array.position};`;
  const save = `if (array !== undefined) ${array.position} = position;`;
  return {
    setup: `
      let array, items, position;
      ${readArray}`,
    perElement: `
      if (position < items.length) {
        value = items[position++];
      } else {
        ${save}
        value = ${layer.pull}();
        ${readArray}
        if (${use(isGap)}(value)) break;
      }`,
    save,
    length: "items.length - position",
  };
}

export function iteratorTemplate(source: string, step: string): SourceTemplate {
  const layer = fieldsOf<IteratorSource<unknown>>(source);
  return {
    // A source that has ended is not opened again.
    setup: `
      const advance = ${layer.finished} ? undefined : ${layer.advance};
      const iterator = ${layer.finished} ? undefined : ${layer.iterator};`,
    perElement: `
      if (${layer.finished}) break;
      ${layer.finished} = true;
      const result = ${step};
      if (result?.done !== false && ${layer.isLast}(result)) break;
      value = result.value;
      ${layer.goOn}();`,
    save: "",
  };
}

/** `isPlainArray` written out, so that each loop has type feedback of its own. */
export function isPlainArrayCode(use: Use, variable: string): string {
  return `Array.isArray(${variable}) && ${variable}[Symbol.iterator] === ${use(NO_ITEMS[Symbol.iterator])}`;
}
