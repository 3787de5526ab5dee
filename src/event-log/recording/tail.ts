import { nextSerial, Store } from "./store";

/** Mirrors what a store records from now on. */
export class Tail {
  private readonly since = nextSerial();
  private readonly copy = new Store();
  private mirrored: unknown = undefined;

  constructor(private readonly source: Store) {}

  /** The copy, brought up to date. It is only appended to for as long as the source is. */
  current(): Store {
    const { copy } = this;
    const source = this.source.current();
    const start = source.positionAfter(this.since);
    const isLastInPlace =
      copy.entries.length === 0 || copy.entries.at(-1) === source.entries[start + copy.entries.length - 1];
    if (source.entries !== this.mirrored || !isLastInPlace) copy.clear();
    this.mirrored = source.entries;
    for (let at = start + copy.entries.length; at < source.entries.length; at++) copy.copyFrom(source, at);
    return copy;
  }
}
