import { isNone, NONE } from "../core/gap";
import { cycleBackTo } from "./cycles";
import { KeyTable } from "./key-table";
import type { VisitedSet } from "./visited";
import type { Limits } from "./walk-options";

/** In the table, for a node that has no result yet. `NONE` stands for the result `undefined`. */
const OPEN: unique symbol = Symbol("open");

/** The result of a fold for each key. It lets a key in once, and throws at an edge back to an ancestor. */
export class Memo<T, R> {
  private readonly results: KeyTable<R | typeof OPEN | typeof NONE>;
  /** For each depth, the key of the node that was let in last. */
  private readonly keys: unknown[] = [];

  constructor(
    private readonly limits: Limits,
    private readonly onRepeat: (depth: number, result: R) => void,
  ) {
    this.results = new KeyTable(limits);
  }

  readonly visited: VisitedSet<T> = (value, key, edge) => {
    const known = this.results.get(key);
    if (known === undefined) {
      this.results.add(key, OPEN);
      this.keys[edge.depth] = key;
      return edge.visit(value);
    }
    if (known === OPEN) throw cycleBackTo(this.limits.method, key, edge, this.keys);
    this.onRepeat(edge.depth, (isNone(known) ? undefined : known) as R);
    return undefined;
  };

  /** For the open node at `depth`. */
  note(depth: number, result: R): void {
    this.results.replace(this.keys[depth], result === undefined ? NONE : result);
  }
}
