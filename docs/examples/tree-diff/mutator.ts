import type { Value } from "./record";

/** An application's object that diffs can change. */
export interface Mutable {
  readonly id: string;
  /** Says how. It is asked once for each diff that opens this object's scope. */
  mutator(): Mutator;
}

/** Checks a value, and returns what assigns it, or nothing if it does not fit. */
type Setter = (key: string, value: Value | undefined) => (() => void) | undefined;

export interface Collection<C extends Mutable = Mutable> {
  /** The application's own array, which is changed in place. */
  readonly items: C[];
  /** An empty child, which its own mutator then fills. Nothing if this type does not belong here. */
  create(id: string, type: string): C | undefined;
}

/** Binds the verbs to one object. Nothing is called, except `create`, until the whole diff is known to fit. */
export class Mutator {
  readonly setters: Setter[] = [];
  readonly collections: Collection[] = [];
  readonly listeners: (() => void)[] = [];

  /** Binds `set` for one attribute. `fits` is asked about `undefined` if the diff removes it. */
  attribute<V>(name: string, fits: (value: unknown) => value is V, assign: (value: V) => void): this {
    this.setters.push((key, value) => (key === name && fits(value) ? () => assign(value) : undefined));
    return this;
  }

  /** Binds `set` for all that no earlier binding takes. */
  otherAttributes(assign: (key: string, value: Value | undefined) => void): this {
    this.setters.push((key, value) => () => assign(key, value));
    return this;
  }

  /** Binds a run of children. With several collections, the children of each come before those of the next. */
  children<C extends Mutable>(collection: Collection<C>): this {
    this.collections.push(collection);
    return this;
  }

  /** `listener` runs once this object, or something below it, has changed. Children are told first. */
  onChange(listener: () => void): this {
    this.listeners.push(listener);
    return this;
  }
}
