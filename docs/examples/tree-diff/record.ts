import { createHash } from "node:crypto";
import { explore } from "iter-explorer";

export type Value = string | number | bigint | boolean | null;

/** An immutable tree. Iterating it gives `[level, record]`, depth-first. */
export class TreeRecord {
  readonly attributes: ReadonlyMap<string, Value>;
  readonly children: readonly TreeRecord[];
  /** Equal for equal trees, so that a diff can pass over an unchanged branch without entering it. */
  readonly fingerprint: string;

  constructor(
    /** Unique among its siblings. */
    readonly id: string,
    readonly type: string,
    attributes: Iterable<readonly [string, Value]> = [],
    children: Iterable<TreeRecord> = [],
  ) {
    this.attributes = new Map(attributes);
    this.children = [...children];
    for (const [childId, count] of explore(this.children).countBy((child) => child.id)) {
      if (count > 1) throw new RangeError(`${id} has more than one child with the ID ${childId}`);
    }
    const fields = [...this.attributes].map(([key, value]) =>
      JSON.stringify([key, typeof value, `${value}`]),
    );
    this.fingerprint = createHash("sha256")
      .update(JSON.stringify([id, type, fields.sort(), this.children.map((child) => child.fingerprint)]))
      .digest("base64");
  }

  [Symbol.iterator](): Iterator<[level: number, record: TreeRecord]> {
    return explore<TreeRecord>([this])
      .expandAll((record) => record.children)
      .withDepth();
  }
}
