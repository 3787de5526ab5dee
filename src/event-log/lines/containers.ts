import { LONGEST_LINE, tooLong } from "../../text/unreadable";
import { cleanLine } from "./colours";
import { type Fields, parseObject } from "./json";
import { takeApart } from "./json-records";
import type { LineRecord, RecordStage } from "./record";

/** The time, the stream, and `P` for a part or `F` for the end of a line. */
export const CRI_PREFIX = /^(\d{4}-\d\d-\d\dT\S{1,40}) (stdout|stderr) ([PF])(?::\S{1,40})?(?: |$)/;
const DOCKER_FIELDS = ["log", "stream", "time", "attrs"];

/** A line of a program, or a part of one, as a container's runtime has wrapped it. */
interface Wrapped {
  readonly record: LineRecord;
  readonly stream: unknown;
  readonly content: string;
  readonly isPart: boolean;
  /** The record that the runtime would have written for the whole line. */
  readonly rewrap: (content: string) => Pick<LineRecord, "text" | "fields">;
}

function asDocker(record: LineRecord): Wrapped | undefined {
  const { fields } = record;
  if (typeof fields?.log !== "string" || (fields.stream !== "stdout" && fields.stream !== "stderr"))
    return undefined;
  if (!Object.keys(fields).every((key) => DOCKER_FIELDS.includes(key)) || !record.text.startsWith("{"))
    return undefined;
  function rewrap(log: string): ReturnType<Wrapped["rewrap"]> {
    const whole: Fields = { ...fields, log };
    return { text: log === fields!.log ? record.text : JSON.stringify(whole), fields: whole };
  }
  return { record, stream: fields.stream, content: fields.log, isPart: !fields.log.endsWith("\n"), rewrap };
}

export function isCri(line: string): boolean {
  return line[10] === "T" && CRI_PREFIX.test(line);
}

function asCri(record: LineRecord): Wrapped | undefined {
  const [prefix, time, stream, tag] = (record.text[10] === "T" && CRI_PREFIX.exec(record.text)) || [];
  if (prefix === undefined) return undefined;
  const own = record.text.slice(prefix.length);
  const rewrap = (content: string): ReturnType<Wrapped["rewrap"]> => ({
    text: content === own ? record.text : `${time} ${stream} F ${content}`,
    fields: undefined,
  });
  return { record, stream, content: own, isPart: tag === "P", rewrap };
}

/** The record for an `Unwrapper`, if Docker or CRI has wrapped this line. */
export function wrappedRecord(text: string, number: number): LineRecord | undefined {
  if (isCri(text)) return { text, number, fields: undefined };
  if (!text.startsWith("{") || !text.includes('"stream"')) return undefined;
  return asDocker({ text, number, fields: parseObject(text) })?.record;
}

function asWrapped(record: LineRecord): Wrapped | undefined {
  return asDocker(record) ?? asCri(record);
}

/** For a record that `wrappedRecord` has given. */
export function contentWithin(record: LineRecord): string {
  return cleanLine(asWrapped(record)!.content).trimEnd();
}

/** Reads the fields within the lines of Docker and CRI, and joins what those have split. */
export class Unwrapper implements RecordStage<[record: LineRecord]> {
  /** For each stream, the parts of a line whose end has not come yet. */
  private readonly parts = new Map<unknown, { all: Wrapped[]; length: number }>();

  constructor(private readonly emit: (record: LineRecord) => void) {}

  push(record: LineRecord): void {
    const wrapped = asWrapped(record);
    if (!wrapped) return this.emit(record);
    const parts = this.parts.get(wrapped.stream) ?? { all: [], length: 0 };
    this.parts.set(wrapped.stream, parts);
    parts.all.push(wrapped);
    parts.length += wrapped.content.length + 1;
    if (parts.length > LONGEST_LINE) throw tooLong();
    if (!wrapped.isPart) this.join(wrapped.stream);
  }

  /** Does this record end a line of which parts have come? */
  isEndedBy(record: LineRecord): boolean {
    const wrapped = this.parts.size > 0 ? asWrapped(record) : undefined;
    return wrapped?.isPart === false && this.parts.has(wrapped.stream);
  }

  finish(): void {
    for (const stream of this.parts.keys()) this.join(stream);
  }

  held(): string[] {
    return [...this.parts.values()].flatMap(({ all }) => all.map(({ record }) => record.text));
  }

  private join(stream: unknown): void {
    const { all } = this.parts.get(stream)!;
    this.parts.delete(stream);
    const whole = all.map(({ content }) => content).join("");
    const { text, fields: outer } = all[0].rewrap(whole);
    const content = cleanLine(whole).trimEnd();
    const inner = takeApart(content).fields;
    const fields = outer && inner ? { ...outer, ...inner } : (outer ?? inner);
    this.emit({ text, number: all[0].record.number, fields, content, outerFields: outer });
  }
}
