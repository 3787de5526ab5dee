import type { Source } from "iter-explorer";
import { applyDiff } from "./apply";
import { type Mutable, Mutator } from "./mutator";
import { TreeRecord } from "./record";
import type { Verb } from "./verbs";

/** The record that the verbs make of `record`. The two share all branches that did not change. */
export function patch(record: TreeRecord, verbs: Source<Verb>): TreeRecord {
  const draft = new Draft(record);
  applyDiff(draft, verbs);
  return draft.record;
}

/** Records are bound as any other object is. */
class Draft implements Mutable {
  readonly id: string;

  constructor(public record: TreeRecord) {
    this.id = record.id;
  }

  mutator(): Mutator {
    const attributes = new Map(this.record.attributes);
    const items = this.record.children.map((child) => new Draft(child));
    return new Mutator()
      .otherAttributes((key, value) =>
        value === undefined ? attributes.delete(key) : attributes.set(key, value),
      )
      .children({ items, create: (id, type) => new Draft(new TreeRecord(id, type)) })
      .onChange(() => {
        const children = items.map(({ record }) => record);
        this.record = new TreeRecord(this.id, this.record.type, attributes, children);
      });
  }
}
