import { ExplorerError } from "./explorer-error";
import { heapLimit } from "./heap-size";

export const DEFAULT_DEPTH_LIMIT = 1_000_000;

/** A walk may hold one node for so many bytes of the heap, but at least and at most the two numbers below. */
const BYTES_PER_NODE = 256;
export const LEAST_HELD = 250_000;
const MOST_HELD = 10_000_000;

/** The options of a walk or an expansion that the guard goes by. */
interface Limits {
  readonly method: string;
  readonly depthLimit: number;
}

/** Counts the nodes that a part of a walk holds. */
type NodeCounter = () => number;

/**
 * Ends a walk that has run away, usually round a cycle, before it fills the heap: when it is deeper than `depthLimit`,
 * or holds too many nodes.
 */
export class RunawayGuard {
  /** Down to this depth there is nothing to check. */
  safeDepth: number;
  private readonly counters: NodeCounter[] = [];
  private readonly countsNodes: boolean;

  constructor(
    private readonly limits: Limits,
    /** What to do if the cause is a cycle. */
    private readonly remedy: string,
    mayHoldAny = false,
    /** One more check of a walk that has got deeper. */
    private readonly onDeeper?: (depth: number) => void,
  ) {
    const { depthLimit } = limits;
    this.countsNodes = !mayHoldAny && depthLimit <= DEFAULT_DEPTH_LIMIT;
    this.safeDepth = Math.min(depthLimit, 4);
  }

  watch(countNodes: NodeCounter): void {
    this.counters.push(countNodes);
  }

  /** Counting takes time, so it is done only when the walk is a twentieth deeper than it has ever been. */
  checkDepth(depth: number): void {
    if (depth <= this.safeDepth) return;
    const { depthLimit } = this.limits;
    if (depth > depthLimit) throw this.overLimit(`went deeper than ${depthLimit} levels`, "raise depthLimit");
    this.checkHeld();
    this.onDeeper?.(depth);
    this.safeDepth = Math.min(Math.floor(1.05 * depth), depthLimit);
  }

  /** Counts the nodes that are held, and says how many more there may be. */
  checkHeld(): number {
    if (!this.countsNodes) return Infinity;
    let held = 0;
    for (const countNodes of this.counters) held += countNodes();
    // Most walks never come near the limit, and need not ask the host.
    if (held < LEAST_HELD) return LEAST_HELD - held;
    const limit = mostHeld();
    if (held <= limit) return limit - held;
    throw this.overLimit(`holds more than ${limit} nodes at once`, "set depthLimit to Infinity");
  }

  private overLimit(problem: string, way: string): ExplorerError {
    return new ExplorerError(
      "ITER_LIMIT",
      `${this.limits.method}(): ${problem}. If the data has a cycle, ${this.remedy}; if not, ${way}.`,
    );
  }
}

/** How many nodes a walk may hold on this host. */
export function mostHeld(): number {
  return Math.max(LEAST_HELD, Math.min(MOST_HELD, Math.floor(heapLimit() / BYTES_PER_NODE)));
}

/** For a path of open levels. One long list of children is no sign of a cycle, so the widest level does not count. */
export function allButWidest(sizes: readonly number[]): number {
  let [sum, greatest] = [0, 0];
  for (const size of sizes) {
    sum += size;
    greatest = Math.max(greatest, size);
  }
  return sum - greatest;
}
