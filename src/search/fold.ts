import { END, type Gap, isGap, WAIT } from "../core/gap";
import { SourceLayer } from "../core/layer";
import { allButWidest } from "../core/runaway-guard";
import type { Dialect } from "../layers/dialect";
import { acyclic } from "./cycles";
import { DepthFirst } from "./depth-first";
import { KeyTable } from "./key-table";
import type { Node, Visit } from "./visit";
import type { WalkSettings } from "./walk-options";

export type Combine<T, R> = (value: T, results: R[], visit: Visit<T>) => unknown;

/** Folds a tree bottom-up, and delivers the result for each root that is not below an earlier one. */
export class Fold<T, R> extends SourceLayer<R> {
  private readonly walk: DepthFirst<T>;
  private readonly combine: Combine<T, R>;
  /** `levels[d]` has the results so far for the children of the open node at depth `d`. */
  private readonly levels: (R[] | undefined)[] = [];
  /** With a key, the result for each node, in case it is met again. */
  private readonly known: KeyTable<R> | undefined;
  /** The node whose result is being awaited. */
  private combining: Node<T> | undefined = undefined;

  constructor(roots: unknown, settings: WalkSettings<T>, combine: Combine<T, R>, dialect: Dialect) {
    super();
    this.combine = dialect.awaiting(combine);
    this.known = settings.key && new KeyTable(settings);
    const visited = acyclic<T>(settings, (node, first) => this.hand(node, this.known!.get(first) as R));
    this.walk = new DepthFirst(roots, { ...settings, order: "post" }, dialect, visited);
    this.walk.reader.guard.watch(() => allButWidest(this.levels.map((results) => results?.length ?? 0)));
  }

  pull(): R | Gap {
    const { levels, combine, walk } = this;
    for (let node = this.combining ?? walk.pull(); ; node = walk.pull()) {
      if (isGap(node)) return node;
      const { depth } = node;
      while (levels.length <= depth) levels.push(undefined);
      const results = levels[depth] ?? [];
      levels[depth] = undefined;
      const result = combine(node.value, results, node) as R | Gap;
      if (isGap(result)) {
        this.combining = node;
        return WAIT;
      }
      this.combining = undefined;
      if (this.isClosed) return END;
      this.known?.set(node, result);
      if (depth === 0) return result;
      this.hand(node, result);
    }
  }

  /** Gives the result for `node` to its parent. */
  private hand({ depth }: Node<T>, result: R): void {
    const { levels } = this;
    while (levels.length < depth) levels.push(undefined);
    if (depth === 0) return;
    const siblings = levels[depth - 1];
    if (siblings === undefined) levels[depth - 1] = [result];
    else siblings.push(result);
  }

  protected override release(): void {
    this.combining = undefined;
    this.walk.close();
  }
}
