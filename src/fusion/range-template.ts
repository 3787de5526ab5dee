import { RangeSource } from "../sources/range-source";
import { fieldsOf, type SelfCompiling, type SourceKind, type SourceTemplate, type Use } from "./template";

const RANGE: SourceKind = { name: "range", write: rangeTemplate };

export class CompilableRange extends RangeSource implements SelfCompiling {
  ownTemplate(): SourceKind {
    return RANGE;
  }
}

function rangeTemplate(_: Use, source: string): SourceTemplate {
  const range = fieldsOf<RangeSource>(source);
  return {
    setup: `
      const start = ${range.start};
      const step = ${range.step};
      const length = ${range.length};
      let position = ${range.position};`,
    perElement: `
      if (position >= length) break;
      value = start + position++ * step;`,
    save: `${range.position} = position;`,
    length: "length - position",
  };
}
