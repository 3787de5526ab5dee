import { checkNumber } from "../core/arguments";
import { END, type Gap, isGap, WAIT } from "../core/gap";
import type { Dialect } from "../layers/dialect";
import { CheapestPaths, type PathMemory } from "./cheapest-paths";
import { Heap } from "./frontier";
import { type CostedNode, Flag, type Node } from "./visit";
import { notAnAncestor } from "./visited";
import { Walk } from "./walk-layer";
import type { WalkSettings } from "./walk-options";

/** The callbacks that are asked about a child, in their order. Each answer may have to be awaited. */
const enum Question {
  Cost,
  Key,
  Estimate,
}

/** Dijkstra's algorithm, or A* with a heuristic. A node is delivered when it leaves the frontier. */
export class BestFirst<T> extends Walk<T> {
  /** The search ends when the cost and the estimate of every waiting node add up to more than this. */
  ceiling = Infinity;
  private readonly frontier: Heap<T>;
  private readonly costOf: WalkSettings<T>["cost"];
  private readonly estimateOf: WalkSettings<T>["heuristic"];
  /** If there is a key, and no `revisit`. */
  private readonly paths: PathMemory<T> | undefined = undefined;
  private delivered: Node<T> | undefined = undefined;
  /** The child about which an answer is being awaited. */
  private judged: CostedNode<T> | undefined = undefined;
  private question = Question.Cost;

  constructor(roots: unknown, settings: WalkSettings<T>, dialect: Dialect, paths?: PathMemory<T>) {
    super(roots, settings, dialect);
    const { key, revisit, cost, heuristic } = settings;
    this.frontier = new Heap(settings);
    this.costOf = cost && dialect.awaiting(cost);
    this.estimateOf = heuristic && dialect.awaiting(heuristic);
    if (revisit) this.visited = notAnAncestor(settings);
    else if (key) this.paths = paths ?? new CheapestPaths(settings);
  }

  pull(): Node<T> | Gap {
    const { delivered, paths } = this;
    this.delivered = undefined;
    if (delivered) this.reader.open(delivered);
    for (;;) {
      if (this.enqueueChildren() === WAIT) return WAIT;
      if (this.isClosed || this.frontier.lowest > this.ceiling) return END;
      const node = this.frontier.pop() as CostedNode<T> | undefined;
      if (!node) return END;
      if (node.parent?.is(Flag.Skipped) && !node.is(Flag.Shared)) {
        paths?.forget?.(node);
      } else if (!paths || paths.settles(node)) {
        this.reader.guard.checkDepth(node.depth);
        this.lastDepth = node.depth;
        if (!node.is(Flag.Silent)) return (this.delivered = node);
        this.reader.open(node);
      }
    }
  }

  private enqueueChildren(): Gap {
    while (!this.isClosed) {
      const child = this.judged ?? (this.reader.pull() as CostedNode<T> | Gap);
      if (isGap(child)) return child;
      if (this.judge(child) === WAIT) {
        this.judged = child;
        return WAIT;
      }
      this.judged = undefined;
      this.question = Question.Cost;
    }
    return END;
  }

  /** Puts `child` into the frontier, unless its key is turned away. After `WAIT` it goes on with the same question. */
  private judge(child: CostedNode<T>): typeof WAIT | void {
    const { costOf, keyOf, estimateOf } = this;
    const { method, ties } = this.settings;
    const { parent, value } = child;
    if (this.question === Question.Cost && parent) {
      const edge = costOf ? costOf(parent.value, value) : 1;
      if (isGap(edge)) return WAIT;
      checkNumber(method, "cost", edge, "a non-negative number", isNonNegative);
      child.pathCost = parent.cost + (edge as number);
    }
    if (this.question !== Question.Estimate && keyOf && !this.isClosed) {
      this.question = Question.Key;
      child.key = keyOf(value);
      if (isGap(child.key)) return WAIT;
      if (!(this.paths ? this.paths.improves(child) : this.visited!(child, child.key))) return;
    }
    this.question = Question.Estimate;
    const estimate = estimateOf && !this.isClosed ? (estimateOf(value) as number | Gap) : 0;
    if (isGap(estimate)) return WAIT;
    checkNumber(method, "heuristic", estimate, "a number", isComparable);
    this.frontier.push(child, child.pathCost + estimate, ties === "nearest" ? estimate : 0);
  }

  protected override release(): void {
    this.delivered = undefined;
    super.release();
  }
}

const isNonNegative = (n: number): boolean => n >= 0;
const isComparable = (n: number): boolean => n > -Infinity;
