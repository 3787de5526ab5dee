import type { Fields } from "./json";
import type { LineRecord } from "./record";

/**
 * The `parse` option of one input. It may be written for the lines of Docker or CRI, or for the program's lines within
 * those. It is taken to be of the first kind from the moment at which it has read a whole wrapped line.
 */
export class LineParser {
  readsWrapping = false;
  private hasFailedOnWrapping = false;

  constructor(private readonly parse: (line: string) => Fields | undefined) {}

  /** The fields, if `parse` finds any in a line with its wrapping. */
  tryWrapped(line: string): Fields | undefined {
    try {
      const fields = this.parse(line);
      this.readsWrapping = hasValues(fields);
      return this.readsWrapping ? fields : undefined;
    } catch {
      this.hasFailedOnWrapping = true;
      return undefined;
    }
  }

  fieldsOf({ text, fields, content, outerFields }: LineRecord): Fields | undefined {
    if (content === undefined) return fields ?? this.parse(text);
    try {
      const inner = this.parse(content);
      return hasValues(inner) ? { ...outerFields, ...inner } : undefined;
    } catch (error) {
      // One that is written for the wrapping, and has passed over this line, may well fail on what is within.
      if (this.hasFailedOnWrapping) throw error;
      return undefined;
    }
  }
}

function hasValues(fields: Fields | undefined): boolean {
  return Object.values(fields ?? {}).some((value) => value !== undefined);
}
