import type { Arrival, PathMemory } from "./cheapest-paths";
import { KeyTable } from "./key-table";
import { type CostedNode, Flag } from "./visit";
import type { Limits } from "./walk-options";

/** A key on the way back from a goal. */
interface Stop<T> {
  readonly key: unknown;
  /** The cheapest edges into it, one from each key. */
  readonly edges: readonly CostedNode<T>[];
  /** The position of the edge that is being followed. */
  followed: number;
  /** Some way back from here has reached the start. */
  hasLedHome: boolean;
}

/**
 * Remembers all the cheapest edges into each key. A key that turns up by a cheaper path is opened again, as a heuristic
 * that is not consistent requires.
 */
export class TiedPaths<T> implements PathMemory<T> {
  /** A node stands for the edge from its parent. Only the first to reach a key at its cost is opened, not its ties. */
  private readonly arrivals: KeyTable<CostedNode<T>>;

  constructor(limits: Limits) {
    this.arrivals = new KeyTable(limits);
  }

  improves(arrival: Arrival<T>): CostedNode<T> | undefined {
    const { key, cost } = arrival;
    if (cost === Infinity) return undefined;
    const known = this.arrivals.get(key);
    if (known !== undefined && cost > known.pathCost) return undefined;
    const node = arrival.visit();
    if (known === undefined) {
      this.arrivals.add(key, node);
    } else if (cost < known.pathCost) {
      known.mark(Flag.Outdone);
      this.arrivals.replace(key, node);
    } else {
      node.tie = known.tie;
      known.tie = node;
      return undefined;
    }
    return node;
  }

  settles(node: CostedNode<T>): boolean {
    return !node.is(Flag.Outdone);
  }

  /**
   * Each cheapest path to `goal` that has no key twice, as its nodes from the start on. Edges of cost 0 can lead round
   * a cycle and into a dead end. That stays shut, as in Johnson's algorithm, until a stop that has led home is left.
   */
  *to(goal: unknown): Generator<CostedNode<T>[], void> {
    const stops = [this.stopAt(goal)];
    const onPath = new Set([goal]);
    const deadEnds = new Set<unknown>();
    for (let stop; (stop = stops.at(-1));) {
      const edge: CostedNode<T> | undefined = stop.edges[++stop.followed];
      if (edge === undefined) {
        onPath.delete(stops.pop()!.key);
        if (stop.hasLedHome) deadEnds.clear();
        else deadEnds.add(stop.key);
      } else if (edge.parent === undefined) {
        for (const each of stops) each.hasLedHome = true;
        yield stops.map(({ edges, followed }) => edges[followed]).reverse();
      } else {
        const from = keyBefore(edge);
        if (onPath.has(from) || deadEnds.has(from)) continue;
        onPath.add(from);
        stops.push(this.stopAt(from));
      }
    }
  }

  private stopAt(key: unknown): Stop<T> {
    const first = this.arrivals.get(key)!;
    // A path begins at the start, whatever else leads there.
    const edges = first.tie && first.parent ? withTies(first) : [first];
    return { key, edges, followed: -1, hasLedHome: false };
  }
}

function keyBefore<T>({ parent }: CostedNode<T>): unknown {
  return (parent as CostedNode<T>).key;
}

/** In the order of arrival. Of parallel edges the first stands for all. */
function withTies<T>(first: CostedNode<T>): CostedNode<T>[] {
  const ties: CostedNode<T>[] = [];
  for (let tie = first.tie; tie; tie = tie.tie) ties.push(tie);
  const firsts = new Map<unknown, CostedNode<T>>();
  for (const edge of [first, ...ties.reverse()])
    if (!firsts.has(keyBefore(edge))) firsts.set(keyBefore(edge), edge);
  return [...firsts.values()];
}
