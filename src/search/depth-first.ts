import { type Gap, isGap } from "../core/gap";
import { Barrier, type Layer } from "../core/layer";
import type { Dialect } from "../layers/dialect";
import { Expand } from "../layers/expand";
import { admission, offThePath, once, onceWithinReach } from "./ledger";
import { type Brancher, rootLevel } from "./siblings";
import type { Node } from "./visit";

/** The depth-first orders: an expansion of nodes, filtered by key before it is opened, which prunes. */
export class DepthFirst<T> extends Barrier<Node<T>, Node<T>> {
  private mustOpen = false;
  private readonly showsEntering: boolean;

  constructor(
    root: Node<T>,
    private readonly brancher: Brancher<T>,
    dialect: Dialect,
  ) {
    super(expansion(root, brancher, dialect));
    this.showsEntering = brancher.settings.order !== "post";
  }

  pull(): Node<T> | Gap {
    const { source } = this;
    for (;;) {
      if (this.mustOpen) source.openLast();
      this.mustOpen = false;
      const node = source.pull();
      if (isGap(node) || node.leaving) return node;
      this.brancher.checkDepth(node);
      this.mustOpen = true;
      if (this.showsEntering && !node.silent) return node;
    }
  }
}

function expansion<T>(root: Node<T>, brancher: Brancher<T>, dialect: Dialect): Layer<Node<T>> {
  const { method, key, revisit, maxDepth } = brancher.settings;
  // The brancher keeps the limits, since a leaving visit lies one level below its node.
  const children = (node: Node<T>): unknown => brancher.open(node);
  const unbounded = { method, children, maxDepth: Infinity, depthLimit: Infinity };
  const tree = new Expand(rootLevel(root), unbounded);
  if (!key) return tree;
  const ledger = revisit
    ? offThePath<T>()
    : maxDepth === Infinity
      ? once<T>()
      : onceWithinReach<T>(() => brancher.hasCut);
  return dialect.run(tree, admission(key, ledger));
}
