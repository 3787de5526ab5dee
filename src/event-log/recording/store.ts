import type { Entry } from "../entry";

/** Counts entries across all logs, so that joined ones can be merged in recording order. */
let recorded = 0;

/** The entries of one log, or of several that were joined. */
export class Store {
  /** Only ever appended to, apart from its last entry. Any other change makes a new array. */
  entries: Entry[] = [];
  /** For each entry, the line of the text it came from, or 0. */
  lines: number[] = [];
  private serials: number[] = [];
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
    this.serials.push(recorded++);
    this.notify();
  }

  replaceLast(entry: Entry): void {
    this.entries[this.entries.length - 1] = entry;
    this.notify();
  }

  /** Appends an entry of another store, which keeps its line and its place in time. */
  copyFrom(other: Store, position: number): void {
    this.entries.push(other.entries[position]);
    this.lines.push(other.lines[position]);
    this.serials.push(other.serials[position]);
  }

  clear(): void {
    this.adopt(new Store());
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
    other.adopt(merged);
    this.clear();
    this.successor = other;
    for (const listener of this.listeners) other.listeners.add(listener);
    this.listeners.clear();
    other.notify();
  }

  private adopt({ entries, lines, serials }: Store): void {
    this.entries = entries;
    this.lines = lines;
    this.serials = serials;
  }

  private notify(): void {
    if (this.listeners.size > 0) for (const listener of this.listeners) listener();
  }
}
