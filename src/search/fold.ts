import { END, type Gap, isGap, WAIT } from "../core/gap";
import { SourceLayer } from "../core/layer";
import { allButWidest } from "../core/runaway-guard";
import type { Dialect } from "../layers/dialect";
import { DepthFirst } from "./depth-first";
import { Memo } from "./memo";
import type { Node, Visit } from "./visit";
import type { WalkSettings } from "./walk-options";

export type Combine<T, R> = (value: T, results: R[], visit: Visit<T>) => unknown;

/** Folds a tree bottom-up, and delivers the result for each root that is not below an earlier one. */
export class Fold<T, R> extends SourceLayer<R> {
  readonly walk: DepthFirst<T>;
  private readonly combine: Combine<T, R>;
  /** The results so far for the children of all open nodes, the outermost first, and how many each depth has. */
  private readonly results: R[] = [];
  private readonly counts: number[] = [];
  private readonly memo: Memo<T, R> | undefined;
  /** The node whose result is being awaited. */
  private combining: Node<T> | undefined = undefined;

  constructor(roots: unknown, settings: WalkSettings<T>, combine: Combine<T, R>, dialect: Dialect) {
    super();
    this.combine = dialect.awaiting(combine);
    this.memo = settings.key && new Memo(settings, (depth, result) => this.hand(depth, result));
    this.walk = new DepthFirst(roots, { ...settings, order: "post" }, dialect, this.memo?.visited);
    this.walk.reader.guard.watch(() => allButWidest(this.counts));
  }

  pull(): R | Gap {
    const { walk } = this;
    for (let node = this.combining ?? walk.pull(); ; node = walk.pull()) {
      if (isGap(node)) return node;
      const result = this.fold(node);
      this.combining = isGap(result) ? node : undefined;
      if (this.isClosed) return END;
      if (isGap(result) || node.depth === 0) return result;
    }
  }

  /** The result for a node whose children are done, which its parent is then given. */
  fold(node: Node<T>): R | Gap {
    const { combine } = this;
    const { depth } = node;
    const result = combine(node.value, this.takeResults(depth), node) as R | Gap;
    if (isGap(result)) return WAIT;
    this.memo?.note(depth, result);
    this.hand(depth, result);
    return result;
  }

  /** Those for the children of the open node at `depth`. An array that grew by `push` would have room for 17. */
  private takeResults(depth: number): R[] {
    const { counts, results } = this;
    const count = depth < counts.length ? counts[depth] : 0;
    if (count === 0) return [];
    counts[depth] = 0;
    const taken = new Array<R>(count);
    for (let i = count - 1; i >= 0; i--) taken[i] = results.pop()!;
    return taken;
  }

  /** Gives the result for a node at `depth` to its parent. */
  private hand(depth: number, result: R): void {
    if (depth === 0) return;
    const { counts } = this;
    while (counts.length < depth) counts.push(0);
    counts[depth - 1]++;
    this.results.push(result);
  }

  protected override release(): void {
    this.combining = undefined;
    this.walk.close();
  }
}
