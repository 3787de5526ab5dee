import { END, type Gap, isGap, WAIT } from "../../core/gap";
import { Barrier, type Layer, SourceLayer } from "../../core/layer";
import { isLeaf } from "../../search/child-reader";
import { Flag, type Node } from "../../search/visit";
import type { Task } from "../concurrency/task";
import { asyncDialect } from "../layers/dialect";

// What the concurrent walk and the concurrent fold share.

/** Some of the children of a node. */
export interface ChildBatch<T> {
  readonly parent: Node<T>;
  readonly values: readonly T[];
  /** The position of the first among all children. */
  readonly index: number;
  readonly isLast: boolean;
}

/** Has `task` deliver what `children` returned for `parent`: an array whole, and any other source child by child. */
export function openChildren<T>(
  method: string,
  task: Pick<Task<ChildBatch<T>>, "openOnArrival" | "give" | "stream">,
  parent: Node<T>,
  result: unknown,
): void {
  task.openOnArrival(result, (children) => {
    if (!isLeaf(children) && !Array.isArray(children))
      task.stream(new ChildBatches(asyncDialect.openResult<T>(method, children, true), parent));
    else task.give({ parent, values: [...((children ?? []) as T[])], index: 0, isLast: true });
  });
}

class ChildBatches<T> extends Barrier<ChildBatch<T>, T> {
  private index = 0;
  private hasEnded = false;

  constructor(
    source: Layer<T>,
    private readonly parent: Node<T>,
  ) {
    super(source);
  }

  pull(): ChildBatch<T> | Gap {
    const { parent } = this;
    if (this.hasEnded) return END;
    if (parent.is(Flag.Skipped)) this.source.close();
    const value = parent.is(Flag.Skipped) ? END : this.source.pull();
    if (!isGap(value)) return { parent, values: [value], index: this.index++, isLast: false };
    if (value === WAIT) return WAIT;
    this.hasEnded = true;
    return { parent, values: [], index: this.index, isLast: true };
  }
}

/** Feeds a pool whose own results make more jobs. It never ends: the pool's owner sees when there is nothing left. */
export class Jobs<J> extends SourceLayer<J> {
  constructor(private readonly nextJob: () => J | undefined) {
    super();
  }

  pull(): J | Gap {
    return this.isClosed ? END : (this.nextJob() ?? WAIT);
  }
}
