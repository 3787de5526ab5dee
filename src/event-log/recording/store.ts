import type { Entry } from "../entry";
import { countBelow } from "../matching/sorted";
import { Namesakes } from "./namesakes";

/** Counts entries across all logs, so that joined ones can be merged in recording order. */
let recorded = 0;

/** Takes the next place in the order of recording. */
export function nextSerial(): number {
  return recorded++;
}

/** A place in the order of recording. */
export interface Moment {
  readonly serial: number;
  readonly time: number;
}

/** Gives the entries that the lines under way would make if they ended now. */
export type Unfinished = () => readonly Entry[];

/** How far something is that feeds a log until it ends: a stream, a process or a file that is followed. */
export interface SourceState {
  readonly hasEnded: boolean;
  /** It may never end, so `ended()` does not wait for it. */
  readonly mayBeEndless: boolean;
  /** How it ended, for the report of a wait. */
  readonly ending: string | undefined;
  readonly failure: { readonly error: unknown } | undefined;
  /** Records at once what the source has by now, if it can. */
  readonly catchUp?: (() => void) | undefined;
}

/** An input of which the rest could not be read. */
export interface Loss {
  readonly name: string;
  readonly error: unknown;
}

/** One call of `listen`. */
interface Listening {
  readonly emitter: object;
  /** None stands for all. */
  readonly events: readonly PropertyKey[];
  isOver: boolean;
}

/** The entries of one log, or of several that were joined. */
export class Store {
  /** A change that is no append either makes a new array, or is noted in `edits`. */
  entries: Entry[] = [];
  /** For each change within `entries` so far, the first position that it has changed. */
  edits: number[] = [];
  /** For each entry, the line of the text it came from, or 0. */
  lines: number[] = [];
  /** For each entry, its place in the order of recording. */
  serials: number[] = [];
  /** The lines that are still being written. */
  unfinished = new Set<Unfinished>();
  /** Some outcome stands in a place that says nothing of when it happened. */
  hasUnknownMoments = false;
  /** Events of emitters that are listened to for others: one entry, without arguments, for each name and emitter. */
  missed = new Set<Entry>();
  /** The logs, mocks and emitters whose calls or events are recorded here. */
  readonly origins = new Set<object>();
  /** In the order in which they began. One that is over stays as long as its entries may. */
  readonly listenings = new Set<Listening>();
  targets = new Namesakes();
  readonly sources = new Set<SourceState>();
  loss: Loss | undefined = undefined;
  readonly listeners = new Set<() => void>();
  private successor: Store | undefined = undefined;

  /** The store that this one has been joined into by now. */
  current(): Store {
    let store = this.successor;
    while (store?.successor) store = store.successor;
    this.successor = store;
    return store ?? this;
  }

  add(entry: Entry, line = 0): void {
    this.entries.push(entry);
    this.lines.push(line);
    this.serials.push(recorded);
    if (entry.type !== "call" && entry.facts?.invocation) entry.facts.invocation.endedAt = recorded;
    recorded++;
    this.notify();
  }

  /** Adds an entry as if it had been recorded at that place in the order. */
  insert(entry: Entry, serial: number): void {
    const position = this.positionAfter(serial);
    if (position < this.entries.length) this.edits.push(position);
    this.entries.splice(position, 0, entry);
    this.lines.splice(position, 0, 0);
    this.serials.splice(position, 0, serial);
    this.notify();
  }

  /** The one call of `listen` that records this event: the latest that covers it. */
  listeningFor(emitter: object, event: PropertyKey): Listening | undefined {
    const covers = ({ events }: Listening): boolean => events.length === 0 || events.includes(event);
    let latest: Listening | undefined;
    for (const each of this.listenings)
      if (each.emitter === emitter && !each.isOver && covers(each)) latest = each;
    return latest;
  }

  lastSerial(): number {
    return this.serials.at(-1) ?? -1;
  }

  /** Where the entries start that were recorded after `serial`. */
  positionAfter(serial: number): number {
    return countBelow(this.serials, serial + 1);
  }

  /** Says whether `entry` was there. */
  replace(entry: Entry, changed: Entry): boolean {
    const position = this.entries.lastIndexOf(entry);
    if (position < 0) return false;
    this.edits.push(position);
    this.entries[position] = changed;
    this.notify();
    return true;
  }

  renumber(entries: ReadonlySet<Entry>, line: number): void {
    if (entries.size === 0) return;
    this.entries.forEach((entry, position) => {
      if (entries.has(entry)) this.lines[position] = line;
    });
  }

  /** Has the sources record what they have by now. */
  catchUp(): this {
    for (const source of this.sources) source.catchUp?.();
    return this;
  }

  /** Appends an entry of another store, which keeps its line and its place in time. */
  copyFrom(other: Store, position: number): void {
    this.entries.push(other.entries[position]);
    this.lines.push(other.lines[position]);
    this.serials.push(other.serials[position]);
    this.hasUnknownMoments ||= other.hasUnknownMoments;
  }

  /** Drops the entries from `position` on. */
  truncate(position: number): void {
    if (position >= this.entries.length) return;
    this.edits.push(position);
    this.entries.length = this.lines.length = this.serials.length = position;
  }

  unfinishedEntries(): Entry[] {
    return [...this.unfinished].flatMap((peek) => peek());
  }

  clear(): void {
    this.adopt(new Store());
    this.targets = new Namesakes();
    for (const listening of this.listenings) if (listening.isOver) this.listenings.delete(listening);
  }

  joinInto(other: Store): void {
    if (other === this) return;
    const merged = new Store();
    for (let mine = 0, theirs = 0; mine < this.serials.length || theirs < other.serials.length;) {
      const [a, b] = [this.serials[mine] ?? Infinity, other.serials[theirs] ?? Infinity];
      if (a < b) merged.copyFrom(this, mine);
      else merged.copyFrom(other, theirs++);
      // An entry that both have, as after `where`, is kept once.
      if (a <= b) mine++;
    }
    merged.unfinished = new Set([...other.unfinished, ...this.unfinished]);
    merged.missed = new Set([...other.missed, ...this.missed]);
    other.adopt(merged);
    for (const origin of this.origins) other.origins.add(origin);
    for (const listening of this.listenings) other.listenings.add(listening);
    for (const source of this.sources) other.sources.add(source);
    other.loss ??= this.loss;
    this.clear();
    this.successor = other;
    for (const listener of this.listeners) other.listeners.add(listener);
    this.listeners.clear();
    other.notify();
  }

  private adopt({ entries, lines, serials, unfinished, missed, hasUnknownMoments }: Store): void {
    this.missed = missed;
    this.entries = entries;
    this.edits = [];
    this.lines = lines;
    this.serials = serials;
    this.unfinished = unfinished;
    this.hasUnknownMoments = hasUnknownMoments;
  }

  notify(): void {
    if (this.listeners.size > 0) for (const listener of this.listeners) listener();
  }
}
