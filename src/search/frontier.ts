import { ExplorerError } from "../core/explorer-error";
import { LEAST_HELD, mostHeld, type RunawayGuard } from "../core/runaway-guard";
import { checkHeap, guardOf, NODES_BETWEEN_LOOKS } from "./heap-guard";
import { Flag, type Node } from "./visit";
import type { WalkSettings } from "./walk-options";

/** The nodes that wait for their turn, in bounded memory. */
abstract class Frontier<T> {
  private readonly guard: RunawayGuard;
  /** How many nodes have come, and at which of them it is next time to see whether too many are held. */
  protected arrivals = 0;
  private nextLook = LEAST_HELD;

  constructor(private readonly settings: WalkSettings<T>) {
    this.guard = guardOf(settings);
    this.guard.watch(() => countWithAncestors(this.nodes()));
  }

  protected abstract nodes(): readonly Node<T>[];

  /** Before a node joins the `size` that wait. */
  protected checkRoom(size: number): void {
    const { frontierLimit, method } = this.settings;
    if (++this.arrivals > this.nextLook) this.look();
    if (this.arrivals % NODES_BETWEEN_LOOKS === 0) checkHeap(this.settings);
    if (size < frontierLimit) return;
    throw new ExplorerError(
      "ITER_LIMIT",
      `${method}(): more than ${frontierLimit} nodes are waiting. If the data has a cycle, add the key option; if not, raise frontierLimit.`,
    );
  }

  /** No more can be held than have come, so until then nothing needs counting. */
  private look(): void {
    const limit = mostHeld();
    this.nextLook =
      this.arrivals < limit ? limit : this.arrivals + Math.max(this.guard.checkHeld(), LEAST_HELD);
  }
}

/** Round a cycle the frontier may grow slowly or not at all, while the paths to it fill the heap. */
function countWithAncestors<T>(nodes: readonly Node<T>[]): number {
  let count = nodes.length;
  for (const { parent } of nodes)
    for (let above = parent; above && !above.is(Flag.Counted); above = above.mark(Flag.Counted).parent)
      count++;
  for (const { parent } of nodes)
    for (let above = parent; above?.is(Flag.Counted); above = above.parent) above.unmark(Flag.Counted);
  return count;
}

/** An array that grew to a whole level of a tree would be copied again and again, outside the young generation. */
const BLOCK_SIZE = 1024;

interface Block<T> {
  readonly nodes: (Node<T> | undefined)[];
  rest: Block<T> | undefined;
}

/** First in, first out. */
export class NodeQueue<T> extends Frontier<T> {
  private first: Block<T> = { nodes: [], rest: undefined };
  private last = this.first;
  /** Of the next to leave, within the first block. */
  private position = 0;
  /** Of the next to come, within the last block. */
  private end = 0;
  private size = 0;

  protected nodes(): readonly Node<T>[] {
    const all: Node<T>[] = [];
    for (let block: Block<T> | undefined = this.first; block; block = block.rest)
      for (const node of block.nodes) if (node) all.push(node);
    return all;
  }

  /** The cost of the next node to leave, if there is one. */
  get lowest(): number {
    return this.size === 0 ? 0 : this.first.nodes[this.position]!.cost;
  }

  push(node: Node<T>): void {
    this.checkRoom(this.size++);
    this.last.nodes[this.end++] = node;
    if (this.end < BLOCK_SIZE) return;
    this.end = 0;
    this.last.rest = { nodes: new Array<Node<T> | undefined>(BLOCK_SIZE), rest: undefined };
    this.last = this.last.rest;
  }

  pop(): Node<T> | undefined {
    if (this.size === 0) return undefined;
    this.size--;
    const { nodes, rest } = this.first;
    const node = nodes[this.position];
    nodes[this.position++] = undefined;
    if (this.position === BLOCK_SIZE) [this.first, this.position] = [rest!, 0];
    return node;
  }
}

/** The priority, the second priority and the number of arrival. */
const RANKS = 3;

/** Lowest priority first; of equal ones the lowest second priority, and then the one that came first. A binary heap. */
export class Heap<T> extends Frontier<T> {
  private readonly heap: Node<T>[] = [];
  /** Those of each node, side by side and outside the JavaScript heap. */
  private ranks = new Float64Array(32 * RANKS);

  protected nodes(): readonly Node<T>[] {
    return this.heap;
  }

  /** The priority of the next node to leave, if there is one. */
  get lowest(): number {
    return this.ranks[0];
  }

  push(node: Node<T>, priority: number, second: number): void {
    let hole = this.heap.length;
    this.checkRoom(hole);
    if (RANKS * hole === this.ranks.length) this.grow();
    const { ranks } = this;
    // The newcomer is the latest arrival, so it passes no equals.
    while (hole > 0) {
      const above = (hole - 1) >> 1;
      const other = ranks[RANKS * above];
      if (other === priority ? ranks[RANKS * above + 1] <= second : other < priority) break;
      this.move(above, hole);
      hole = above;
    }
    this.heap[hole] = node;
    ranks[RANKS * hole] = priority;
    ranks[RANKS * hole + 1] = second;
    ranks[RANKS * hole + 2] = this.arrivals;
  }

  pop(): Node<T> | undefined {
    const last = this.heap.length - 1;
    if (last < 0) return undefined;
    const first = this.heap[0];
    let hole = 0;
    for (let below = 1; below < last; below = 2 * hole + 1) {
      if (below + 1 < last && this.precedes(below + 1, below)) below++;
      if (this.precedes(last, below)) break;
      this.move(below, hole);
      hole = below;
    }
    this.move(last, hole);
    this.heap.pop();
    return first;
  }

  private grow(): void {
    const ranks = new Float64Array(2 * this.ranks.length);
    ranks.set(this.ranks);
    this.ranks = ranks;
  }

  private precedes(first: number, second: number): boolean {
    const { ranks } = this;
    const a = RANKS * first;
    const b = RANKS * second;
    if (ranks[a] !== ranks[b]) return ranks[a] < ranks[b];
    return ranks[a + 1] === ranks[b + 1] ? ranks[a + 2] < ranks[b + 2] : ranks[a + 1] < ranks[b + 1];
  }

  private move(from: number, to: number): void {
    const { ranks } = this;
    this.heap[to] = this.heap[from];
    ranks[RANKS * to] = ranks[RANKS * from];
    ranks[RANKS * to + 1] = ranks[RANKS * from + 1];
    ranks[RANKS * to + 2] = ranks[RANKS * from + 2];
  }
}
