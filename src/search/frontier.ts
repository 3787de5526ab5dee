import type { Node } from "./visit";

/** The nodes that wait for their turn. */
export interface Frontier<T> {
  readonly size: number;
  push(node: Node<T>, priority: number): void;
  pop(): Node<T> | undefined;
}

/** First in, first out. */
export class Queue<T> implements Frontier<T> {
  private incoming: Node<T>[] = [];
  private outgoing: Node<T>[] = [];

  get size(): number {
    return this.incoming.length + this.outgoing.length;
  }

  push(node: Node<T>): void {
    this.incoming.push(node);
  }

  pop(): Node<T> | undefined {
    if (this.outgoing.length === 0) [this.outgoing, this.incoming] = [this.incoming.reverse(), this.outgoing];
    return this.outgoing.pop();
  }
}

/** Lowest priority first, and of equal ones the one that came first. A binary heap. */
export class Heap<T> implements Frontier<T> {
  private readonly nodes: Node<T>[] = [];
  /** Priority and arrival number of each node, side by side and outside the JavaScript heap. */
  private ranks = new Float64Array(64);
  private arrivals = 0;

  get size(): number {
    return this.nodes.length;
  }

  push(node: Node<T>, priority: number): void {
    let hole = this.nodes.length;
    if (2 * hole === this.ranks.length) {
      const ranks = new Float64Array(4 * hole);
      ranks.set(this.ranks);
      this.ranks = ranks;
    }
    // The newcomer is the latest arrival, so it passes only those of a higher priority.
    for (let above; hole > 0 && this.ranks[2 * (above = (hole - 1) >> 1)] > priority; hole = above) {
      this.move(above, hole);
    }
    this.nodes[hole] = node;
    this.ranks[2 * hole] = priority;
    this.ranks[2 * hole + 1] = this.arrivals++;
  }

  pop(): Node<T> | undefined {
    const first = this.nodes[0];
    const last = this.nodes.length - 1;
    let hole = 0;
    for (let below = 1; below < last; below = 2 * hole + 1) {
      if (below + 1 < last && this.precedes(below + 1, below)) below++;
      if (this.precedes(last, below)) break;
      this.move(below, hole);
      hole = below;
    }
    if (last > 0) this.move(last, hole);
    this.nodes.pop();
    return first;
  }

  private precedes(a: number, b: number): boolean {
    const { ranks } = this;
    return ranks[2 * a] === ranks[2 * b] ? ranks[2 * a + 1] < ranks[2 * b + 1] : ranks[2 * a] < ranks[2 * b];
  }

  private move(from: number, to: number): void {
    this.nodes[to] = this.nodes[from];
    this.ranks[2 * to] = this.ranks[2 * from];
    this.ranks[2 * to + 1] = this.ranks[2 * from + 1];
  }
}
