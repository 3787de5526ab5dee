import { LONGEST_LINE, tooLong } from "../../text/unreadable";
import { type Entry, NO_ARGS, NO_ATTRIBUTES, withFacts, withTime } from "../entry";
import { cleanLine } from "./colours";
import { isCri, Unwrapper } from "./containers";
import { JsonRecords } from "./json-records";
import type { LineSettings } from "./options";
import type { LineRecord, RecordStage } from "./record";

/** Where the entries of a reader go. */
export interface EntrySink {
  add(entry: Entry, number: number): void;
  /** Says whether `entry` was still there. */
  replace(entry: Entry, longer: Entry): boolean;
  /** The time for a line that has none of its own. */
  arrival(): number | undefined;
}

/** Makes entries of lines. */
export class EntryReader implements RecordStage<[line: string, number: number]> {
  private readonly unwrapper = new Unwrapper((record) => this.take(record));
  private readonly records = new JsonRecords((record) => this.unwrapper.push(record));
  private last: Entry | undefined = undefined;

  constructor(
    private readonly settings: LineSettings,
    private readonly sink: EntrySink,
  ) {}

  push(line: string, number: number): void {
    const text = cleanLine(line);
    if (text.trim() === "") return;
    if (this.settings.parse) {
      this.take({ text, number, fields: undefined });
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

  private take({ text, number, fields, content, hasOnlyOuterFields }: LineRecord): void {
    const { parse, continues, time } = this.settings;
    // An entry is not held back for lines that may follow, since a wait for it would then not end.
    if (this.last && continues?.(content ?? text) && this.extend(this.last, text, content)) return;
    const entry: Entry = {
      type: "line",
      text,
      attributes: (parse ? parse(text) : fields) ?? NO_ATTRIBUTES,
      args: NO_ARGS,
    };
    if (content !== undefined) withFacts(entry, { written: content, hasOnlyOuterFields });
    this.last = withTime(entry, time(entry) ?? this.sink.arrival());
    this.sink.add(entry, number);
  }

  private extend(entry: Entry, line: string, content = line): boolean {
    if (entry.text.length + line.length > LONGEST_LINE) throw tooLong();
    this.last = withTime({ ...entry, text: `${entry.text}\n${line}` }, entry.time);
    const { facts } = entry;
    if (facts) withFacts(this.last, { ...facts, written: `${facts.written}\n${content}` });
    return this.sink.replace(entry, this.last);
  }
}
