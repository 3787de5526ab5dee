import { checkNumber } from "../core/arguments";
import { ExplorerError } from "../core/explorer-error";
import { END, type Gap, isGap, WAIT } from "../core/gap";
import { Barrier, SourceLayer } from "../core/layer";
import type { Dialect } from "../layers/dialect";
import type { Level } from "../layers/expand";
import { type Frontier, Heap, Queue } from "./frontier";
import { admission, type Ledger, notAnAncestor, once, onceWithinReach } from "./ledger";
import { type Brancher, rootLevel } from "./siblings";
import type { CostedNode, Node } from "./visit";
import { DEFAULT_FRONTIER_LIMIT } from "./walk-options";

/** The children of whichever node is open. Unlike other layers it goes on after `END`, once given new ones. */
class Openings<T> extends SourceLayer<Node<T>> {
  constructor(public siblings: Level<Node<T>> | undefined) {
    super();
  }

  pull(): Node<T> | Gap {
    return this.siblings ? this.siblings.pull() : END;
  }

  protected override release(): void {
    this.siblings?.close();
  }
}

/** What the orders with a frontier share: opening one node at a time, and keeping memory within bounds. */
abstract class FrontierWalk<T> extends Barrier<Node<T>, Node<T>> {
  protected abstract readonly frontier: Frontier<T>;
  private opened: Node<T> | undefined = undefined;
  /** How many opened nodes are still in memory, because a waiting node's path runs through them. */
  private ancestors = 0;
  protected readonly openings: Openings<T>;

  constructor(
    root: Node<T>,
    protected readonly brancher: Brancher<T>,
  ) {
    const openings = new Openings(rootLevel(root));
    super(openings);
    this.openings = openings;
  }

  protected enqueue(node: Node<T>, priority: number): void {
    const { frontierLimit } = this.brancher.settings;
    if (this.frontier.size >= frontierLimit)
      throw this.overLimit(`more than ${frontierLimit} nodes are waiting`);
    node.parent?.retain();
    this.frontier.push(node, priority);
  }

  /** Opens a node from the frontier. The one opened before is done. */
  protected open(node: Node<T>): void {
    for (let done = this.opened; done?.release(); done = done.parent) this.ancestors--;
    node.retain();
    this.opened = node;
    // Round a cycle the frontier may grow slowly or not at all, while the paths to it fill the heap.
    const { frontierLimit, key, revisit } = this.brancher.settings;
    const most = Math.max(frontierLimit, DEFAULT_FRONTIER_LIMIT);
    if (++this.ancestors > most && (!key || revisit)) {
      throw this.overLimit(`the paths to the waiting nodes hold more than ${most} nodes`);
    }
    this.openings.siblings = this.brancher.open(node);
  }

  private overLimit(problem: string): ExplorerError {
    const remedy = "If the data has a cycle, add the key option; if not, raise frontierLimit.";
    return new ExplorerError("ITER_LIMIT", `${this.brancher.settings.method}(): ${problem}. ${remedy}`);
  }
}

/** Delivers each child as it is read, and opens the delivered nodes in the same order. */
export class BreadthFirst<T> extends FrontierWalk<T> {
  protected readonly frontier = new Queue<T>();
  private delivered: Node<T> | undefined = undefined;

  constructor(root: Node<T>, brancher: Brancher<T>, dialect: Dialect) {
    super(root, brancher);
    const { key, revisit } = brancher.settings;
    if (key) this.source = dialect.run(this.source, admission(key, revisit ? notAnAncestor() : once()));
  }

  pull(): Node<T> | Gap {
    const { delivered, brancher } = this;
    this.delivered = undefined;
    if (delivered && !delivered.skipped && delivered.depth < brancher.settings.maxDepth)
      this.enqueue(delivered, 0);
    for (;;) {
      const child = this.source.pull();
      if (!isGap(child)) {
        brancher.checkDepth(child);
        return (this.delivered = child);
      }
      const next = child === END && this.frontier.pop();
      if (!next) return child;
      this.open(next);
    }
  }
}

/** Dijkstra's algorithm, or A* with a heuristic. A node is delivered when it leaves the frontier. */
export class BestFirst<T> extends FrontierWalk<T> {
  protected readonly frontier = new Heap<T>();
  private delivered: Node<T> | undefined = undefined;
  /** Says whether a node leaving the frontier is new, or worth opening again. */
  private readonly settle: Ledger<T> | undefined;
  /** The key of each waiting node, if nodes are delivered once. */
  private readonly keys = new Map<Node<T>, unknown>();
  private estimate = 0;

  constructor(root: Node<T>, brancher: Brancher<T>, dialect: Dialect) {
    super(root, brancher);
    const { method, key, revisit, cost, heuristic, maxDepth } = brancher.settings;
    this.source = dialect.run<Node<T>, Node<T>, number>(this.source, {
      name: "",
      ask: ({ parent, value }) => (!parent ? 0 : cost ? cost(parent.value, value) : 1),
      decide(node, edge: number) {
        checkNumber(method, "cost", edge, "a non-negative number", isNonNegative);
        (node as CostedNode<T>).pathCost = (node.parent?.cost ?? 0) + edge;
        return node;
      },
    });
    if (key)
      this.source = dialect.run(this.source, admission(key, revisit ? notAnAncestor() : this.improves()));
    if (key && !revisit) this.settle = maxDepth === Infinity ? once() : onceWithinReach(() => true);
    if (!heuristic) return;
    this.source = dialect.run<Node<T>, Node<T>, number>(this.source, {
      name: "",
      ask: (node) => heuristic(node.value),
      decide: (node, estimate: number) => {
        checkNumber(method, "heuristic", estimate, "a number", isComparable);
        this.estimate = estimate;
        return node;
      },
    });
  }

  /** Keeps out of the frontier a path that is no cheaper than a known one, nor, under `maxDepth`, shorter. */
  private improves(): Ledger<T> {
    const cheapest = new Map<unknown, Node<T>>();
    const bounded = this.brancher.settings.maxDepth !== Infinity;
    return (node, key) => {
      const known = cheapest.get(key);
      if (!known || node.cost < known.cost) cheapest.set(key, node);
      else if (!bounded || node.depth >= known.depth) return false;
      this.keys.set(node, key);
      return true;
    };
  }

  pull(): Node<T> | Gap {
    const { delivered, keys } = this;
    this.delivered = undefined;
    if (delivered) this.open(delivered);
    for (;;) {
      let child;
      while (!isGap((child = this.source.pull()))) this.enqueue(child, child.cost + this.estimate);
      const node = child !== WAIT && this.frontier.pop();
      if (!node) return child;
      if (this.settle) {
        const key = keys.get(node);
        keys.delete(node);
        if (!this.settle(node, key)) continue;
      }
      this.brancher.checkDepth(node);
      if (!node.silent) return (this.delivered = node);
      this.open(node);
    }
  }
}

const isNonNegative = (n: number): boolean => n >= 0;
const isComparable = (n: number): boolean => n > -Infinity;
