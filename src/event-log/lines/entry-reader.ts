import { LONGEST_LINE, tooLong } from "../../text/unreadable";
import { type Entry, NO_ARGS, NO_ATTRIBUTES, withFacts, withTime } from "../entry";
import { doubt, type Doubt } from "../values/doubt";
import { ArrayBrackets } from "./array-brackets";
import { cleanLine } from "./colours";
import { contentWithin, isCri, Unwrapper, wrappedRecord } from "./containers";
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
  private readonly brackets = new ArrayBrackets((record) => this.unwrapper.push(record));
  private readonly records = new JsonRecords((record) => this.brackets.push(record));
  private readonly parser: LineParser | undefined;
  private last: Entry | undefined = undefined;
  /** The first line of that entry. */
  private first: LineRecord | undefined = undefined;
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
      const wrapped = wrappedRecord(text, number);
      // A part of a line that `parse` reads as it is stands for itself.
      const fields = wrapped && !this.unwrapper.isEndedBy(wrapped) ? this.parser.tryWrapped(text) : undefined;
      if (wrapped && !fields) this.unwrapper.push(wrapped);
      else this.take({ text, number, fields });
    } else if (isCri(text)) {
      this.records.finish();
      this.brackets.finish();
      this.unwrapper.push({ text, number, fields: undefined });
    } else {
      this.records.push(text, number);
    }
  }

  finish(): void {
    this.records.finish();
    this.brackets.finish();
    this.unwrapper.finish();
  }

  held(): string[] {
    return [...this.unwrapper.held(), ...this.brackets.held(), ...this.records.held()];
  }

  private take(record: LineRecord): void {
    const { text, number, fields, content, outerFields } = record;
    const { time: readTime } = this.settings;
    const { coloured } = this;
    this.coloured = undefined;
    // An entry is not held back for lines that may follow, since a wait for it would then not end.
    if (this.last && this.continues(record) && this.extend(this.last, text, content, coloured)) return;
    this.first = record;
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

  private continues(record: LineRecord): boolean {
    const { continues } = this.settings;
    if (!continues) return false;
    if (!this.parser || contentOf(record) === record.text) return continues(record.content ?? record.text);
    // Beside `parse`, it may be written for the wrapping or for what is within. One such as /^(?!\d)/ picks every line
    // in the form that it is not written for, and so also the first line of the entry.
    const [likely, other] = this.parser.readsWrapping ? [wholeOf, contentOf] : [contentOf, wholeOf];
    if (continues(likely(record))) return true;
    try {
      return continues(other(record)) && !continues(other(this.first!));
    } catch {
      return false;
    }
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

const wholeOf = ({ text }: LineRecord): string => text;

/** What the program wrote, if a container has wrapped the line. */
function contentOf({ text, content, number }: LineRecord): string {
  const wrapped = content === undefined ? wrappedRecord(text, number) : undefined;
  return content ?? (wrapped ? contentWithin(wrapped) : text);
}

function joinLines(first: string | undefined, second: string | undefined): string | undefined {
  return first === undefined || second === undefined ? (first ?? second) : `${first}\n${second}`;
}
