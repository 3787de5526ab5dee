import { type Gap, isGap } from "../core/gap";
import { Barrier, type Layer } from "../core/layer";
import type { Dialect } from "../layers/dialect";
import { DepthFirst } from "./depth-first";
import { BestFirst, BreadthFirst } from "./frontier-walk";
import { Brancher } from "./siblings";
import type { Node, Visit } from "./visit";
import type { WalkSettings } from "./walk-options";

/** A whole walk, sync or async, in the order that the settings ask for. */
export class Walk<T> extends Barrier<Visit<T>, Node<T>> {
  private readonly brancher: Brancher<T>;
  private lastDepth = 0;

  constructor(root: T, settings: WalkSettings<T>, dialect: Dialect) {
    const brancher = new Brancher(settings, dialect);
    const Order =
      settings.order === "best" ? BestFirst : settings.order === "breadth" ? BreadthFirst : DepthFirst;
    super(new Order(brancher.makeNode(root, undefined, 0), brancher, dialect) as Layer<Node<T>>);
    this.brancher = brancher;
  }

  override get label(): string {
    return this.brancher.settings.method;
  }

  pull(): Visit<T> | Gap {
    this.brancher.checkAbort();
    const node = this.source.pull();
    if (!isGap(node)) this.lastDepth = node.depth;
    return node;
  }

  override depthOfLast(): number {
    return this.lastDepth;
  }
}
