import { createHash } from "node:crypto";
import { type Children, explore, walk } from "iter-explorer";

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
    for (const [childId, namesakes] of explore(this.children).groupBy((child) => child.id)) {
      if (namesakes.length > 1) throw new RangeError(`${id} has more than one child with the ID ${childId}`);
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

/** Builds a result for each node of any tree from the results for its children, without recursion. */
export function foldTree<T, R>(
  root: T,
  children: (node: T) => Children<T>,
  build: (node: T, results: R[]) => R,
): R {
  const levels: R[][] = [];
  for (const { value, depth } of walk(root, children, { order: "post" })) {
    const [below = []] = levels.splice(depth + 1);
    (levels[depth] ??= []).push(build(value, below));
  }
  return levels[0][0];
}
