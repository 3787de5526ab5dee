import { checkNumber } from "../core/arguments";
import { END, type Gap, isGap, WAIT } from "../core/gap";
import type { Dialect } from "../layers/dialect";
import { type Arrival, CheapestPaths, type PathMemory } from "./cheapest-paths";
import type { ChildReader } from "./child-reader";
import { Heap, NodeQueue } from "./frontier";
import { CostedNode, Flag, type Node } from "./visit";
import { notAnAncestor } from "./visited";
import { Walk } from "./walk-layer";
import type { WalkSettings } from "./walk-options";

/** The callbacks that are asked about a child, in their order. Each answer may have to be awaited. */
const enum Question {
  /** No child is being judged. */
  None,
  Cost,
  Key,
  Estimate,
}

/** The child that is being judged, with the answers so far. One object serves for all children. */
class Candidate<T> implements Arrival<T> {
  question = Question.None;
  value!: T;
  key: unknown = undefined;
  cost = 0;
  /** Once its key has been let in. */
  node: CostedNode<T> | undefined = undefined;

  constructor(private readonly reader: ChildReader<T>) {}

  get parent(): Node<T> | undefined {
    return this.reader.parent;
  }

  get depth(): number {
    return this.reader.depth;
  }

  visit(): CostedNode<T> {
    const node = new CostedNode(this.value, this.depth, this.parent, this.reader.index - 1);
    node.pathCost = this.cost;
    node.key = this.key;
    return node;
  }
}

/** Dijkstra's algorithm, or A* with a heuristic. A node is delivered when it leaves the frontier. */
export class BestFirst<T> extends Walk<T> {
  /** The search ends when the cost and the estimate of every waiting node add up to more than this. */
  ceiling = Infinity;
  private readonly frontier: Heap<T> | NodeQueue<T>;
  private readonly costOf: WalkSettings<T>["cost"];
  private readonly estimateOf: WalkSettings<T>["heuristic"];
  /** If there is a key, and no `revisit`. */
  private readonly paths: PathMemory<T> | undefined = undefined;
  private delivered: Node<T> | undefined = undefined;
  private readonly judged = new Candidate(this.reader);

  constructor(roots: unknown, settings: WalkSettings<T>, dialect: Dialect, paths?: PathMemory<T>) {
    super(roots, settings, dialect);
    const { key, revisit, cost, heuristic } = settings;
    // Where all edges cost the same, nodes come in the order of their cost.
    this.frontier = cost || heuristic ? new Heap(settings) : new NodeQueue(settings);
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
    const { judged, reader } = this;
    while (!this.isClosed) {
      if (judged.question === Question.None) {
        const value = reader.pullValue();
        if (isGap(value)) return value;
        judged.value = value;
        judged.question = Question.Cost;
      }
      if (!this.judge(judged)) return WAIT;
      judged.question = Question.None;
    }
    return END;
  }

  /** Puts the child into the frontier, unless its key is turned away. False if an answer has to be awaited first. */
  private judge(child: Candidate<T>): boolean {
    const { costOf, keyOf, estimateOf, paths } = this;
    const { parent, value } = child;
    if (child.question === Question.Cost) {
      let edge = 1;
      if (parent !== undefined && costOf !== undefined) {
        const answer = costOf(parent.value, value);
        if (isGap(answer)) return false;
        edge = this.checked("cost", answer, "a non-negative number", isNonNegative);
      }
      child.cost = parent === undefined ? 0 : parent.cost + edge;
      child.question = Question.Key;
    }
    if (this.isClosed) return true;
    if (child.question === Question.Key) {
      if (keyOf === undefined) {
        child.node = child.visit();
      } else {
        child.key = keyOf(value);
        if (isGap(child.key)) return false;
        child.node = paths
          ? paths.improves(child)
          : (this.visited!(value, child.key, child) as CostedNode<T> | undefined);
      }
      child.question = Question.Estimate;
    }
    if (child.node === undefined || this.isClosed) return true;
    let estimate = 0;
    if (estimateOf !== undefined) {
      const answer = estimateOf(value);
      if (isGap(answer)) return false;
      estimate = this.checked("heuristic", answer, "a number", isComparable);
    }
    this.frontier.push(child.node, child.cost + estimate, this.settings.ties === "nearest" ? estimate : 0);
    return true;
  }

  private checked(name: string, answer: unknown, wanted: string, fits: (n: number) => boolean): number {
    checkNumber(this.settings.method, name, answer, wanted, fits);
    return answer as number;
  }

  protected override release(): void {
    this.delivered = undefined;
    super.release();
  }
}

const isNonNegative = (n: number): boolean => n >= 0;
const isComparable = (n: number): boolean => n > -Infinity;
