import { LONGEST_LINE, tooLong } from "../../text/unreadable";
import { type Entry, NO_ARGS, NO_ATTRIBUTES, withFacts, withTime } from "../entry";
import { doubt, type Doubt } from "../values/doubt";
import { cleanLine } from "./colours";
import { isCri, Unwrapper, wrappedRecord } from "./containers";
import { JsonRecords } from "./json-records";
import { LineParser } from "./line-parser";
import type { LineSettings } from "./options";
import type { LineRecord, RecordStage } from "./record";
import type { Stamp } from "./stamp";
import { defaultTime } from "./time";

/** Where the entries of a reader go. */
export interface EntrySink {
  add(entry: Entry, number: number): void;
  /** Says whether `entry` was still there. */
  replace(entry: Entry, longer: Entry): boolean;
  /** The time for a line that has none of its own. */
  arrival(): number | undefined;
  readonly channel: string | undefined;
}

const OTHER_PERIOD = doubt(
  "the dates of this log lack the year, or do not say which number is the month, so it is not known how far this one " +
    "lies from the first. Give the time option a function that returns a Date",
);

const LONGEST_MONTH = 31 * 86_400_000;

/** Makes entries of lines. */
export class EntryReader implements RecordStage<[line: string, number: number]> {
  private readonly unwrapper = new Unwrapper((record) => this.take(record));
  private readonly records = new JsonRecords((record) => this.unwrapper.push(record));
  private readonly parser: LineParser | undefined;
  private last: Entry | undefined = undefined;
  /** The lines with colour codes that are in no entry yet. */
  private coloured: string | undefined = undefined;
  /** The first stamp. If its day is not known, only the stamps of its period can be compared with it. */
  private firstStamp: Stamp | undefined = undefined;

  constructor(
    private readonly settings: LineSettings,
    private readonly sink: EntrySink,
  ) {
    this.parser = settings.parse && new LineParser(settings.parse);
  }

  push(line: string, number: number): void {
    const text = cleanLine(line);
    if (text !== line) this.coloured = joinLines(this.coloured, line);
    if (text.trim() === "") return;
    if (this.parser) {
      const wrapped = this.parser.readsWrapping ? undefined : wrappedRecord(text, number);
      const fields = wrapped && this.parser.tryWrapped(text);
      if (wrapped && !fields) this.unwrapper.push(wrapped);
      else this.take({ text, number, fields });
    } else if (isCri(text)) {
      this.records.finish();
      this.unwrapper.push({ text, number, fields: undefined });
    } else {
      this.records.push(text, number);
    }
  }

  finish(): void {
    this.records.finish();
    this.unwrapper.finish();
  }

  held(): string[] {
    return [...this.unwrapper.held(), ...this.records.held()];
  }

  private take(record: LineRecord): void {
    const { text, number, fields, content, outerFields } = record;
    const { continues, time: readTime } = this.settings;
    const { coloured } = this;
    this.coloured = undefined;
    // An entry is not held back for lines that may follow, since a wait for it would then not end.
    if (this.last && continues?.(content ?? text) && this.extend(this.last, text, content, coloured)) return;
    const attributes = (this.parser ? this.parser.fieldsOf(record) : fields) ?? NO_ATTRIBUTES;
    const entry: Entry = { type: "line", text, attributes, args: NO_ARGS };
    const time = this.timeOf(readTime ? readTime(entry) : defaultTime(text, outerFields ?? attributes));
    const unknownTime = typeof time === "object" ? time : undefined;
    const { channel } = this.sink;
    if (content || coloured || unknownTime || channel)
      withFacts(entry, { written: content, coloured, unknownTime, channel });
    this.last = typeof time === "number" ? withTime(entry, time) : entry;
    this.sink.add(entry, number);
  }

  private timeOf(stamp: Stamp | Doubt | undefined): number | Doubt | undefined {
    if (stamp === undefined) return this.sink.arrival();
    if (!("time" in stamp)) return stamp;
    this.firstStamp ??= stamp;
    const mayBeNextYear = stamp.period !== undefined && stamp.time < this.firstStamp.time - LONGEST_MONTH;
    return stamp.period === this.firstStamp.period && !mayBeNextYear ? stamp.time : OTHER_PERIOD;
  }

  private extend(entry: Entry, line: string, content = line, coloured?: string): boolean {
    if (entry.text.length + line.length > LONGEST_LINE) throw tooLong();
    const { facts } = entry;
    this.last = withFacts(withTime({ ...entry, text: `${entry.text}\n${line}` }, entry.time), {
      ...facts,
      written: facts?.written && joinLines(facts.written, content),
      coloured: joinLines(facts?.coloured, coloured),
    });
    return this.sink.replace(entry, this.last);
  }
}

function joinLines(first: string | undefined, second: string | undefined): string | undefined {
  return first === undefined || second === undefined ? (first ?? second) : `${first}\n${second}`;
}
