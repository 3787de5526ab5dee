import { RangeSource } from "../sources/range-source";
import type { SelfCompiling, SourceKind, SourceTemplate, Use } from "./template";

const RANGE: SourceKind = { name: "range", write: rangeTemplate };

export class CompilableRange extends RangeSource implements SelfCompiling {
  ownTemplate(): SourceKind {
    return RANGE;
  }
}

function rangeTemplate(use: Use, source: string): SourceTemplate {
  return {
    setup: `
      const start = ${use((range: RangeSource) => range.start)}(${source});
      const step = ${use((range: RangeSource) => range.step)}(${source});
      const length = ${use((range: RangeSource) => range.length)}(${source});
      let position = ${use((range: RangeSource) => range.position)}(${source});`,
    perElement: `
      if (position >= length) break;
      value = start + position++ * step;`,
    save: `${use((range: RangeSource, to: number) => (range.position = to))}(${source}, position);`,
    length: "length - position",
  };
}
