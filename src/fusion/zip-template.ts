import { Zip } from "../layers/zip";
import { arrayTemplate } from "./source-templates";
import type { SelfCompiling, SourceKind, SourceTemplate, Use } from "./template";

const TWO_ARRAYS: SourceKind = { name: "zip", write: zipTemplate };

export class CompilableZip<T extends unknown[]> extends Zip<T> implements SelfCompiling {
  ownTemplate(): SourceKind | undefined {
    return this.inPlace && !this.uneven ? TWO_ARRAYS : undefined;
  }
}

/** With the tuple made here, the engine can often do without it. */
function zipTemplate(use: Use, source: string): SourceTemplate {
  const memberOf = use((zip: Zip<unknown[]>, i: number) => zip.members[i]);
  const [left, right] = [arrayTemplate(use, "left"), arrayTemplate(use, "right")];
  return {
    setup: `
      const left = ${memberOf}(${source}, 0);
      const right = ${memberOf}(${source}, 1);
      ${left.setup}
      ${right.setup}`,
    perElement: `
      ${left.perElement}
      const leftValue = value;
      ${right.perElement}
      value = [leftValue, value];`,
    save: `
      ${left.save}
      ${right.save}`,
    length: `Math.min(${left.length}, ${right.length})`,
  };
}
