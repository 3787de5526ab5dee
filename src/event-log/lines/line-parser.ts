import type { Fields } from "./json";
import type { LineRecord } from "./record";

/** The `parse` option of one input. It may be written for the lines of Docker or CRI, or for the program's lines within. */
export class LineParser {
  /** It has found fields in a line with its wrapping. */
  readsWrapping = false;
  /** What came of the latest such line, so that `parse` is not asked twice. */
  private latest: { line: string; fields?: Fields | undefined; hasThrown?: true } | undefined = undefined;

  constructor(private readonly parse: (line: string) => Fields | undefined) {}

  /** The fields, if `parse` finds any in a line with its wrapping. */
  tryWrapped(line: string): Fields | undefined {
    try {
      const fields = this.parse(line);
      this.latest = { line, fields: hasValues(fields) ? fields : undefined };
    } catch {
      this.latest = { line, hasThrown: true };
    }
    this.readsWrapping ||= this.latest.fields !== undefined;
    return this.latest.fields;
  }

  fieldsOf({ text, fields, content, outerFields }: LineRecord): Fields | undefined {
    if (content === undefined) return fields ?? this.parse(text);
    const whole = this.latest?.line === text ? this.latest.fields : this.tryWrapped(text);
    if (whole) return whole;
    try {
      const inner = this.parse(content);
      return hasValues(inner) ? { ...outerFields, ...inner } : undefined;
    } catch (error) {
      // One that is written for the wrapping, and has passed over this line, may well fail on what is within.
      if (this.latest?.hasThrown) throw error;
      return undefined;
    }
  }
}

function hasValues(fields: Fields | undefined): boolean {
  return Object.values(fields ?? {}).some((value) => value !== undefined);
}
