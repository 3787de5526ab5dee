import { closeAll } from "../../core/closing";
import { END, type Gap, isGap } from "../../core/gap";
import { BreadthFirst } from "../../search/breadth-first";
import { isLeaf } from "../../search/child-reader";
import type { Node } from "../../search/visit";
import { onceWithinReach } from "../../search/visited";
import type { WalkSettings } from "../../search/walk-options";
import { Concurrent } from "../concurrency/concurrent";
import type { ConcurrencySettings } from "../concurrency/options";
import { asyncDialect } from "../layers/dialect";
import { Jobs, openChildren, type ChildBatch } from "./opening";

/** So many times `concurrency` nodes may have been opened before their turn, so that a slow one holds no others up. */
const HEAD_START = 16;

interface Opening<T> {
  readonly node: Node<T>;
  /** What `children` returned. */
  readonly result: unknown;
}

/** A breadth-first walk that opens several delivered nodes at once. */
export class ConcurrentWalk<T> extends BreadthFirst<T> {
  private readonly pool: Concurrent<Opening<T>, ChildBatch<T>>;

  constructor(roots: unknown, settings: WalkSettings<T>, concurrency: ConcurrencySettings) {
    super(roots, settings, asyncDialect);
    const { method, key, revisit, maxDepth } = settings;
    // Out of order, a node may first be met by a path that is not its shortest.
    if (key && !revisit && !concurrency.ordered && maxDepth < Infinity)
      this.visited = onceWithinReach(settings, () => true);
    this.pool = new Concurrent(
      method,
      new Jobs(() => this.nextOpening()),
      (task, { node, result }) => openChildren(method, task, node, result),
      concurrency,
    );
    this.pool.offerRoom((HEAD_START - 1) * concurrency.concurrency);
  }

  /** Leaves are most nodes, and need no task. */
  private nextOpening(): Opening<T> | undefined {
    for (let node; !this.isClosed && (node = this.frontier.pop());) {
      const result = this.reader.childrenOf(node);
      if (isLeaf(result)) continue;
      if (!this.isClosed) return { node, result };
      asyncDialect.openResult(this.settings.method, result, true).close();
    }
    return undefined;
  }

  protected override enqueue(node: Node<T>): void {
    super.enqueue(node);
    this.pool.startTasks();
  }

  protected override openNext(): Gap | undefined {
    const batch = this.pool.pull();
    if (isGap(batch)) return this.pool.isIdle ? END : batch;
    this.reader.enter(batch.parent, batch.values, batch.index);
    return undefined;
  }

  protected override release(): void {
    closeAll([this.pool, { close: () => super.release() }]);
  }
}
