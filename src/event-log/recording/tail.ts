import { Changes } from "./changes";
import { nextSerial, Store } from "./store";

/** Mirrors what a store records from now on. */
export class Tail {
  private readonly since = nextSerial();
  private readonly copy = new Store();
  private readonly changes = new Changes();

  constructor(private readonly source: Store) {}

  /** The copy, brought up to date. */
  current(): Store {
    const { copy } = this;
    const source = this.source.current();
    const start = source.positionAfter(this.since);
    copy.truncate(Math.max(0, this.changes.since(source) - start));
    for (let at = start + copy.entries.length; at < source.entries.length; at++) copy.copyFrom(source, at);
    return copy;
  }
}
