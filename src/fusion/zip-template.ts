import { Zip } from "../layers/zip";
import { arrayTemplate } from "./basic-templates";
import { fieldsOf, type SelfCompiling, type SourceKind, type SourceTemplate, type Use } from "./template";

const TWO_ARRAYS: SourceKind = { name: "zip", write: zipTemplate };

export class CompilableZip<T extends unknown[]> extends Zip<T> implements SelfCompiling {
  ownTemplate(): SourceKind | undefined {
    return this.inPlace && !this.uneven ? TWO_ARRAYS : undefined;
  }
}

/** With the tuple made here, the engine can often do without it. */
function zipTemplate(use: Use, source: string): SourceTemplate {
  const zip = fieldsOf<Zip<unknown[]>>(source);
  const [left, right] = [arrayTemplate(use, "left"), arrayTemplate(use, "right")];
  return {
    setup: `
      const left = ${zip.members}[0];
      const right = ${zip.members}[1];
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
