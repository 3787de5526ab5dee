import { explore, type Explorer } from "iter-explorer";
import type { Collection, Mutable, Mutator } from "./mutator";
import type { TreeRecord, Value } from "./record";

/** A verb does not fit. The caller knows which, and where. */
export class Misfit extends Error {}

interface Child {
  readonly item: Mutable;
  /** The index of its collection. */
  readonly home: number;
}

/** Follows the verbs for one object and notes what is to be done, without doing it yet. */
export class Scope {
  private readonly mutator: Mutator;
  /** The old children not yet passed. One that is not in `unused` any more is the gap that `find` left. */
  private readonly old: Explorer<string>;
  private readonly unused: Map<string, Child>;
  private readonly placed = new Map<string, Child>();
  private readonly opened = new Set<string>();
  private readonly assignments: (() => void)[] = [];
  private lastHome = 0;
  changed = false;

  constructor(readonly target: Mutable) {
    this.mutator = target.mutator();
    this.unused = explore(this.mutator.collections)
      .flatMap(({ items }, home) => items.map((item) => [item.id, { item, home }] as const))
      .toMap();
    if (this.unused.size < this.mutator.collections.flatMap(({ items }) => items).length) {
      throw new RangeError(`the children of ${target.id} do not have unique IDs`);
    }
    this.old = explore([...this.unused.keys()]);
  }

  set(key: string, value: Value | undefined): void {
    const assign = explore(this.mutator.setters)
      .map((setter) => setter(key, value))
      .find(Boolean);
    if (!assign) throw new Misfit("no attribute takes that value");
    this.assignments.push(assign);
    this.changed = true;
  }

  ins({ id, type }: TreeRecord): void {
    const child = explore(this.mutator.collections)
      .flatMap((collection, home) => {
        const item = collection.create(id, type);
        return item ? [{ item, home }] : [];
      })
      .first();
    if (!child) throw new Misfit(`no collection takes a ${type}`);
    this.place(child);
    this.changed = true;
  }

  del(id: string): void {
    this.pass(id);
    this.use(id);
    this.changed = true;
  }

  pick(id: string): void {
    this.pass(id);
    this.place(this.use(id));
  }

  after(id: string): void {
    if (!this.unused.has(id)) throw new Misfit("no such child is left");
    while (this.unused.has(id)) this.pick(this.old.yield());
  }

  find(id: string): void {
    this.place(this.use(id));
    this.changed = true;
  }

  skip(id: string): void {
    this.pass(id);
    if (this.unused.has(id)) throw new Misfit("that child has not been fetched by find");
  }

  mut(id: string): Scope {
    const child = this.placed.get(id);
    if (!child) throw new Misfit("no such child is in place");
    // A second scope would see the child as it was before the first.
    if (this.opened.has(id)) throw new Misfit("that child has been opened before");
    this.opened.add(id);
    return new Scope(child.item);
  }

  /** Ends the scope, and returns what makes its changes and what tells of them. */
  close(): { commit: () => void; listeners: (() => void)[] } {
    if (this.old.checkPoint()) throw new Misfit(`nothing is said about the child ${this.old.yield()}`);
    const commit = () => {
      for (const assign of this.assignments) assign();
      const collections: Collection[] = this.mutator.collections;
      for (const { items } of collections) items.length = 0;
      for (const { item, home } of this.placed.values()) collections[home]!.items.push(item);
    };
    return { commit, listeners: this.changed ? this.mutator.listeners : [] };
  }

  private pass(id: string): void {
    if (!this.old.checkPoint()) throw new Misfit("no child is left");
    if (this.old.yield() !== id) throw new Misfit(`the next child is ${this.old.yield()}`);
    this.old.iterNext();
  }

  private use(id: string): Child {
    const child = this.unused.get(id);
    if (!child) throw new Misfit("no such child is left");
    this.unused.delete(id);
    return child;
  }

  private place(child: Child): void {
    if (this.placed.has(child.item.id)) throw new Misfit("a child with that ID is in place already");
    if (child.home < this.lastHome) throw new Misfit("that child belongs to an earlier collection");
    this.lastHome = child.home;
    this.placed.set(child.item.id, child);
  }
}
