import { LineReader } from "../../text/line-reader";
import type { Batch } from "../../text/line-splitter";
import { Unreadable } from "../../text/unreadable";
import type { Entry } from "../entry";
import type { Store } from "../recording/store";
import { CriSeams } from "./cri-seams";
import { EntryReader, type EntrySink } from "./entry-reader";
import type { LineSettings } from "./options";
import { UNREAD_TIME } from "./time";

/** What kind of input a feed reads. */
export interface Input {
  /** Names it in errors. */
  readonly name: string;
  /** `stdout` or `stderr`, for a stream of a process. */
  readonly stream?: string | undefined;
  /** Reports give the numbers of its lines. */
  readonly numbered: boolean;
  /** Is a line read now as it is written? One without a time of its own then gets that of its arrival. */
  readonly isLive: () => boolean;
  /** It is never refused as binary. */
  readonly lenient?: boolean;
}

/** Takes the chunks of one text or stream, and records their lines. Each has a line buffer of its own. */
export class LineFeed {
  private readonly lines: LineReader;
  private readonly entries: EntryReader;
  private readonly arrival: EntrySink["arrival"];
  /** The entries that were numbered by CR, for as long as no LF has come. */
  private beforeLineFeed: Set<Entry> | undefined;

  constructor(
    private readonly store: Store,
    clock: () => number,
    private readonly settings: LineSettings,
    private readonly input: Input,
  ) {
    const { name, numbered, isLive, lenient } = input;
    this.arrival = () => (isLive() ? clock() : undefined);
    this.beforeLineFeed = numbered ? new Set() : undefined;
    const { encoding } = settings;
    const seams = (encoding ?? "utf-8") === "utf-8" ? new CriSeams() : undefined;
    this.lines = new LineReader(name, { encoding, lenient, seams }, (batch) => this.take(batch));
    this.entries = new EntryReader(settings, {
      add: (entry, number) => {
        this.beforeLineFeed?.add(entry);
        store.current().add(entry, numbered ? number : 0);
      },
      replace: (entry, longer) => {
        if (this.beforeLineFeed?.delete(entry)) this.beforeLineFeed.add(longer);
        return store.current().replace(entry, longer);
      },
      arrival: this.arrival,
      channel: input.stream,
    });
  }

  push(chunk: unknown): void {
    this.store.current().unfinished.add(this.peek);
    this.lines.push(chunk);
  }

  /** Records a last line that has no line break. */
  finish(): void {
    this.store.current().unfinished.delete(this.peek);
    this.lines.finish();
    this.entries.finish();
  }

  /** The rest of the input is lost, so that no negation can be trusted any more. What has come is kept. */
  fail(error: unknown): void {
    const store = this.store.current();
    store.loss ??= { name: this.input.name, error };
    for (const entry of store.unfinished.delete(this.peek) ? this.peekSafely() : []) store.add(entry);
  }

  private take({ lines, first, numbers }: Batch): void {
    if (this.beforeLineFeed && this.lines.hasLineFeed) {
      this.store.current().renumber(this.beforeLineFeed, 1);
      this.beforeLineFeed = undefined;
    }
    for (let i = 0; i < lines.length; i++) {
      const number = numbers ? numbers[i] : first + i;
      try {
        this.entries.push(lines[i], number);
      } catch (error) {
        if (error instanceof Unreadable) throw error.toError(this.input.name, number);
        const problem = error instanceof Error ? error.message : String(error);
        throw new TypeError(`cannot read ${this.input.name}: at line ${number}, ${problem}`, {
          cause: error,
        });
      }
    }
  }

  private readonly peek = (): Entry[] => this.peekSafely();

  /** The user's `parse` may well fail on half a line, which then counts as plain text. */
  private peekSafely(): Entry[] {
    const lines = [...this.entries.held(), ...this.lines.peek()];
    try {
      return this.entriesOf(lines, { ...this.settings, continues: undefined });
    } catch {
      return this.entriesOf(lines, {
        ...this.settings,
        parse: () => undefined,
        continues: undefined,
        time: () => UNREAD_TIME,
      });
    }
  }

  private entriesOf(lines: readonly string[], settings: LineSettings): Entry[] {
    const entries: Entry[] = [];
    const reader = new EntryReader(settings, {
      add: (entry) => entries.push(entry),
      replace: () => false,
      arrival: this.arrival,
      channel: this.input.stream,
    });
    for (const line of lines) reader.push(line, 0);
    reader.finish();
    return entries;
  }
}
